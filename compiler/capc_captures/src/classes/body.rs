//! The code of a class, and what that makes its instances capture.

use crate::elaborator::{Elaborator, Enclosing, MemberInfo, Value};
use crate::env::{Site, SlotKey};
use crate::types::{Demand, Expected};
use capc_core::{Block, CaptureSet, ClassId, Header, MethodId, Op, Type};
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};

impl Elaborator<'_> {
    pub fn class_body(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        capc_span::activity::start_definition(class.name.text);
        let (depth, is_user_code) = (self.enclosing.depth + 1, self.sources.is_user_code(class.span));
        let enclosing = Enclosing { depth, is_user_code, ..Enclosing::default() };
        self.within(enclosing, |this| {
            this.enter_class(id);
            this.env.scopes.enter(class.this);
            this.init(id);
            for &member in &class.members {
                this.member_body(member);
                this.describe_member(member);
            }
            this.check_inheritance(id);
            this.check_this_bounds(id);
        });
        self.describe_class(id);
    }

    /// The code of a member that joins a class of a session's earlier part.
    pub fn late_member_body(&mut self, member: MemberId) {
        let id = self.tree.members[member].owner;
        let class = &self.tree.classes[id];
        capc_span::activity::start_definition(class.name.text);
        let enclosing =
            Enclosing { depth: 1, is_user_code: self.sources.is_user_code(class.span), ..Enclosing::default() };
        self.within(enclosing, |this| {
            this.enter_class(id);
            this.env.scopes.enter(class.this);
            this.member_body(member);
        });
    }

    fn member_body(&mut self, member: MemberId) {
        match self.tree.members[member].kind {
            MemberKind::Method | MemberKind::Lazy => self.method(member),
            MemberKind::Val | MemberKind::Var | MemberKind::Param => self.accessors(member),
        }
    }

    /// `{this}`, with room to grow by whatever the class turns out to use.
    fn own_authority(&self, id: ClassId) -> CaptureSet {
        self.env.find_slot(SlotKey::ClassUses(id)).into_iter().chain([self.core.classes[id].this]).collect()
    }

    fn charge_class(&mut self, id: ClassId, body: &Block, header: &Header, span: Span) {
        let (used, site) = self.uses_of(body, header, span);
        if let Err(uncovered) = self.env.subcapture(&used, &self.own_authority(id), &site) {
            self.unnamed_use(&uncovered, &site);
        }
    }

    /// What an object comes to hold must be accounted for by `this`.
    fn retain(&mut self, id: ClassId, held: &CaptureSet, site: &Site) {
        if let Err(uncovered) = self.env.subcapture(held, &self.own_authority(id), site) {
            self.retains_too_much(&uncovered, site);
        }
    }

    fn init(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let params = self.core.classes[id].params.clone();
        let init = self.block(|this| {
            params
                .iter()
                .filter(|param| param.field.is_none())
                .for_each(|param| this.env.scopes.enter(param.param.var));
            for stmt in &class.init {
                match stmt {
                    tree::Stmt::InitParent { class: parent, args, span } => this.init_parent(id, *parent, args, *span),
                    tree::Stmt::InitField(member, value) => this.init_field(id, *member, value),
                    _ => this.stmt(stmt),
                }
            }
            Value::unit(class.name.span)
        });
        // The class is charged with its own sets, and not the call of its constructor.
        let header = Header { type_params: Vec::new(), ..self.core.classes[id].constructor() };
        self.charge_class(id, &init, &header, class.name.span);
        self.core.classes[id].init = init;
    }

    fn init_parent(&mut self, id: ClassId, parent: ClassId, args: &[tree::Expr], span: Span) {
        let Some(types) = self.core.base_args(id, &self.core.classes[id].own_args(), parent) else { return };
        let args = self.arguments_at(
            (&self.constructor_signature(parent), &Header::default()),
            types.to_vec(),
            (None, args),
            span,
        );
        self.class_uses(parent);
        self.retain(
            id,
            &self.core.classes[parent].instance_captures(&args.types, &args.values),
            &self.clues.call_site(&args, span),
        );
        self.discard(Value::of_unit(Op::InitParent(parent, args.values), span));
    }

    fn init_field(&mut self, id: ClassId, member: MemberId, value: &tree::Expr) {
        let Some(field) = self.declarations[member].field else { return };
        let (ty, span) = (self.core.fields[field].ty.clone(), value.span);
        let demand = Demand::Annotation(self.tree.members[member].function.result.written);
        let enclosing = Enclosing { maker: self.maker_for_member(id, &ty), ..self.enclosing.clone() };
        let value = self.within(enclosing, |this| this.check(value, Expected::new(&ty, demand)));
        self.retain(id, &value.ty.captures, &value.site);
        let value = self.bind(value);
        self.discard(Value::of_unit(Op::InitField(field, value), span));
    }

    fn method(&mut self, member_id: MemberId) {
        let member = &self.tree.members[member_id];
        let MemberInfo { method: Some(id), bridged, .. } = self.declarations[member_id].clone() else { return };
        let function = &member.function;
        if function.body.is_some() {
            self.method_body(id, member.span, |this, header, result| {
                this.enter_sets(&header.type_params);
                let params = function.params.iter().zip(&header.params);
                params
                    .filter(|(param, core)| param.var == core.var)
                    .for_each(|(param, _)| this.env.scopes.enter(param.var));
                this.open_bridged(header, &bridged, function);
                match member.kind {
                    MemberKind::Method => this.returnable_body(function, result, member.span),
                    _ => {
                        this.enclosing.maker = this.maker_for_member(member.owner, result);
                        let expected = Expected::new(result, Demand::Annotation(function.result.written));
                        this.body_of(function, expected, member.span)
                    }
                }
            });
        }
    }

    fn method_body(&mut self, id: MethodId, span: Span, body: impl FnOnce(&mut Self, &Header, &Type) -> Value) {
        let method = &self.core.methods[id];
        let (owner, header, result) = (method.owner, method.header.clone(), method.result.clone());
        let universal = if method.is_universal() { Some(id) } else { None };
        let (depth, is_user_code) = (self.enclosing.depth + 1, self.enclosing.is_user_code);
        let enclosing = Enclosing { universal, depth, is_user_code, ..Enclosing::default() };
        let body = self.within(enclosing, |this| this.block(|this| body(this, &header, &result)));
        if universal.is_none() {
            self.charge_class(owner, &body, &header, span);
        } else {
            let (used, site) = self.uses_of(&body, &header, span);
            if let Err(uncovered) = self.env.subcapture(&used, &CaptureSet::empty(), &site) {
                self.universal_uses(id, &uncovered, &site);
            }
        }
        self.core.methods[id].body = Some(body);
    }

    /// The methods through which a field overrides, or is overridden.
    fn accessors(&mut self, id: MemberId) {
        let MemberInfo { field: Some(field), method: getter, setter, .. } = self.declarations[id] else { return };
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
}
