//! The code of a class, and what that makes its instances capture.

use crate::adapt::*;
use crate::slots::{SlotKey, Uncovered};
use crate::state::*;
use crate::trail::Link;
use capc_core::*;
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};

impl Elaborator<'_> {
    pub fn class_body(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        capc_span::activity::start_definition(class.name.text);
        let enclosing = Enclosing { depth: self.enclosing.depth + 1, ..Enclosing::default() };
        self.within(enclosing, |this| {
            for param in this.core.classes[id].params.clone().iter().filter(|param| param.field.is_some()) {
                this.enter(param.param.var);
            }
            this.enter(class.this);
            this.init(id);
            for &member in &class.members {
                match this.tree.members[member].kind {
                    MemberKind::Method | MemberKind::Lazy => this.method(member),
                    MemberKind::Val | MemberKind::Var | MemberKind::Param => this.accessors(member),
                }
                this.describe_member(member);
            }
            this.check_inheritance(id);
            this.check_this_bounds(id);
        });
        self.describe_class(id);
    }

    /// `{this}`, with room to grow by whatever the class turns out to use.
    fn own_authority(&self, id: ClassId) -> CaptureSet {
        [self.core.classes[id].this, self.slot_of[&SlotKey::ClassUses(id)]].into_iter().collect()
    }

    fn charge_class(&mut self, id: ClassId, body: &Block, header: &Header, span: Span) {
        let (used, site) = self.uses_of(body, header, span);
        if let Err(uncovered) = self.subcapture(&used, &self.own_authority(id), &site) {
            self.unnamed_use(&uncovered, &site);
        }
    }

    /// What an object comes to hold must be accounted for by `this`.
    fn retain(&mut self, id: ClassId, held: &CaptureSet, site: &Site) {
        if let Err(uncovered) = self.subcapture(held, &self.own_authority(id), site) {
            self.retains_too_much(&uncovered, site);
        }
    }

    fn init(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let params = self.core.classes[id].params.clone();
        let init = self.block(|this| {
            params.iter().filter(|param| param.field.is_none()).for_each(|param| this.enter(param.param.var));
            for stmt in &class.init {
                match stmt {
                    tree::Stmt::InitParent { class: parent, args, span } => this.init_parent(id, *parent, args, *span),
                    tree::Stmt::InitField(member, value) => this.init_field(id, *member, value),
                    _ => this.stmt(stmt),
                }
            }
            Value::unit(class.name.span)
        });
        self.charge_class(id, &init, &self.core.classes[id].constructor(), class.name.span);
        self.core.classes[id].init = init;
    }

    fn init_parent(&mut self, id: ClassId, parent: ClassId, args: &[tree::Expr], span: Span) {
        let Some(types) = self.core.base_args(id, &self.core.classes[id].own_args(), parent) else { return };
        let args = self.arguments_at((&self.constructor_signature(parent), &[]), types.to_vec(), (None, args), span);
        self.class_uses(parent);
        self.retain(
            id,
            &self.core.classes[parent].instance_captures(&args.types, &args.values),
            &self.call_site(&args, span),
        );
        self.discard(Value::of_unit(Op::InitParent(parent, args.values), span));
    }

    fn init_field(&mut self, id: ClassId, member: MemberId, value: &tree::Expr) {
        let Some(field) = self.members[member].field else { return };
        let (ty, span) = (self.core.fields[field].ty.clone(), value.span);
        let demand = Demand::Annotation(self.tree.members[member].function.result.written);
        let value = self.check(value, Expected::new(&ty, demand));
        self.retain(id, &value.ty.captures, &value.site);
        let value = self.bind(value);
        self.discard(Value::of_unit(Op::InitField(field, value), span));
    }

    fn method(&mut self, member_id: MemberId) {
        let member = &self.tree.members[member_id];
        let MemberInfo { method: Some(id), bridged, .. } = self.members[member_id].clone() else { return };
        let function = &member.function;
        if function.body.is_some() {
            self.method_body(id, member.span, |this, header, result| {
                let params = function.params.iter().zip(&header.params);
                params.filter(|(param, core)| param.var == core.var).for_each(|(param, _)| this.enter(param.var));
                this.open_bridged(header, &bridged, function);
                match member.kind {
                    MemberKind::Method => this.returnable_body(function, result, member.span),
                    _ => this.body_of(
                        function,
                        Expected::new(result, Demand::Annotation(function.result.written)),
                        member.span,
                    ),
                }
            });
        }
    }

    fn method_body(&mut self, id: MethodId, span: Span, body: impl FnOnce(&mut Self, &Header, &Type) -> Value) {
        let method = &self.core.methods[id];
        let (owner, header, result) = (method.owner, method.header.clone(), method.result.clone());
        let universal = method.is_universal().then_some(id);
        let enclosing = Enclosing { universal, depth: self.enclosing.depth + 1, ..Enclosing::default() };
        let body = self.within(enclosing, |this| this.block(|this| body(this, &header, &result)));
        if universal.is_none() {
            self.charge_class(owner, &body, &header, span);
        } else {
            let (used, site) = self.uses_of(&body, &header, span);
            if let Err(uncovered) = self.subcapture(&used, &CaptureSet::empty(), &site) {
                self.universal_uses(id, &uncovered, &site);
            }
        }
        self.core.methods[id].body = Some(body);
    }

    /// The methods through which a field overrides, or is overridden.
    fn accessors(&mut self, id: MemberId) {
        let MemberInfo { field: Some(field), method: getter, setter, .. } = self.members[id] else { return };
        let member = &self.tree.members[id];
        let (object, span) = (self.tree.classes[member.owner].this, member.name.span);
        if let Some(getter) = getter {
            self.method_body(getter, span, |this, _, result| {
                let value = this.field_of(this.variable(object, span), id, field, span);
                this.adapt(value, Expected::new(result, Demand::Context))
            });
        }
        if let Some(setter) = setter {
            self.method_body(setter, span, |this, header, _| {
                let ty = this.core.fields[field].ty.clone();
                let value = this.adapt(
                    this.variable(header.params[0].var, span),
                    Expected::new(&ty, Demand::Variable(member.name)),
                );
                Value::of_unit(Op::Set(object, field, this.bind(value)), span)
            });
        }
    }

    /// The bound that `ancestor` puts on `class`. It has a slot only if the class may widen it: the library is checked
    /// for what it knows, and a user's class may not change that.
    fn this_bound_for(&mut self, class: ClassId, ancestor: ClassId) -> CaptureSet {
        let bound = self.vars[self.core.classes[ancestor].this].ty.captures.clone();
        let is_users = |id| self.sources.is_user_code(self.tree.classes[id].span);
        let is_fixed = (is_users(class) && !is_users(ancestor)) || self.pure_this.contains_key(&ancestor);
        if is_fixed { self.solved_set(&bound) } else { bound }
    }

    /// Whether the class is refused if it retains anything, so that its instances need no further error.
    pub fn must_be_pure(&mut self, id: ClassId) -> bool {
        let lineage: Vec<ClassId> = self.core.linearization(id).collect();
        lineage.into_iter().any(|ancestor| self.this_bound_for(id, ancestor).is_empty())
    }

    /// The `this` of the class and of each ancestor must account for all that an instance retains.
    fn check_this_bounds(&mut self, id: ClassId) {
        let name = self.tree.classes[id].name.span;
        let lineage: Vec<ClassId> = self.core.linearization(id).collect();
        let uses = self.slot_of[&SlotKey::ClassUses(id)];
        for &ancestor in &lineage[1..] {
            let inherited = self.class_uses(ancestor);
            if let Err(uncovered) = self.subcapture(&inherited, &CaptureSet::of(uses), &Site::at(name)) {
                self.unnamed_use(&uncovered, &Site::at(name));
            }
        }
        let in_body = self.class_uses(id);
        let charges = self.tracked(&self.core.classes[id].charges().collect());
        let place = |capture| match capture {
            Capture::Var(param) if !in_body.contains(capture) => self.core.vars[param].span,
            _ => self.extend_trail(&mut Vec::new(), uses, name, capture),
        };
        let site = Site { span: name, uses: Some(charges.iter().map(|capture| (capture, place(capture))).collect()) };
        let own_bound = self.this_bound_for(id, id);
        if let Err(uncovered) = self.subcapture(&charges, &own_bound, &site) {
            self.exceeds_this_bound(id, id, &uncovered, &site);
        }
        for &ancestor in &lineage[1..] {
            if let Err(uncovered) = self.fit_inherited_bound(id, ancestor, &charges, &site) {
                self.exceeds_this_bound(id, ancestor, &uncovered, &site);
            }
            let bound = self.this_bound_for(id, ancestor);
            if self.tree.classes[id].is_capability && self.subcapture(&CaptureSet::root(), &bound, &site).is_err() {
                self.capability_with_pure_ancestor(id, ancestor);
            }
        }
    }

    /// The ancestor's bound is in that class's own names. Where `charges` hold one of those, it is another instance's.
    fn fit_inherited_bound(
        &mut self,
        id: ClassId,
        ancestor: ClassId,
        charges: &CaptureSet,
        site: &Site,
    ) -> Result<(), Uncovered> {
        let bound = self.this_bound_for(id, ancestor);
        let declaration = &self.core.classes[ancestor];
        let params: Vec<VarId> = declaration.params.iter().map(|param| param.param.var).collect();
        let own_names: Vec<VarId> = params.iter().copied().chain([declaration.this]).collect();
        for capture in charges.iter() {
            let solved = self.solved_set(&bound);
            let seen = self.inherited_set(id, ancestor, &solved);
            let Err(uncovered) = self.subcapture(&[capture].into_iter().collect(), &seen, site) else { continue };
            let Some(slot) = bound.vars().find(|&var| self.slot_index(var).is_some()) else { return Err(uncovered) };
            let is_given = |&param: &VarId| self.inherited_set(id, ancestor, &CaptureSet::of(param)).contains(capture);
            match params.iter().copied().find(is_given) {
                Some(param) => {
                    let link = Link { capture: Capture::Var(param), span: self.core.vars[param].span };
                    self.grow(slot, link.capture, vec![link]);
                }
                None => {
                    let mut reached = self.reach(&seen);
                    if !self.admit(capture, slot, &mut reached, &own_names, site) {
                        return Err(uncovered);
                    }
                }
            }
        }
        Ok(())
    }

    /// A set that is below one that `ancestor` declares, in an instance of the class `id`.
    fn inherited_set(&self, id: ClassId, ancestor: ClassId, set: &CaptureSet) -> CaptureSet {
        let instance = Instance::this(&self.core, &self.known, id).as_ancestor(ancestor);
        instance.map_or_else(|_| CaptureSet::empty(), |instance| instance.below(set))
    }
}
