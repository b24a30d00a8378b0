//! What other definitions see of a class: its parameters, ancestors, fields and methods.

use crate::classes::ancestors::Parents;
use crate::classes::selectors::{is_setter_of, params_as_written};
use crate::elaborator::{Elaborator, Value};
use crate::env::{Role, Site, SlotKey};
use crate::types::{Growth, Owner, Roots};
use capc_core::{
    Block, Bounds, Builtin, Capture, CaptureSet, Class, ClassId, ClassKind, ClassParam, Field, Header, Instance,
    Method, MethodId, Name, Open, Param, Part, Rewrite, Shape, Signature, Type, TypeParam, Variance,
};
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};
use std::rc::Rc;

/// Which of the methods that a member may override is meant. Only a `var` overrides a setter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Accessor {
    /// The method that a selection of the member calls.
    Getter,
    Setter,
}

/// A class with no more than its name and its variances.
pub(crate) fn placeholder(class: &tree::Class) -> Class {
    let unbounded = |var| TypeParam::of_type(var, Bounds::default());
    Class {
        name: class.name,
        // Only a subclass can have what the self type requires beyond the ancestors.
        kind: if class.kind == ClassKind::Concrete && !class.required.is_empty() {
            ClassKind::Abstract
        } else {
            class.kind
        },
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

impl Elaborator<'_> {
    /// `late_members` join classes of a session's earlier parts.
    pub fn declare_classes(&mut self, classes: &[ClassId], late_members: &[MemberId]) {
        // A class has more ancestors than any of its parents, so this order puts parents first.
        let mut classes = classes.to_vec();
        classes.sort_by_key(|&class| self.tree.classes[class].linearization.len());
        let headers: Vec<Parents> =
            classes.iter().map(|&class| self.scoped(|this| this.declare_header(class))).collect();
        classes.iter().zip(&headers).for_each(|(&class, parents)| self.choose_refinements(class, parents));
        self.declare_requirements(&classes, &headers);
        let mut late_members = late_members.to_vec();
        late_members.sort_by_key(|&member| self.tree.classes[self.tree.members[member].owner].linearization.len());
        late_members.into_iter().for_each(|member| self.scoped(|this| this.declare_late_member(member)));
        classes.iter().for_each(|&class| self.scoped(|this| this.declare_members(class)));
        self.promote_variances(&classes);
    }

    fn declare_header(&mut self, id: ClassId) -> Parents {
        let class = &self.tree.classes[id];
        self.enclosing.is_user_code = self.sources.is_user_code(class.span);
        self.declarations.add_class(id, self.writer.current_block());
        self.declare_origin(id);
        let params = self.type_params(&class.type_params);
        self.core.classes[id].type_params = class.type_params.iter().map(|param| param.variance).zip(params).collect();
        // What the body uses may be one of the class's sets, but none of its parameters.
        let uses = CaptureSet::of(self.slot(SlotKey::ClassUses(id)));
        self.env.forbid_root(&uses);
        self.declare_params(id);
        self.declare_ancestors(id)
    }

    /// Brings the class's sets and retained parameters into scope again.
    pub fn enter_class(&mut self, id: ClassId) {
        let class = &self.core.classes[id];
        let retained = class.params.iter().filter(|param| param.field.is_some()).map(|param| param.param.var);
        for var in class.type_params.iter().filter_map(|(_, param)| param.set).chain(retained) {
            self.env.scopes.enter(var);
        }
    }

    fn declare_params(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        let mut params = Vec::new();
        for param in &class.params {
            let ty = self.class_param_type(&param.ty);
            self.parameter(param.var, &param.ty, ty.clone(), class.span);
            let name = param.member.map_or(self.core.vars[param.var], |member| self.tree.members[member].name);
            let own = param.member.is_none_or(|member| self.tree.members[member].own);
            let is_retained = !param.constructor_only || param.member.is_some();
            let is_named = |other: &&ClassParam| {
                ty.any(|part| matches!(part, Part::Capture(Capture::Var(var)) if var == other.param.var))
            };
            if is_retained
                && let Some(dropped) = params.iter().filter(|other: &&ClassParam| other.field.is_none()).find(is_named)
            {
                self.cannot_be_named(dropped.param.var, param.ty.written.unwrap_or_default());
            }
            let field = Field { name, owner: id, ty: ty.clone(), mutable: false, own };
            let field = if is_retained { Some(self.core.fields.push(field)) } else { None };
            if let Some(member) = param.member {
                self.declarations.member_mut(member).field = field;
            }
            params.push(ClassParam { param: Param { var: param.var, ty }, field });
        }

        for unretained in params.iter().filter(|param| param.field.is_none()) {
            self.env.scopes.end(unretained.param.var);
        }
        let retained = params.iter().filter(|param| param.field.is_some());
        self.env.set_retained(id, retained.map(|param| param.param.var).collect());
        self.core.classes[id].params = params;
    }

    fn declare_members(&mut self, id: ClassId) {
        let class = &self.tree.classes[id];
        self.enclosing.is_user_code = self.sources.is_user_code(class.span);
        self.enter_class(id);
        let bound = self.declared_this_bound(id);
        let this = Type::new(bound, Shape::Class(id, self.core.classes[id].own_args()));
        self.env.introduce(class.this, this, Role::This(id), Site::at(class.name.span));

        (self.core.classes[id].fields, self.core.classes[id].methods) = (Vec::new(), Vec::new());
        for &member in &class.members {
            match self.tree.members[member].kind {
                MemberKind::Method | MemberKind::Lazy => self.scoped(|this| this.declare_method(member)),
                MemberKind::Val | MemberKind::Var | MemberKind::Param => self.declare_field(member),
            }
        }
    }

    /// A method, or a field that so far has no accessors.
    fn declare_late_member(&mut self, id: MemberId) {
        let owner = self.tree.members[id].owner;
        self.enclosing.is_user_code = self.sources.is_user_code(self.tree.classes[owner].span);
        self.enter_class(owner);
        self.env.scopes.enter(self.tree.classes[owner].this);
        if self.declarations[id].field.is_some() { self.declare_accessors(id) } else { self.declare_method(id) }
    }

    /// The signature of the first method that a member overrides in an ancestor, as its own class sees it.
    fn overridden_signature(&mut self, id: MemberId, accessor: Accessor) -> Option<Rc<Signature>> {
        let member = &self.tree.members[id];
        let class = &self.tree.classes[member.owner];
        let is_wanted = |other: &&MemberId| {
            let other = &self.tree.members[**other];
            class.linearization.contains(&other.owner) && is_setter_of(member, other) == (accessor == Accessor::Setter)
        };
        let method = self.declarations[*member.overrides.iter().find(is_wanted)?].method?;
        let Method { owner, header, result, .. } = &self.core.methods[method];
        let instance = Instance::this(&self.core, self.writer.known(), member.owner).as_ancestor(*owner).ok()?;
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
        let mut header = Header { type_params: self.type_params(&function.type_params), params: Vec::new() };
        let roots = match self.declarations.selectors().family_with_like_roots(id) {
            Some(family) => {
                let written = params_as_written(self.tree, member);
                self.implicit_sets(Owner::Family(family), function.result.id, &written, &mut header.type_params)
            }
            None => function.params.iter().map(|_| Roots::Kept).collect(),
        };
        let fits = |other: &Rc<Signature>| {
            (other.type_params.len(), other.params.len()) == (header.type_params.len(), function.params.len())
        };
        let overridden = self.overridden_signature(id, Accessor::Getter).filter(fits);
        let types: Vec<Shape> = header.type_params.iter().map(TypeParam::as_argument).collect();
        let (mut values, mut bridged) = (Vec::new(), Vec::new());
        for (index, (param, roots)) in function.params.iter().zip(roots).enumerate() {
            let passed =
                overridden.as_ref().map(|other| Open { types: &types, values: &values }.apply(&other.params[index].1));
            let ty = match (&passed, &roots, param.ty.written) {
                (Some(passed), Roots::Parameters(sets), None) if !sets.is_empty() => passed.clone(),
                _ => self.param_type(&param.ty, roots),
            };
            let passed = passed.or_else(|| self.declarations.selectors().boxed_as_in_family(id, Some(index), &ty));
            let core_param =
                self.bridge_param(function, (index, ty), passed, &mut bridged, Growth::MayGrow, member.span);
            values.push(core_param.var);
            header.params.push(core_param);
        }
        if function.result.written.is_none() {
            // The signature cannot name a bridged parameter, so neither may its slots.
            bridged.iter().for_each(|(index, _)| self.env.scopes.cancel(function.params[*index].var));
        }
        let result = self.member_type(id);
        let result = self.without_bridged(&result, &bridged, function);
        let result = match overridden {
            Some(other) => self.bridged_result(result, &Open { types: &types, values: &values }.apply(&other.result)),
            None => self.declarations.selectors().boxed_as_in_family(id, None, &result).unwrap_or(result),
        };
        self.declarations.member_mut(id).bridged = bridged;
        self.declarations.member_mut(id).method = Some(self.add_method(id, id, header, result));
    }

    fn member_type(&mut self, id: MemberId) -> Type {
        let annotation = &self.tree.members[id].function.result;
        if self.declarations.selectors().is_overridden(id) {
            self.replaceable(annotation)
        } else {
            self.annotation(annotation)
        }
    }

    fn bridged_result(&mut self, own: Type, overridden: &Type) -> Type {
        if !self.needs_adapting(&own, overridden, Growth::MayGrow) {
            return own;
        }
        let boxed = own.boxed().pure();
        if self.needs_adapting(&boxed, overridden, Growth::MayGrow) { overridden.clone() } else { boxed }
    }

    fn add_method(&mut self, id: MemberId, named_after: MemberId, header: Header, result: Type) -> MethodId {
        let member = &self.tree.members[id];
        let name = Name { text: self.declarations.selectors().of(self.tree, named_after), span: member.name.span };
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
                false => self.member_type(id),
            };
            let field =
                self.core.fields.push(Field { name: member.name, owner: member.owner, ty, mutable, own: member.own });
            self.core.classes[member.owner].fields.push(field);
            self.declarations.member_mut(id).field = Some(field);
        }
        self.declare_accessors(id);
    }

    fn declare_accessors(&mut self, id: MemberId) {
        let member = &self.tree.members[id];
        let Some(ty) = self.declarations[id].field.map(|field| self.core.fields[field].ty.clone()) else { return };
        if self.declarations.selectors().needs_getter(self.tree, id) {
            let result = match self.overridden_signature(id, Accessor::Getter) {
                Some(overridden) => self.bridged_result(ty.clone(), &overridden.result),
                None => self.declarations.selectors().boxed_as_in_family(id, None, &ty).unwrap_or(ty.clone()),
            };
            self.declarations.member_mut(id).method = Some(self.add_method(id, id, Header::default(), result));
        }
        if let Some(&setter) = member.overrides.iter().find(|&&other| is_setter_of(member, &self.tree.members[other])) {
            let ty = self
                .overridden_signature(id, Accessor::Setter)
                .and_then(|other| Some(other.params.first()?.1.clone()))
                .unwrap_or(ty);
            let param = Param { var: self.temporary(ty.clone(), Site::at(member.span)), ty };
            let header = Header { type_params: Vec::new(), params: vec![param] };
            self.declarations.member_mut(id).setter =
                Some(self.add_method(id, setter, header, Shape::from(Builtin::Unit).pure()));
        }
    }

    /// Writes the solutions into the signatures of those that are declared.
    pub fn finish_classes(&mut self, classes: impl Iterator<Item = ClassId>) {
        for id in classes.filter(|&id| self.declarations.home(id).is_some()).collect::<Vec<_>>() {
            self.class_uses(id);
            let mut class = std::mem::replace(&mut self.core.classes[id], placeholder(&self.tree.classes[id]));
            class.this_bound = self.env.tracked(&self.env[class.this].ty.captures.clone());
            class.params.iter_mut().for_each(|param| param.param = self.env.finished_param(&param.param));
            class.type_params.iter_mut().for_each(|(_, param)| *param = self.env.finished_type_param(param));
            class
                .ancestors
                .iter_mut()
                .for_each(|(_, args)| *args = args.iter().map(|arg| self.env.finished_shape(arg)).collect());
            for field in class.params.iter().filter_map(|param| param.field).chain(class.fields.iter().copied()) {
                self.core.fields[field].ty = self.env.finished(&self.core.fields[field].ty.clone());
            }
            class.methods.iter().for_each(|&method| self.finish_method(method));
            self.core.classes[id] = class;
        }
    }

    pub fn finish_method(&mut self, id: MethodId) {
        let method = &mut self.core.methods[id];
        (method.header, method.result) = (self.env.finished_header(&method.header), self.env.finished(&method.result));
    }
}
