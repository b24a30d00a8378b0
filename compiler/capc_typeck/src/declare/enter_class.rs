//! Entering classes, objects and enums, with their members.

use super::Annotated;
use super::Site;
use super::enter::Evaluation;
use crate::checker::Checker;
use crate::mentions::Mentions;
use crate::names::{FrameKind, Names, TypeName};
use crate::symbols::{
    Access, ClassInfo, Flavor, Generated, Header, Items, NO_MODIFIERS, Outer, Progress, Source, Target, Term, TermId,
    ident, param_types,
};
use crate::tree::{Annotation, Class, DefKind, MemberKind};
use crate::types::{ClassId, Type, TypeParam};
use capc_core::{Builtin, ClassKind, Name};
use capc_span::Span;
use capc_syntax::ast::{self, Ident, Modifier};
use rustc_hash::FxHashMap;

impl<'a> Checker<'a> {
    pub(super) fn enter_class(
        &mut self,
        def: &'a ast::ClassDef,
        definition: &'a ast::Definition,
        site: Site,
        items: &mut Items,
    ) {
        let modifiers = &definition.modifiers;
        let class = match def.kind {
            ast::ClassKind::EnumCase => return,
            ast::ClassKind::Object => self.enter_object(def, modifiers, site, items),
            _ => {
                let header = Header { type_params: &def.type_params, clauses: &def.clauses, ..Header::default() };
                self.enter_named_class(def, header, modifiers, site, items)
            }
        };
        self.program.classes[class].span = definition.span;
        let names = self.names_mut(site.home);
        let (ty, terms) = (names.types.get(&def.name.name).copied(), names.terms.get(&def.name.name).cloned());
        let mut object = terms.into_iter().flatten().find_map(|term| self.symbols[term].object_class());
        if def.kind == ast::ClassKind::Enum && object.is_none() {
            let term = self.declare_object(def.name, None, &NO_MODIFIERS, site, items);
            self.publish(site.home, term);
            object = self.symbols[term].object_class();
        }
        if let (Some(TypeName::Class(named)), Some(object)) = (ty, object) {
            self.symbols[named].companion = Some(object);
            self.symbols[object].companion = Some(named);
            if def.kind == ast::ClassKind::Enum && named == class {
                self.enter_enum_cases(def, class, object, items);
            }
        }
    }

    fn enter_object(
        &mut self,
        def: &'a ast::ClassDef,
        modifiers: &'a ast::Modifiers,
        site: Site,
        items: &mut Items,
    ) -> ClassId {
        let known = self.names_mut(site.home).terms.get(&def.name.name).cloned().unwrap_or_default();
        let mut objects = known.iter().filter_map(|&term| self.symbols[term].object_class());
        if let Some(companion) = objects.find(|&class| self.symbols[class].template.is_none()) {
            // An enum came first and made its companion, which now gets its body and the imports before that.
            self.scopes.move_class(self.symbols[companion].header_scope, site.scope);
            self.enter_body(companion, &def.template, items);
            return companion;
        }
        let class = self.program.classes.next_key();
        let term = self.declare_object(def.name, Some(&def.template), modifiers, site, items);
        self.publish(site.home, term);
        class
    }

    pub fn declare_object(
        &mut self,
        name: Ident,
        template: Option<&'a ast::Template>,
        modifiers: &'a ast::Modifiers,
        site: Site,
        items: &mut Items,
    ) -> TermId {
        let class = self.declare_class(name, ClassKind::Concrete, Header::default(), modifiers, site);
        items.classes.push(class);
        let target = match self.symbols[class].outer {
            Some(outer) => Target::Member(self.program.new_member(outer.class, name, MemberKind::Lazy)),
            None => Target::Def(self.program.new_var(name), DefKind::Object),
        };
        let term = self.declare_as(name, target, Source::Object(class), modifiers, site, items);
        self.symbols[class].flavor = Flavor::Object(term);
        if let Some(template) = template {
            self.enter_body(class, template, items);
        }
        term
    }

    fn enter_named_class(
        &mut self,
        def: &'a ast::ClassDef,
        header: Header<'a>,
        modifiers: &'a ast::Modifiers,
        site: Site,
        items: &mut Items,
    ) -> ClassId {
        let kind = match def.kind {
            ast::ClassKind::Trait => ClassKind::Trait,
            _ if def.kind == ast::ClassKind::Enum || modifiers.has(Modifier::Abstract) => ClassKind::Abstract,
            _ => ClassKind::Concrete,
        };
        let class = self.declare_class(def.name, kind, header, modifiers, site);
        self.symbols[class].is_case |= def.kind == ast::ClassKind::EnumCase;
        if def.kind == ast::ClassKind::Enum {
            self.symbols[class].flavor = Flavor::Enum;
            self.add_generated(class, "ordinal", Generated::AbstractOrdinal);
        }
        let is_builtin = self.scopes[site.home].in_library && modifiers.annotation("builtin").is_some();
        match Builtin::from_name(&def.name.name) {
            Some(builtin) if is_builtin => self.make_builtin(class, builtin),
            _ => items.classes.push(class),
        }
        self.check_annotations(&def.constructor_modifiers.annotations, Annotated::Other, site.scope);
        let constructor = self.symbols[class].constructor;
        self.symbols[constructor].access =
            self.access_of(&def.constructor_modifiers, Site { owner: Some(class), ..site });
        if self.publish_type(site.home, def.name, TypeName::Class(class)) && kind == ClassKind::Concrete {
            self.publish(site.home, constructor);
        }
        let defaults_site = match (site.owner, self.symbols[class].outer) {
            (Some(_), None) => {
                Site { owner: None, scope: self.scopes.new_frame(site.scope, FrameKind::Lifted(None)), ..site }
            }
            _ => site,
        };
        let scope = self.scopes.new_frame(defaults_site.scope, FrameKind::Header(class));
        self.enter_defaults(constructor, header, Site { scope, ..defaults_site }, items);
        self.enter_secondary_constructors(class, def, Site { scope, ..defaults_site }, items);
        self.enter_class_params(class, items);
        self.enter_body(class, &def.template, items);
        if modifiers.has(Modifier::Implicit) && kind == ClassKind::Concrete && !self.symbols[class].params.is_empty() {
            self.symbols.add_implicit_class(class);
        }
        class
    }

    /// The class of `val x = new A with B`, if the definition has that form.
    pub(super) fn enter_mixture(
        &mut self,
        definition: &'a ast::Definition,
        site: Site,
        items: &mut Items,
    ) -> Option<ClassId> {
        let ast::DefinitionKind::Val(ast::ValDef { mutable: false, ty: None, value: Some(value), .. }) =
            &definition.kind
        else {
            return None;
        };
        let ast::ExprKind::New(template) = &value.kind else { return None };
        let [first, _, ..] = &template.parents[..] else { return None };
        let name = ident("", Span { end: first.ty.span.end, ..value.span });
        let class = self.declare_class(name, ClassKind::Concrete, Header::default(), &NO_MODIFIERS, site);
        self.symbols[class].flavor = Flavor::Anonymous;
        self.program.classes[class].span = value.span;
        items.classes.push(class);
        self.enter_body(class, template, items);
        Some(class)
    }

    fn make_builtin(&mut self, class: ClassId, builtin: Builtin) {
        self.program.classes[class].builtin = Some(builtin);
        self.library.declare_builtin(builtin, class);
    }

    pub fn undeclared_builtin(&mut self, builtin: Builtin) -> ClassId {
        let site = Site::package(self.library.scope);
        let name = ident(builtin.name(), Span::NONE);
        let class = self.declare_class(name, ClassKind::Concrete, Header::default(), &NO_MODIFIERS, site);
        self.make_builtin(class, builtin);
        if let Some(variance) = builtin.parameter() {
            let var = self.solver.declare_param(Name { text: "T".into(), span: Span::NONE });
            self.program.classes[class].type_params.push(TypeParam::unbounded(var, variance));
        }
        class
    }

    /// An anonymous class in the current scope, without members so far.
    pub fn declare_anonymous_class(&mut self, span: Span) -> ClassId {
        let site = Site::block(self.scopes.new_local_frame(self.scopes.current()));
        let class = self.declare_class(ident("", span), ClassKind::Concrete, Header::default(), &NO_MODIFIERS, site);
        self.symbols[class].flavor = Flavor::Anonymous;
        class
    }

    fn declare_class(
        &mut self,
        name: Ident,
        kind: ClassKind,
        header: Header<'a>,
        modifiers: &'a ast::Modifiers,
        site: Site,
    ) -> ClassId {
        let (class, access) = (self.program.classes.next_key(), self.access_of(modifiers, site));
        // An object that exists once can be reached by name, so what it holds needs no outer parameter.
        let outer_class = site.owner.filter(|&owner| {
            !matches!(self.symbols[owner].flavor, Flavor::Object(_)) || self.symbols[owner].outer.is_some()
        });
        let outside = match site.owner {
            Some(_) => self.scopes.new_frame(site.scope, FrameKind::Lifted(outer_class.map(|_| class))),
            None => site.scope,
        };
        let outside = self.scopes.new_frame(outside, FrameKind::Header(class));
        let header_scope = self.scopes.new_local_frame(outside);
        let mut type_params = Vec::new();
        for param in outer_class.map(|outer| self.program.classes[outer].type_params.clone()).unwrap_or_default() {
            type_params.push(TypeParam::unbounded(
                self.solver.declare_param(self.solver.param_name(param.var)),
                param.variance,
            ));
        }
        let outer = outer_class.map(|outer| self.declare_outer(class, outer, &type_params, name.span));
        let copied = type_params.len();
        type_params.extend(self.in_scope(header_scope, |this| this.name_type_params(header.type_params)));
        for param in type_params[..copied].iter().rev() {
            let name = self.solver.param_name(param.var).text;
            self.names_mut(header_scope).types.entry(name).or_insert(TypeName::Param(param.var));
        }

        let this = self.program.new_var(ident("this", name.span));
        let ty = Type::class(class, param_types(&type_params));
        let body_scope =
            self.scopes.new_frame(header_scope, FrameKind::Class { class, this, ty: Box::new(ty.clone()) });
        let constructor = Term::new(name, Target::Constructor(class), Source::Constructor(class), header_scope);
        let result = Some(Annotation::inferred(ty));
        let constructor =
            self.symbols.add_term(Term { owner: site.owner, visible_from: site.visible_from, result, ..constructor });
        self.program.classes.push(Class {
            name: Name { text: name.name, span: name.span },
            span: name.span,
            kind,
            builtin: None,
            is_capability: modifiers.annotation("capability").is_some(),
            type_params,
            params: Vec::new(),
            parents: Vec::new(),
            linearization: Vec::new(),
            this,
            self_captures: None,
            required: Vec::new(),
            members: Vec::new(),
            init: Vec::new(),
        });
        self.symbols.add_class(
            this,
            ClassInfo {
                flavor: Flavor::Plain,
                modifiers,
                access,
                owner: site.owner,
                header,
                template: None,
                is_case: modifiers.has(Modifier::Case),
                is_value_class: false,
                is_local: site.is_local,
                visible_from: site.visible_from,
                enumeration: None,
                cases: Vec::new(),
                companion: None,
                outer,
                header_scope,
                body_scope,
                names: Names::default(),
                terms: Vec::new(),
                aliases: Vec::new(),
                params: Vec::new(),
                actions: Vec::new(),
                constructor,
                expected: None,
                ancestry: Progress::Waiting,
                parents: Vec::new(),
                children: Vec::new(),
                has_broken_parent: false,
                has_bounds: false,
                parent_types: Progress::Waiting,
                bases: FxHashMap::default(),
                parent_calls: Vec::new(),
                secondary_constructors: Vec::new(),
                bridges: Vec::new(),
                is_checked: false,
            },
        )
    }

    fn declare_outer(&mut self, class: ClassId, outer: ClassId, copied_params: &[TypeParam], span: Span) -> Outer {
        let name = ident("outer$", span);
        let member = self.program.new_member(class, name, MemberKind::Param);
        let ty = Type::class(outer, param_types(copied_params)).capturing_root();
        self.program.members[member].function.result = Annotation::generated(ty);
        self.program.members[member].own = true;
        // A library class may be constructed before all of its members are checked.
        Outer { class: outer, var: self.program.new_var(name), member, owner: None, used: !self.is_checked_fully(span) }
    }

    fn body_site(&self, class: ClassId) -> Site {
        let ClassInfo { body_scope, is_local, visible_from, .. } = self.symbols[class];
        Site { home: body_scope, scope: body_scope, owner: Some(class), is_local, is_script: false, visible_from }
    }

    pub fn enter_body(&mut self, class: ClassId, template: &'a ast::Template, items: &mut Items) {
        self.symbols[class].template = Some(template);
        let body = template.body.as_deref().unwrap_or_default();
        self.symbols[class].actions = self.enter_statements(body, self.body_site(class), items).0;
    }

    /// In the order of the constructor's signature: the written parameters, then those for context bounds.
    fn enter_class_params(&mut self, class: ClassId, items: &mut Items) {
        let (site, header) = (self.body_site(class), self.symbols[class].header);
        let mut enter = |this: &mut Self, name: Ident, field, modifiers, is_given| {
            let index = this.symbols[class].params.len();
            let source = Source::ClassParam(class, index);
            let term = match field {
                Some(ast::FieldKind::Var) => this.declare(name, source, Evaluation::Mutable, modifiers, site, items),
                Some(ast::FieldKind::Val) => {
                    let member = this.program.new_member(class, name, MemberKind::Param);
                    this.declare_as(name, Target::Member(member), source, modifiers, site, items)
                }
                None => {
                    let term = this.declare_as(name, Target::ClassParam(class, index), source, modifiers, site, items);
                    this.symbols[term].access = Access::Private;
                    term
                }
            };
            this.symbols[term].is_given |= is_given;
            this.symbols[class].params.push(term);
            this.publish(site.home, term);
        };
        for (position, clause) in header.clauses.iter().enumerate() {
            let is_element = self.symbols[class].is_case && position == 0 && !clause.using;
            for param in &clause.params {
                let field = param.field.or(is_element.then_some(ast::FieldKind::Val));
                enter(self, param.name.unwrap_or(ident("given$", param.span)), field, &param.modifiers, clause.using);
            }
        }
        for bound in header.type_params.iter().flat_map(|param| &param.context_bounds) {
            enter(self, bound.name.unwrap_or(ident("given$", bound.ty.span)), None, &NO_MODIFIERS, true);
        }
    }

    fn enter_enum_cases(
        &mut self,
        def: &'a ast::ClassDef,
        enumeration: ClassId,
        companion: ClassId,
        items: &mut Items,
    ) {
        let site = self.body_site(companion);
        for stmt in def.template.body.iter().flatten() {
            let ast::Stmt::Def(definition) = stmt else { continue };
            let ast::DefinitionKind::Class(case @ ast::ClassDef { kind: ast::ClassKind::EnumCase, .. }) =
                &definition.kind
            else {
                continue;
            };
            let class = if case.clauses.is_empty() && case.type_params.is_empty() {
                self.enter_object(case, &definition.modifiers, site, items)
            } else {
                let Mentions { types, in_sets, .. } = Mentions::of(ast::Node::Definition(definition));
                let uses_enum_params = case.template.parents.is_empty()
                    || def
                        .type_params
                        .iter()
                        .any(|param| types.iter().chain(&in_sets).any(|&name| param.name.name == name));
                let type_params =
                    if case.type_params.is_empty() && uses_enum_params { &def.type_params } else { &case.type_params };
                let header = Header { type_params, clauses: &case.clauses, ..Header::default() };
                self.enter_named_class(case, header, &definition.modifiers, site, items)
            };
            self.program.classes[class].span = definition.span;
            self.symbols[class].is_case = true;
            self.symbols[class].enumeration = Some(enumeration);
            self.add_generated(class, "ordinal", Generated::Ordinal(self.symbols[enumeration].cases.len() as i32));
            self.symbols[enumeration].cases.push(class);
        }
        let is_value = |case: &ClassId| matches!(self.symbols[*case].flavor, Flavor::Object(_));
        if self.symbols[enumeration].cases.iter().all(is_value) {
            self.add_generated(companion, "values", Generated::Values(enumeration));
            self.add_generated(companion, "valueOf", Generated::ValueOf(enumeration));
        }
        self.add_generated(companion, "fromOrdinal", Generated::FromOrdinal(enumeration));
    }

    pub fn add_generated(&mut self, class: ClassId, name: &str, generated: Generated) {
        let name = ident(name, self.program.classes[class].name.span);
        let member = self.program.new_member(class, name, MemberKind::Method);
        self.program.members[member].generated = true;
        let scope = self.symbols[class].body_scope;
        let term = Term::new(name, Target::Member(member), Source::Generated(generated), scope);
        let term = self.symbols.add_term(Term { owner: Some(class), ..term });
        self.publish(scope, term);
    }
}
