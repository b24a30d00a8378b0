//! Entering files, blocks and their definitions, before any type is looked at.

use super::Site;
use super::given_names::synthesised_name;
use crate::checker::Checker;
use crate::class::universal_method_taking;
use crate::entry::{app_object, defines_app, imports_platform};
use crate::expr::exceptions::has_unchecked_exceptions;
use crate::mentions::{Mentions, bare_type_name};
use crate::names::{FrameKind, ScopeId, TypeName};
use crate::pattern::bound_names;
use crate::symbols::{
    Access, Action, Alias, Body, Generated, Header, Items, NO_MODIFIERS, Source, Target, Term, TermId, Terms, ident,
};
use crate::tree::{DefKind, MemberKind};
use crate::types::ClassId;
use capc_core::Prim;
use capc_syntax::ast::{self, Ident, Modifier};

/// How a definition runs, whatever its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evaluation {
    Call,
    Lazy,
    Strict,
    Mutable,
}

impl<'a> Checker<'a> {
    /// Gives the global definitions that are checked whether or not anything uses them.
    pub fn enter_files(&mut self, files: &'a [ast::File]) -> Items {
        let user_root = self.symbols.add_package();
        let user_scope = self.scopes.new_user_root(self.library.scope, user_root);
        self.defines_app = defines_app(files);
        let mut roots = Items::default();
        files.iter().for_each(|file| self.enter_file(file, user_scope, &mut roots));
        self.enter_library(&mut roots);
        self.equip_script();
        roots
    }

    pub fn enter_file(&mut self, file: &'a ast::File, root: ScopeId, items: &mut Items) {
        self.reports.set_spelling(file.id, file.spelling);
        if has_unchecked_exceptions(file) {
            self.scopes.unchecked_files.push(file.id);
        }
        let root = self.enter_platform_import(file, root);
        let mut scopes: Vec<ScopeId> = Vec::new();
        for package in &file.packages {
            let outside = package.parent.map_or(root, |parent| scopes[parent]);
            let home = self.enter_package(&package.path, root, outside);
            scopes.push(match package.stmts.iter().find(|stmt| matches!(stmt, ast::Stmt::Expr(_))) {
                Some(first) => self.enter_script(&package.stmts, home, first.span(), items).1,
                None => self.enter_statements(&package.stmts, Site::package(home), items).1,
            });
        }
    }

    pub fn enter_package(&mut self, path: &[Ident], root: ScopeId, outside: ScopeId) -> ScopeId {
        let mut frame = root;
        for &name in path {
            let known = self.names_mut(frame).terms.get(&name.name).map(|terms| terms[0]);
            let package = match known.map(|term| self.symbols[term].target) {
                Some(Target::Package(package)) => package,
                _ => {
                    let FrameKind::Package(outer) = self.scopes[frame].kind else { return frame };
                    let package = self.symbols.add_inner_package(outer, name.name);
                    let term = self.symbols.add_term(Term::new(name, Target::Package(package), Source::Known, root));
                    self.publish(frame, term);
                    package
                }
            };
            frame = self.scopes.new_frame(outside, FrameKind::Package(package));
        }
        frame
    }

    /// Gives what running the statements does, and the scope after them. In a block, `items` stays empty: its
    /// definitions come as `Action::Group`s.
    pub fn enter_statements(
        &mut self,
        stmts: &'a [ast::Stmt],
        mut site: Site,
        items: &mut Items,
    ) -> (Vec<Action<'a>>, ScopeId) {
        let mut actions = Vec::new();
        let mut group_start = 0;
        let close_group = |actions: &mut Vec<Action<'a>>, items: &mut Items, at: usize| {
            if items.terms.len() + items.classes.len() + items.aliases.len() > 0 {
                actions.insert(at, Action::Group(std::mem::take(items)));
            }
        };
        for stmt in stmts {
            match stmt {
                ast::Stmt::Def(_)
                    if site.is_package()
                        && !self.defines_app
                        && let Some(app) = app_object(stmt) =>
                {
                    self.enter_app(app, stmts, site, items)
                }
                ast::Stmt::Import(import) if !site.is_local && site.owner.is_none() && imports_platform(import) => {}
                ast::Stmt::Import(import) => site.scope = self.enter_import(import, site.scope),
                ast::Stmt::Expr(expr) => actions.push(Action::Statement(expr, site.scope)),
                ast::Stmt::Def(definition) => {
                    let is_value =
                        matches!(definition.kind, ast::DefinitionKind::Val(_) | ast::DefinitionKind::PatternVal { .. });
                    let ends_group = site.is_block() && is_value && !definition.modifiers.has(Modifier::Lazy);
                    let instance = self.enter_mixture(definition, site, items);
                    if ends_group {
                        close_group(&mut actions, items, group_start);
                        site.visible_from = definition.span.end;
                    }
                    self.enter_definition(definition, instance, site, items, &mut actions);
                    if ends_group {
                        group_start = actions.len();
                    }
                }
            }
        }
        if site.is_block() {
            close_group(&mut actions, items, group_start);
        }
        (actions, site.scope)
    }

    /// `instance` is the class that `enter_mixture` made for it.
    fn enter_definition(
        &mut self,
        definition: &'a ast::Definition,
        instance: Option<ClassId>,
        site: Site,
        items: &mut Items,
        actions: &mut Vec<Action<'a>>,
    ) {
        let modifiers = &definition.modifiers;
        self.check_modifiers(definition, site);
        let immutable = if modifiers.has(Modifier::Lazy) { Evaluation::Lazy } else { Evaluation::Strict };
        let evaluation = |is_mutable: bool| if is_mutable { Evaluation::Mutable } else { immutable };
        let mut enter_value = |this: &mut Self, name, source, evaluation, modifiers| {
            let term = this.declare(name, source, evaluation, modifiers, site, items);
            this.publish(site.home, term);
            if evaluation != Evaluation::Lazy && !this.symbols[term].is_abstract() {
                actions.push(Action::Value(term));
            }
            term
        };
        match &definition.kind {
            ast::DefinitionKind::Val(val) => {
                let source =
                    instance.map_or(Source::Value { ty: val.ty.as_ref(), value: val.value.as_ref() }, Source::Instance);
                let term = enter_value(self, val.name, source, evaluation(val.mutable), modifiers);
                if let Some(class) = site.owner
                    && val.mutable
                    && val.value.is_none()
                {
                    self.add_generated(class, &format!("{}_=", val.name.name), Generated::AbstractSetter(term));
                }
            }
            ast::DefinitionKind::PatternVal { pattern, ty, value, mutable } => {
                let source = Source::Destructured { pattern, ty: ty.as_ref(), value };
                let whole = enter_value(self, ident("parts$", pattern.span), source, immutable, &NO_MODIFIERS);
                self.make_private(whole);
                let names = bound_names(pattern);
                for (index, &name) in names.iter().enumerate() {
                    let source = Source::Part { whole, index, count: names.len() };
                    enter_value(self, name, source, evaluation(*mutable), modifiers);
                }
            }
            ast::DefinitionKind::Def(def) => self.enter_method(def, modifiers, None, site, items),
            ast::DefinitionKind::Extension(extension) => {
                for method in &extension.methods {
                    if let ast::DefinitionKind::Def(def) = &method.kind {
                        self.check_modifiers(method, site);
                        self.enter_method(def, &method.modifiers, Some(extension), site, items);
                    }
                }
            }
            // Its class enters it, beside itself.
            ast::DefinitionKind::Constructor(_) => {}
            ast::DefinitionKind::Export(export) => {
                let frame = self.enter_import(export, site.scope);
                self.add_export(site.home, frame);
            }
            ast::DefinitionKind::TypeAlias { name, type_params, bound, ty } => {
                let (access, is_opaque) =
                    (self.access_of(modifiers, site), modifiers.has(Modifier::Opaque) && !site.is_block());
                let alias = self.symbols.add_alias(Alias {
                    type_params,
                    bound: bound.as_ref(),
                    is_opaque,
                    owner: site.owner,
                    access,
                    ..Alias::new(*name, ty, site.scope)
                });
                self.publish_type(site.home, *name, TypeName::Alias(alias));
                self.note_use(*name, name.span);
                site.owner.map_or(&mut items.aliases, |class| &mut self.symbols[class].aliases).push(alias);
            }
            ast::DefinitionKind::Class(class) => self.enter_class(class, definition, site, items),
            ast::DefinitionKind::Given(given) => self.enter_given(given, definition, site, items),
        }
    }

    fn enter_method(
        &mut self,
        def: &'a ast::DefDef,
        modifiers: &'a ast::Modifiers,
        extension: Option<&'a ast::Extension>,
        site: Site,
        items: &mut Items,
    ) {
        // Every value has these already, so declaring one without a body asks for nothing.
        let params = || def.clauses.iter().flat_map(|clause| &clause.params);
        let is_universal = || {
            universal_method_taking(&def.name.name, params().count()).is_some()
                && params().all(|param| bare_type_name(&param.ty).is_some_and(|name| name == "Any"))
        };
        if def.body.is_none() && site.owner.is_some() && is_universal() {
            return;
        }
        let builtin = site.owner.filter(|&class| self.program.classes[class].builtin.is_some());
        let header = Header { builtin, extension, type_params: &def.type_params, clauses: &def.clauses };
        let in_library = self.scopes[site.home].in_library;
        let primitive =
            modifiers.annotation("primitive").filter(|_| in_library).and_then(|annotation| {
                match annotation.args.first().map(|arg| &arg.kind) {
                    Some(ast::ExprKind::Literal(ast::Literal::String(name))) => Some(name.as_str()),
                    _ => None,
                }
            });
        let body = match &def.body {
            Some(body) => Body::Expr(body),
            None if primitive == Some("Boundary") => Body::Boundary,
            None => Body::Absent,
        };
        let source = Source::Method { header, result: def.result.as_ref(), body };
        let term = match primitive.and_then(Prim::from_name) {
            Some(prim) => self.declare_as(def.name, Target::Primitive(prim), source, modifiers, site, items),
            None => self.declare(def.name, source, Evaluation::Call, modifiers, site, items),
        };
        self.note_hint(def.name, modifiers, site.home);
        if in_library && modifiers.annotation("conversion").is_some() {
            self.library.conversions.push(term);
        }
        if extension.is_some() && !in_library {
            self.symbols.add_user_extension(def.name.name);
        }
        if modifiers.has(Modifier::Implicit) && !self.symbols[term].is_given {
            self.symbols.add_conversion(term);
        }
        self.publish(site.home, term);
        self.enter_defaults(term, header, site, items);
    }

    pub fn enter_defaults(&mut self, term: TermId, header: Header<'a>, site: Site, items: &mut Items) {
        let params = header.clauses.iter().flat_map(|clause| &clause.params).enumerate();
        for (index, param) in params.filter(|(_, param)| param.default.is_some()) {
            let name = ident(&format!("{}$default{index}$", self.symbols[term].name), param.span);
            let getter =
                self.declare(name, Source::Default { header, param }, Evaluation::Call, &NO_MODIFIERS, site, items);
            if self.symbols[term].access == Access::Private {
                self.make_private(getter);
            }
            self.symbols[term].defaults.push((param.span, getter));
        }
    }

    pub fn declare_constructor(&mut self, name: Ident, source: Source<'a>, site: Site, items: &mut Items) -> TermId {
        self.declare(name, source, Evaluation::Call, &NO_MODIFIERS, site, items)
    }

    fn enter_given(
        &mut self,
        given: &'a ast::GivenDef,
        definition: &'a ast::Definition,
        site: Site,
        items: &mut Items,
    ) {
        let modifiers = &definition.modifiers;
        let has_parameters = given.type_params.len() + given.clauses.len() > 0;
        let (ty, body) = match &given.body {
            ast::GivenBody::Alias { ty, value } => (Some(ty), value.as_ref().map_or(Body::Absent, Body::Expr)),
            ast::GivenBody::Instance(template) => {
                (template.parents.first().map(|parent| &parent.ty), Body::Instance(template))
            }
        };
        let name = given.name.unwrap_or_else(|| {
            let span = ty.map_or(definition.span, |ty| ty.span);
            let words: Vec<_> =
                ty.into_iter().flat_map(|ty| Mentions::in_type(ty).types).map(|word| word.as_str()).collect();
            ident(&format!("given_{}$", words.join("_")), span)
        });
        let term = match body {
            Body::Instance(template) if !has_parameters => {
                self.declare_object(name, Some(template), modifiers, site, items)
            }
            _ => {
                let header = Header { type_params: &given.type_params, clauses: &given.clauses, ..Header::default() };
                let evaluation = if has_parameters { Evaluation::Call } else { Evaluation::Lazy };
                self.declare(name, Source::Method { header, result: ty, body }, evaluation, modifiers, site, items)
            }
        };
        self.symbols[term].is_given = true;
        if ty.is_some_and(|ty| Mentions::in_type(ty).types.first().is_some_and(|head| *head == "Conversion")) {
            self.symbols.add_conversion(term);
        }
        self.publish(site.home, term);
        if let (None, Some(ty)) = (given.name, ty) {
            self.names_mut(site.home).terms.entry(synthesised_name(ty)).or_insert_with(|| Terms::from_slice(&[term]));
        }
    }

    /// Makes the term for a def or a value, as a member, a variable or a def, whichever its place calls for.
    pub(super) fn declare(
        &mut self,
        name: Ident,
        source: Source<'a>,
        evaluation: Evaluation,
        modifiers: &'a ast::Modifiers,
        site: Site,
        items: &mut Items,
    ) -> TermId {
        let is_abstract =
            matches!(source, Source::Value { value: None, .. } | Source::Method { body: Body::Absent, .. });
        let target = match site.owner.filter(|&class| self.program.classes[class].builtin.is_none()) {
            Some(class) => Target::Member(self.program.new_member(
                class,
                name,
                match evaluation {
                    _ if is_abstract => MemberKind::Method,
                    Evaluation::Call => MemberKind::Method,
                    Evaluation::Lazy => MemberKind::Lazy,
                    Evaluation::Strict => MemberKind::Val,
                    Evaluation::Mutable => MemberKind::Var,
                },
            )),
            None => {
                let var = self.program.new_var(name);
                match evaluation {
                    Evaluation::Call => Target::Def(var, DefKind::Plain),
                    Evaluation::Strict | Evaluation::Mutable if site.is_local || site.is_script => {
                        Target::Variable(var)
                    }
                    Evaluation::Lazy | Evaluation::Strict => Target::Def(var, DefKind::Lazy),
                    Evaluation::Mutable => Target::Def(var, DefKind::Variable),
                }
            }
        };
        let term = self.declare_as(name, target, source, modifiers, site, items);
        if evaluation == Evaluation::Mutable {
            self.symbols.make_mutable(term);
        }
        term
    }

    pub(super) fn declare_as(
        &mut self,
        name: Ident,
        target: Target,
        source: Source<'a>,
        modifiers: &'a ast::Modifiers,
        site: Site,
        items: &mut Items,
    ) -> TermId {
        let access = self.access_of(modifiers, site);
        if let Target::Member(member) = target {
            self.program.members[member].own =
                access == Access::Private || modifiers.within.is_some_and(|within| within.name == "this");
        }
        let is_conversion =
            matches!(source, Source::Method { header, .. } if header.clauses.iter().any(|clause| !clause.using));
        let is_given = modifiers.has(Modifier::Implicit) && !is_conversion;
        let term = Term { is_given, ..Term::new(name, target, source, site.scope) };
        let term = self.symbols.add_term(Term {
            owner: site.owner,
            modifiers,
            access,
            is_local: site.is_local,
            visible_from: site.visible_from,
            ..term
        });
        if matches!(target, Target::Def(..) | Target::Primitive(_)) {
            items.terms.push(term);
        }
        term
    }

    fn make_private(&mut self, term: TermId) {
        self.symbols[term].access = Access::Private;
        if let Some(member) = self.symbols[term].member() {
            self.program.members[member].own = true;
        }
    }
}
