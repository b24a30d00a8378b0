//! Any node of the tree, with its children, for code that looks for something without knowing every form.

use super::{
    Arguments, Case, Definition, DefinitionKind, Enumerator, Expr, ExprKind, File, GivenBody, Param, ParamClause,
    Pattern, PatternKind, Stmt, StringPart, Template, Type, TypeKind, TypeParam,
};
use capc_span::Span;

#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    Definition(&'a Definition),
    Param(&'a Param),
    Expr(&'a Expr),
    Pattern(&'a Pattern),
    Type(&'a Type),
}

impl File {
    /// Its top-level definitions and statements.
    pub fn nodes(&self) -> Vec<Node<'_>> {
        let mut nodes = Children::default();
        self.packages.iter().for_each(|package| nodes.stmts(&package.stmts));
        nodes.0
    }
}

impl<'a> Node<'a> {
    pub fn span(self) -> Span {
        match self {
            Node::Definition(definition) => definition.span,
            Node::Param(param) => param.span,
            Node::Expr(expr) => expr.span,
            Node::Pattern(pattern) => pattern.span,
            Node::Type(ty) => ty.span,
        }
    }

    pub fn children(self) -> Vec<Node<'a>> {
        let mut children = Children::default();
        match self {
            Node::Definition(definition) => children.of_definition(definition),
            Node::Param(param) => {
                children.types([&param.ty]);
                children.exprs(&param.default);
            }
            Node::Expr(expr) => children.of_expr(expr),
            Node::Pattern(pattern) => children.of_pattern(pattern),
            Node::Type(ty) => children.of_type(ty),
        }
        children.0
    }

    /// This node and all below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().into_iter().rev());
            Some(node)
        })
    }
}

#[derive(Default)]
struct Children<'a>(Vec<Node<'a>>);

impl<'a> Children<'a> {
    fn types(&mut self, types: impl IntoIterator<Item = &'a Type>) {
        self.0.extend(types.into_iter().map(Node::Type));
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        self.0.extend(exprs.into_iter().map(Node::Expr));
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = &'a Pattern>) {
        self.0.extend(patterns.into_iter().map(Node::Pattern));
    }

    fn stmts(&mut self, stmts: &'a [Stmt]) {
        for stmt in stmts {
            match stmt {
                Stmt::Expr(expr) => self.exprs([expr]),
                _ => self.0.extend(stmt.definition().map(Node::Definition)),
            }
        }
    }

    fn header(&mut self, type_params: &'a [TypeParam], clauses: &'a [ParamClause]) {
        for param in type_params {
            self.types(param.lower.iter().chain(&param.upper).chain(param.context_bounds.iter().map(|it| &it.ty)));
        }
        self.0.extend(clauses.iter().flat_map(|clause| &clause.params).map(Node::Param));
    }

    fn arguments(&mut self, arguments: &'a Arguments) {
        self.exprs(arguments.args.iter().map(|argument| &argument.value));
    }

    fn template(&mut self, template: &'a Template) {
        for parent in &template.parents {
            self.types([&parent.ty]);
            parent.args.iter().for_each(|arguments| self.arguments(arguments));
        }
        self.types(template.self_type.iter().flat_map(|self_type| &self_type.types));
        self.stmts(template.body.as_deref().unwrap_or_default());
    }

    fn cases(&mut self, cases: &'a [Case]) {
        for case in cases {
            self.patterns([&case.pattern]);
            self.exprs(case.guard.iter().chain([&case.body]));
        }
    }

    fn of_definition(&mut self, definition: &'a Definition) {
        match &definition.kind {
            DefinitionKind::Val(val) => {
                self.types(&val.ty);
                self.exprs(&val.value);
            }
            DefinitionKind::PatternVal { pattern, ty, value, .. } => {
                self.patterns([pattern]);
                self.types(ty);
                self.exprs([value]);
            }
            DefinitionKind::Def(def) => {
                self.header(&def.type_params, &def.clauses);
                self.types(&def.result);
                self.exprs(&def.body);
            }
            DefinitionKind::TypeAlias { type_params, ty, .. } => {
                self.header(type_params, &[]);
                self.types([ty]);
            }
            DefinitionKind::Class(class) => {
                self.header(&class.type_params, &class.clauses);
                self.template(&class.template);
            }
            DefinitionKind::Given(given) => {
                self.header(&given.type_params, &given.clauses);
                match &given.body {
                    GivenBody::Alias { ty, value } => {
                        self.types([ty]);
                        self.exprs(value);
                    }
                    GivenBody::Instance(template) => self.template(template),
                }
            }
            DefinitionKind::Constructor(constructor) => {
                self.header(&[], &constructor.clauses);
                constructor.delegation.iter().for_each(|arguments| self.arguments(arguments));
                self.exprs([&constructor.rest]);
            }
            DefinitionKind::Export(_) => {}
            DefinitionKind::Extension(extension) => {
                self.header(&extension.type_params, &extension.clauses);
                self.0.extend(extension.methods.iter().map(Node::Definition));
            }
        }
    }

    fn of_expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Literal(_)
            | ExprKind::Ident(_)
            | ExprKind::This(_)
            | ExprKind::Super { .. }
            | ExprKind::Error => {}
            ExprKind::Interpolated(parts) => {
                for part in parts {
                    if let StringPart::Splice { expr, .. } = part {
                        self.exprs([expr]);
                    }
                }
            }
            ExprKind::Select { receiver: inner, .. }
            | ExprKind::Prefix { operand: inner, .. }
            | ExprKind::Annotated { expr: inner, .. }
            | ExprKind::EtaExpansion(inner)
            | ExprKind::Throw(inner) => self.exprs([&**inner]),
            ExprKind::Apply { function, args } => {
                self.exprs([&**function]);
                self.arguments(args);
            }
            ExprKind::TypeApply { function, args } => {
                self.exprs([&**function]);
                self.types(args);
            }
            ExprKind::Infix { left: first, right: second, .. }
            | ExprKind::Assign { target: first, value: second }
            | ExprKind::While { condition: first, body: second } => self.exprs([&**first, second]),
            ExprKind::Tuple(elements) | ExprKind::NamedTuple { elements, .. } => self.exprs(elements),
            ExprKind::Block(stmts) => self.stmts(stmts),
            ExprKind::Lambda { params, body, .. } => {
                self.types(params.iter().flat_map(|param| &param.ty));
                self.exprs([&**body]);
            }
            ExprKind::PolymorphicLambda { params, body } => {
                self.header(params, &[]);
                self.exprs([&**body]);
            }
            ExprKind::Cases(cases) => self.cases(cases),
            ExprKind::New(template) => self.template(template),
            ExprKind::If { condition, then_branch, else_branch } => {
                self.exprs([&**condition, then_branch].into_iter().chain(else_branch.as_deref()));
            }
            ExprKind::For { enumerators, body, .. } => {
                for enumerator in enumerators {
                    match enumerator {
                        Enumerator::Generator { pattern, source: value, .. } | Enumerator::Value { pattern, value } => {
                            self.patterns([pattern]);
                            self.exprs([value]);
                        }
                        Enumerator::Guard(condition) => self.exprs([condition]),
                    }
                }
                self.exprs([&**body]);
            }
            ExprKind::Match { scrutinee, cases } => {
                self.exprs([&**scrutinee]);
                self.cases(cases);
            }
            ExprKind::Try { body, cases, finalizer } => {
                self.exprs([&**body]);
                self.cases(cases);
                self.exprs(finalizer.as_deref());
            }
            ExprKind::Return(value) => self.exprs(value.as_deref()),
            ExprKind::Ascription { expr, ty } => {
                self.exprs([&**expr]);
                self.types([&**ty]);
            }
        }
    }

    fn of_pattern(&mut self, pattern: &'a Pattern) {
        match &pattern.kind {
            PatternKind::Constructor { type_args, args, .. } => {
                self.types(type_args);
                self.patterns(args);
            }
            PatternKind::Tuple(parts)
            | PatternKind::Alternatives(parts)
            | PatternKind::Interpolated { args: parts, .. } => self.patterns(parts),
            PatternKind::Typed { pattern, ty } => {
                self.patterns([&**pattern]);
                self.types([ty]);
            }
            PatternKind::Bind { pattern, .. } | PatternKind::Named { pattern, .. } => self.patterns([&**pattern]),
            PatternKind::Given(ty) => self.types([ty]),
            _ => {}
        }
    }

    fn of_type(&mut self, ty: &'a Type) {
        match &ty.kind {
            TypeKind::Named { args: parts, .. }
            | TypeKind::Tuple(parts)
            | TypeKind::NamedTuple { elements: parts, .. }
            | TypeKind::Union(parts)
            | TypeKind::Intersection(parts) => self.types(parts),
            TypeKind::Function(function) => {
                self.types(function.params.iter().map(|param| &param.ty).chain([&function.result]));
            }
            TypeKind::Polymorphic { params, result, .. } => {
                self.header(params, &[]);
                self.types([&**result]);
            }
            TypeKind::Capturing { ty: inner, .. }
            | TypeKind::ByName { result: inner, .. }
            | TypeKind::Annotated { ty: inner, .. }
            | TypeKind::Repeated(inner) => self.types([&**inner]),
            TypeKind::Throws { result, exceptions } => self.types([&**result].into_iter().chain(exceptions)),
            TypeKind::Wildcard { lower, upper } => self.types(lower.as_deref().into_iter().chain(upper.as_deref())),
            _ => {}
        }
    }
}
