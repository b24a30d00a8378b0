//! What other definitions see of a class: its parameters, ancestors, fields and methods.

use crate::adapt::Slots;
use crate::selectors::is_setter_of;
use crate::slots::SlotKey;
use crate::state::*;
use capc_core::*;
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};
use std::rc::Rc;

pub(crate) fn placeholder(class: &tree::Class) -> Class {
    let unbounded = |var| TypeParam::of_type(var, Bounds::default());
    Class {
        name: class.name,
        kind: class.kind,
        is_capability: class.is_capability,
        type_params: class.type_params.iter().map(|param| (param.variance, unbounded(param.var))).collect(),
        params: Vec::new(),
        ancestors: Vec::new(),
        this: class.this,
        this_bound: CaptureSet::empty(),
        uses: CaptureSet::empty(),
        fields: Vec::new(),
        methods: Vec::new(),
        init: Block { stmts: Vec::new(), result: Value::unit(Span::NONE).into_expr() },
    }
}

/// Whether the expression is just the class's parameter `var`.
fn is_parameter(class: &tree::Class, var: VarId, expr: &tree::Expr) -> bool {
    match &expr.kind {
        tree::ExprKind::Var(named) => *named == var,
        tree::ExprKind::Select { receiver, member, .. } => {
            matches!(receiver.kind, tree::ExprKind::Var(object) if object == class.this)
                && class.params.iter().any(|param| param.var == var && param.member == Some(*member))
        }
        _ => false,
    }
}

impl Elaborator<'_> {
    pub fn declare_classes(&mut self, classes: &[ClassId]) {
        // A class has more ancestors than any of its parents, so this order puts parents first.
        let mut classes = classes.to_vec();
        classes.sort_by_key(|&class| self.tree.classes[class].linearization.len());
        for &class in &classes {
            self.home[class] = Some(self.block_id);
            let uses = CaptureSet::of(self.slot(SlotKey::ClassUses(class)));
            self.forbid_root(&uses);
            self.declare_ancestors(class);
        }
        classes.iter().for_each(|&class| self.choose_refinements(class));
        self.declare_requirements(&classes);
        classes.iter().for_each(|&class| self.scoped(|this| this.declare_members(class)));
        self.promote_variances(&classes);
    }

    /// Each parent, with every ancestor as that parent has it.
    pub fn inherited(&mut self, id: ClassId) -> Vec<(ClassId, Rc<[Shape]>)> {
        let mut inherited = Vec::new();
        for parent in &self.tree.classes[id].parents {
            if let Shape::Class(parent, args) = self.annotation(parent).shape {
                self.add_with_ancestors(&mut inherited, parent, &args);
            }
        }
        inherited
    }

    fn add_with_ancestors(&self, list: &mut Vec<(ClassId, Rc<[Shape]>)>, class: ClassId, args: &Rc<[Shape]>) {
        let with_args = |ancestor| Some((ancestor, self.core.base_args(class, args, ancestor)?));
        list.extend(self.core.linearization(class).filter_map(with_args));
    }

    fn declare_ancestors(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let params = self.type_params(&class.type_params);
        self.core.classes[id].type_params = class.type_params.iter().map(|param| param.variance).zip(params).collect();
        let inherited = self.inherited(id);
        let last_given = |ancestor: &ClassId| inherited.iter().rev().find(|(given, _)| given == ancestor).cloned();
        self.core.classes[id].ancestors = class.linearization.iter().filter_map(last_given).collect();
    }

    /// Of an ancestor that several parents give, the class takes the most specific arguments.
    fn choose_refinements(&mut self, id: ClassId) {
        if self.tree.classes[id].parents.len() < 2 {
            return;
        }
        for (ancestor, args) in self.inherited(id) {
            let Some(at) = self.core.classes[id].ancestors.iter().position(|(listed, _)| *listed == ancestor) else {
                continue;
            };
            let listed = Shape::Class(ancestor, self.core.classes[id].ancestors[at].1.clone());
            if self.subshape(&listed, &Shape::Class(ancestor, args.clone()), &Site::default()).is_err() {
                self.core.classes[id].ancestors[at].1 = args;
            }
        }
    }

    /// Core lists what a self type requires among the ancestors. Self types may be mutual, hence the fixed point.
    fn declare_requirements(&mut self, classes: &[ClassId]) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &id in classes.iter().filter(|&&id| self.tree.classes[id].kind != ClassKind::Concrete) {
                let mut wanted = Vec::new();
                for required in &self.tree.classes[id].required {
                    if let Shape::Class(class, args) = self.written(required, self.tree.classes[id].span).shape {
                        self.add_with_ancestors(&mut wanted, class, &args);
                    }
                }
                for (ancestor, args) in &self.core.classes[id].ancestors {
                    self.add_with_ancestors(&mut wanted, *ancestor, args);
                }
                for (ancestor, args) in wanted {
                    if self.core.linearization(id).all(|listed| listed != ancestor) {
                        self.core.classes[id].ancestors.push((ancestor, args));
                        changed = true;
                    }
                }
            }
        }
    }

    fn declare_members(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let mut params = Vec::new();
        for param in &class.params {
            let ty = self.param_type(&param.ty);
            self.parameter(param.var, &param.ty, ty.clone(), class.span);
            let name = param.member.map_or(self.core.vars[param.var], |member| self.tree.members[member].name);
            let own = param.member.is_none_or(|member| self.tree.members[member].own);
            let is_retained = !param.constructor_only || param.member.is_some();
            let field = Field { name, owner: id, ty: ty.clone(), mutable: false, own };
            let field = is_retained.then(|| self.core.fields.push(field));
            if let Some(member) = param.member {
                self.members[member].field = field;
            }
            params.push(ClassParam { param: Param { var: param.var, ty }, field });
        }

        for unretained in params.iter().filter(|param| param.field.is_none()) {
            self.vars[unretained.param.var].left = self.tick();
        }
        self.core.classes[id].params = params;
        let bound = self.declared_this_bound(id);
        let this = Type::new(bound, Shape::Class(id, self.core.classes[id].own_args()));
        self.introduce(class.this, this, Role::This(id), Site::at(class.name.span));
        self.note_passed_parameters(id);

        (self.core.classes[id].fields, self.core.classes[id].methods) = (Vec::new(), Vec::new());
        for &member in &class.members {
            match self.tree.members[member].kind {
                MemberKind::Method | MemberKind::Lazy => self.scoped(|this| this.declare_method(member)),
                MemberKind::Val | MemberKind::Var | MemberKind::Param => self.declare_field(member),
            }
        }
    }

    fn declared_this_bound(&mut self, id: ClassId) -> CaptureSet {
        let class = &self.tree.classes[id];
        let written = class.self_captures.as_ref().map(|(captures, span)| self.written_set(captures, *span));
        if !class.is_capability {
            return written.unwrap_or_else(|| CaptureSet::of(self.slot(SlotKey::ThisBound(id))));
        }
        // From outside a parameter becomes the object, so a bound of parameters alone still tracks a lent capability.
        let is_own = |capture| class.params.iter().any(|param| Capture::Var(param.var) == capture);
        match written {
            Some(set) if set.iter().all(is_own) && !self.tracked(&set).is_empty() => set,
            _ => CaptureSet::root(),
        }
    }

    /// Finds the parameters that the class hands to its ancestors unchanged, as the kernel will in its `init`.
    fn note_passed_parameters(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        for stmt in &class.init {
            let tree::Stmt::InitParent { class: parent, args, .. } = stmt else { continue };
            let Some(types) = self.core.base_args(id, &self.core.classes[id].own_args(), *parent) else { continue };
            let mut passed = Vec::new();
            for (arg, (_, wanted)) in args.iter().zip(&self.constructor_signature(*parent).params) {
                let wanted = Open { types: &types, values: &[] }.apply(wanted);
                let param = class.params.iter().map(|param| param.var).find(|&var| is_parameter(class, var, arg));
                passed.push(
                    param.filter(|&var| !self.needs_adapting(&self.vars[var].ty.clone(), &wanted, Slots::MayGrow)),
                );
            }
            self.known.note_parent(&self.core, id, *parent, &passed);
        }
    }

    /// The signature of the first method that a member overrides in an ancestor, as its own class sees it.
    fn overridden_signature(&mut self, id: MemberId, setter: bool) -> Option<Rc<Signature>> {
        let member = &self.tree.members[id];
        let class = &self.tree.classes[member.owner];
        let is_wanted = |other: &&MemberId| {
            let other = &self.tree.members[**other];
            class.linearization.contains(&other.owner) && is_setter_of(member, other) == setter
        };
        let method = self.members[*member.overrides.iter().find(is_wanted)?].method?;
        let Method { owner, header, result, .. } = &self.core.methods[method];
        let instance = Instance::this(&self.core, &self.known, member.owner).as_ancestor(*owner).ok()?;
        let ty = Shape::from(header.signature(&self.core, result)).pure();
        match instance.see(&ty, Variance::Contravariant).ok()?.shape {
            Shape::Function(signature) => Some(signature),
            _ => None,
        }
    }

    /// An override is its own bridge: where the overridden method has a box, it takes or gives one too.
    fn declare_method(&mut self, id: MemberId) {
        let member = &self.tree.members[id];
        let function = &member.function;
        let fits = |other: &Rc<Signature>| {
            (other.type_params.len(), other.params.len()) == (function.type_params.len(), function.params.len())
        };
        let overridden = self.overridden_signature(id, false).filter(fits);
        let mut header = Header { type_params: self.type_params(&function.type_params), params: Vec::new() };
        let types: Vec<Shape> = header.type_params.iter().map(|param| Shape::Var(param.var)).collect();
        let (mut values, mut bridged) = (Vec::new(), Vec::new());
        for (index, param) in function.params.iter().enumerate() {
            let ty = self.param_type(&param.ty);
            let passed =
                overridden.as_ref().map(|other| Open { types: &types, values: &values }.apply(&other.params[index].1));
            let passed = passed.or_else(|| self.selectors.boxed_as_in_family(id, Some(index), &ty));
            let core_param =
                self.bridge_param(function, (index, ty), passed, &mut bridged, Slots::MayGrow, member.span);
            values.push(core_param.var);
            header.params.push(core_param);
        }
        let result = match function.result.written {
            Some(span) => self.written(&function.result.ty, span),
            None => {
                // The signature cannot name a bridged parameter, so neither may its slots.
                bridged.iter().for_each(|(index, _)| self.vars[function.params[*index].var].left = 0);
                self.inferred(&function.result.ty)
            }
        };
        let result = self.without_bridged(&result, &bridged, function);
        let result = match overridden {
            Some(other) => self.bridged_result(result, &Open { types: &types, values: &values }.apply(&other.result)),
            None => self.selectors.boxed_as_in_family(id, None, &result).unwrap_or(result),
        };
        self.members[id].bridged = bridged;
        self.members[id].method = Some(self.add_method(id, id, header, result));
    }

    fn bridged_result(&mut self, own: Type, overridden: &Type) -> Type {
        if !self.needs_adapting(&own, overridden, Slots::MayGrow) {
            return own;
        }
        let boxed = own.boxed().pure();
        if self.needs_adapting(&boxed, overridden, Slots::MayGrow) { overridden.clone() } else { boxed }
    }

    fn add_method(&mut self, id: MemberId, named_after: MemberId, header: Header, result: Type) -> MethodId {
        let member = &self.tree.members[id];
        let name = Name { text: self.selectors.of(self.tree, named_after), span: member.name.span };
        let (owner, lazy, own) = (member.owner, member.kind == MemberKind::Lazy, member.own);
        let method = self.core.methods.push(Method { name, owner, lazy, own, header, result, body: None });
        self.core.classes[owner].methods.push(method);
        method
    }

    fn declare_field(&mut self, id: MemberId) {
        let member = &self.tree.members[id];
        if member.kind != MemberKind::Param {
            let mutable = member.kind == MemberKind::Var;
            let ty = match mutable {
                true => self.cell_content(&member.function.result, member.name).pure(),
                false => self.annotation(&member.function.result),
            };
            let field =
                self.core.fields.push(Field { name: member.name, owner: member.owner, ty, mutable, own: member.own });
            self.core.classes[member.owner].fields.push(field);
            self.members[id].field = Some(field);
        }
        let Some(ty) = self.members[id].field.map(|field| self.core.fields[field].ty.clone()) else { return };
        if self.selectors.needs_getter(self.tree, id) {
            let result = match self.overridden_signature(id, false) {
                Some(overridden) => self.bridged_result(ty.clone(), &overridden.result),
                None => self.selectors.boxed_as_in_family(id, None, &ty).unwrap_or(ty.clone()),
            };
            self.members[id].method = Some(self.add_method(id, id, Header::default(), result));
        }
        if let Some(&setter) = member.overrides.iter().find(|&&other| is_setter_of(member, &self.tree.members[other])) {
            let ty = self
                .overridden_signature(id, true)
                .and_then(|other| Some(other.params.first()?.1.clone()))
                .unwrap_or(ty);
            let param = Param { var: self.temporary(ty.clone(), Site::at(member.span)), ty };
            let header = Header { type_params: Vec::new(), params: vec![param] };
            self.members[id].setter = Some(self.add_method(id, setter, header, Shape::from(Builtin::Unit).pure()));
        }
    }

    /// A match on `Tree[+A]` can know the argument of `Node[A] extends Tree[A]` only if `Node` is covariant too. So
    /// such a parameter is made covariant wherever its class would have passed the variance check.
    fn promote_variances(&mut self, classes: &[ClassId]) {
        let mut promoted = Vec::new();
        for &id in classes {
            let class = &self.core.classes[id];
            let is_passed_covariantly = |var| {
                let mut passed = class
                    .ancestors
                    .iter()
                    .flat_map(|(ancestor, args)| args.iter().enumerate().map(move |(at, arg)| (*ancestor, at, arg)));
                passed.any(|(ancestor, at, arg)| {
                    *arg == Shape::Var(var) && self.core.variance(ancestor, at) == Variance::Covariant
                })
            };
            let params = class.type_params.iter().enumerate();
            promoted.extend(
                params
                    .filter(|(_, (variance, p))| *variance == Variance::Invariant && is_passed_covariantly(p.var))
                    .map(|(at, _)| (id, at)),
            );
        }
        promoted.iter().for_each(|&(id, at)| self.core.classes[id].type_params[at].0 = Variance::Covariant);
        loop {
            let (kept, demoted): (Vec<_>, Vec<_>) =
                promoted.into_iter().partition(|&(id, at)| self.is_only_covariant(id, at));
            if demoted.is_empty() {
                return;
            }
            demoted.iter().for_each(|&(id, at)| self.core.classes[id].type_params[at].0 = Variance::Invariant);
            promoted = kept;
        }
    }

    fn is_only_covariant(&self, id: ClassId, index: usize) -> bool {
        let (core, class) = (&self.core, &self.core.classes[id]);
        let var = Shape::Var(class.type_params[index].1.var);
        let ancestors =
            class.ancestors.iter().map(|(ancestor, args)| (Shape::Class(*ancestor, args.clone()).pure(), false));
        let fields = class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied());
        let fields = fields
            .map(|field| &core.fields[field])
            .filter(|field| !field.own)
            .map(|field| (field.ty.clone(), field.mutable));
        let methods = class.methods.iter().map(|&method| &core.methods[method]).filter(|method| !method.own);
        let methods = methods.map(|method| (Shape::from(method.header.signature(core, &method.result)).pure(), false));
        let mut holds = true;
        for (ty, mutable) in ancestors.chain(fields).chain(methods) {
            ty.visit(Some(core), |part, place| {
                holds &= !matches!(part, Part::Shape(shape) if *shape == var)
                    || (!mutable && place.variance == Variance::Covariant);
            });
        }
        holds
    }

    /// Writes the solutions into every class's signature.
    pub fn finish_classes(&mut self) {
        for id in self.tree.classes.keys().filter(|&id| self.home[id].is_some()).collect::<Vec<_>>() {
            let mut class = std::mem::replace(&mut self.core.classes[id], placeholder(&self.tree.classes[id]));
            class.this_bound = self.tracked(&self.vars[class.this].ty.captures.clone());
            class.params.iter_mut().for_each(|param| param.param = self.zonk_param(&param.param));
            class.type_params.iter_mut().for_each(|(_, param)| *param = self.zonk_type_param(param));
            class
                .ancestors
                .iter_mut()
                .for_each(|(_, args)| *args = args.iter().map(|arg| self.zonk_shape(arg)).collect());
            for field in class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied()) {
                self.core.fields[field].ty = self.zonk(&self.core.fields[field].ty.clone());
            }
            for &method in &class.methods {
                self.core.methods[method].header = self.zonk_header(&self.core.methods[method].header.clone());
                self.core.methods[method].result = self.zonk(&self.core.methods[method].result.clone());
            }
            self.core.classes[id] = class;
        }
    }
}
