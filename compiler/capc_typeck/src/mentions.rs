//! The names that a piece of syntax uses without a prefix, whatever they turn out to mean.

use capc_span::Symbol;
use capc_syntax::ast::{self, DefinitionKind, Enumerator, ExprKind, Ident, PatternKind, TypeKind};

/// In source order. A name counts even where a definition inside the syntax hides the outer one.
#[derive(Default)]
pub struct Mentions {
    pub terms: Vec<Symbol>,
    pub types: Vec<Symbol>,
    /// The members that are selected on `super`.
    pub supers: Vec<Symbol>,
    /// Those of `terms` that stand in capture sets.
    pub in_sets: Vec<Symbol>,
}

impl Mentions {
    pub fn in_type(ty: &ast::Type) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.ty(ty);
        mentions
    }

    pub fn in_param(param: &ast::Param) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.param(param);
        mentions
    }

    pub fn in_class(class: &ast::ClassDef) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.class(class);
        mentions
    }

    pub fn in_template(template: &ast::Template) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.template(template);
        mentions
    }

    fn path(&mut self, path: &[Ident]) {
        self.terms.extend(path.first().map(|first| first.name));
    }

    fn types<'t>(&mut self, types: impl IntoIterator<Item = &'t ast::Type>) {
        types.into_iter().for_each(|ty| self.ty(ty));
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ast::Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn ty(&mut self, ty: &ast::Type) {
        match &ty.kind {
            TypeKind::Named { path, args } => {
                match path[..] {
                    [name] => self.types.push(name.name),
                    _ => self.path(path),
                }
                self.types(args);
            }
            TypeKind::Singleton(path) => self.path(path),
            TypeKind::Tuple(elements)
            | TypeKind::NamedTuple { elements, .. }
            | TypeKind::Union(elements)
            | TypeKind::Intersection(elements) => self.types(elements),
            TypeKind::Function(function) => {
                self.types(function.params.iter().map(|param| &param.ty).chain([&function.result]))
            }
            TypeKind::Polymorphic { params, result, .. } => {
                self.header(params, &[]);
                self.ty(result);
            }
            TypeKind::Capturing { set, ty } | TypeKind::ByName { set, result: ty } => {
                self.set(set);
                self.ty(ty);
            }
            TypeKind::Set(set) => self.set(set),
            TypeKind::Repeated(ty) | TypeKind::Annotated { ty, .. } => self.ty(ty),
            TypeKind::Throws { result, exceptions } => {
                self.ty(result);
                self.types(exceptions);
            }
            TypeKind::Wildcard { lower, upper } => self.types(lower.as_deref().into_iter().chain(upper.as_deref())),
            TypeKind::Literal(_) | TypeKind::Error => {}
        }
    }

    /// A name in a set is that of a value, or of a capture-set parameter.
    fn set(&mut self, set: &ast::CaptureSet) {
        for capture in &set.refs {
            if let ast::CaptureRef::Name(name) = capture {
                self.terms.push(name.name);
                self.in_sets.push(name.name);
            }
        }
    }

    fn param(&mut self, param: &ast::Param) {
        self.ty(&param.ty);
        self.exprs(&param.default);
    }

    fn header(&mut self, type_params: &[ast::TypeParam], clauses: &[ast::ParamClause]) {
        for param in type_params {
            self.types(param.lower.iter().chain(&param.upper));
            self.types(param.context_bounds.iter().map(|bound| &bound.ty));
        }
        clauses.iter().flat_map(|clause| &clause.params).for_each(|param| self.param(param));
    }

    fn class(&mut self, class: &ast::ClassDef) {
        self.header(&class.type_params, &class.clauses);
        self.template(&class.template);
    }

    fn template(&mut self, template: &ast::Template) {
        for parent in &template.parents {
            self.ty(&parent.ty);
            self.exprs(parent.args.iter().flat_map(|list| &list.args).map(|arg| &arg.value));
        }
        self.types(template.self_type.iter().flat_map(|self_type| &self_type.types));
        self.stmts(template.body.as_deref().unwrap_or_default());
    }

    fn stmts(&mut self, stmts: &[ast::Stmt]) {
        for stmt in stmts {
            match stmt {
                ast::Stmt::Import(import) => self.path(&import.prefix),
                ast::Stmt::Def(definition) => self.definition(definition),
                ast::Stmt::Expr(expr) => self.expr(expr),
            }
        }
    }

    fn definition(&mut self, definition: &ast::Definition) {
        match &definition.kind {
            DefinitionKind::Val(val) => {
                self.types(&val.ty);
                self.exprs(&val.value);
            }
            DefinitionKind::PatternVal { pattern, ty, value, .. } => {
                self.pattern(pattern);
                self.types(ty);
                self.expr(value);
            }
            DefinitionKind::Def(def) => {
                self.header(&def.type_params, &def.clauses);
                self.types(&def.result);
                self.exprs(&def.body);
            }
            DefinitionKind::TypeAlias { type_params, ty, .. } => {
                self.header(type_params, &[]);
                self.ty(ty);
            }
            DefinitionKind::Constructor(constructor) => {
                self.header(&[], &constructor.clauses);
                self.exprs(constructor.delegation.iter().flat_map(|list| &list.args).map(|arg| &arg.value));
                self.expr(&constructor.rest);
            }
            DefinitionKind::Export(export) => self.path(&export.prefix),
            DefinitionKind::Class(class) => self.class(class),
            DefinitionKind::Given(given) => {
                self.header(&given.type_params, &given.clauses);
                match &given.body {
                    ast::GivenBody::Alias { ty, value } => {
                        self.ty(ty);
                        self.exprs(value);
                    }
                    ast::GivenBody::Instance(template) => self.template(template),
                }
            }
            DefinitionKind::Extension(extension) => {
                self.header(&extension.type_params, &extension.clauses);
                extension.methods.iter().for_each(|method| self.definition(method));
            }
        }
    }

    fn pattern(&mut self, pattern: &ast::Pattern) {
        match &pattern.kind {
            PatternKind::Stable(path) => self.path(path),
            PatternKind::Constructor { path, type_args, args } => {
                self.path(path);
                self.types(type_args);
                args.iter().for_each(|arg| self.pattern(arg));
            }
            PatternKind::Tuple(parts)
            | PatternKind::Interpolated { args: parts, .. }
            | PatternKind::Alternatives(parts) => parts.iter().for_each(|part| self.pattern(part)),
            PatternKind::Typed { pattern, ty } => {
                self.pattern(pattern);
                self.ty(ty);
            }
            PatternKind::Bind { pattern, .. } | PatternKind::Named { pattern, .. } => self.pattern(pattern),
            PatternKind::Given(ty) => self.ty(ty),
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Literal(_)
            | PatternKind::Rest(_)
            | PatternKind::Error => {}
        }
    }

    fn cases(&mut self, cases: &[ast::Case]) {
        for case in cases {
            self.pattern(&case.pattern);
            self.exprs(case.guard.iter().chain([&case.body]));
        }
    }

    fn expr(&mut self, expr: &ast::Expr) {
        match &expr.kind {
            ExprKind::Ident(name) => self.terms.push(name.name),
            ExprKind::Select { receiver, name } if matches!(receiver.kind, ExprKind::Super { parent: None, .. }) => {
                self.supers.push(name.name)
            }
            ExprKind::Interpolated(parts) => {
                for part in parts {
                    if let ast::StringPart::Splice { expr, .. } = part {
                        self.expr(expr);
                    }
                }
            }
            ExprKind::Select { receiver: inner, .. }
            | ExprKind::Prefix { operand: inner, .. }
            | ExprKind::EtaExpansion(inner)
            | ExprKind::Throw(inner)
            | ExprKind::Annotated { expr: inner, .. } => self.expr(inner),
            ExprKind::Apply { function, args } => {
                self.expr(function);
                self.exprs(args.args.iter().map(|arg| &arg.value));
            }
            ExprKind::TypeApply { function, args } => {
                self.expr(function);
                self.types(args);
            }
            ExprKind::Infix { left: first, right: second, .. }
            | ExprKind::Assign { target: first, value: second }
            | ExprKind::While { condition: first, body: second } => self.exprs([&**first, second]),
            ExprKind::Tuple(elements) | ExprKind::NamedTuple { elements, .. } => self.exprs(elements),
            ExprKind::Block(stmts) => self.stmts(stmts),
            ExprKind::Lambda { params, body, .. } => {
                self.types(params.iter().flat_map(|param| &param.ty));
                self.expr(body);
            }
            ExprKind::PolymorphicLambda { params, body } => {
                self.header(params, &[]);
                self.expr(body);
            }
            ExprKind::Cases(cases) => self.cases(cases),
            ExprKind::New(template) => self.template(template),
            ExprKind::If { condition, then_branch, else_branch } => {
                self.exprs([&**condition, then_branch].into_iter().chain(else_branch.as_deref()))
            }
            ExprKind::For { enumerators, body, .. } => {
                for enumerator in enumerators {
                    match enumerator {
                        Enumerator::Generator { pattern, source: value, .. } | Enumerator::Value { pattern, value } => {
                            self.pattern(pattern);
                            self.expr(value);
                        }
                        Enumerator::Guard(guard) => self.expr(guard),
                    }
                }
                self.expr(body);
            }
            ExprKind::Match { scrutinee, cases } => {
                self.expr(scrutinee);
                self.cases(cases);
            }
            ExprKind::Try { body, cases, finalizer } => {
                self.expr(body);
                self.cases(cases);
                self.exprs(finalizer.as_deref());
            }
            ExprKind::Return(value) => self.exprs(value.as_deref()),
            ExprKind::Ascription { expr, ty } => {
                self.expr(expr);
                self.ty(ty);
            }
            ExprKind::Literal(_) | ExprKind::This(_) | ExprKind::Super { .. } | ExprKind::Error => {}
        }
    }
}

/// The `C` of `C` or `a.b.C`.
pub fn bare_type_name(ty: &ast::Type) -> Option<Symbol> {
    match &ty.kind {
        TypeKind::Named { path, args } if args.is_empty() => Some(path.last()?.name),
        _ => None,
    }
}
