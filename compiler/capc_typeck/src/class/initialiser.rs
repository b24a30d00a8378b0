//! Constructing instances: `new`, anonymous classes, and what a class runs when it is constructed.

use super::secondary_constructors::ParentCall;
use crate::call::{Callable, Reference, Step, Steps};
use crate::checker::Checker;
use crate::infer::{Substitution, Subtyping};
use crate::names::TypeName;
use crate::symbols::{Access, Action, Flavor, Items, ident};
use crate::tree::{Annotation, Args, Expr, ExprKind, Group, Stmt};
use crate::types::{ClassId, Shape, Type};
use capc_core::{Builtin, ClassKind, Prim};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl<'a> Checker<'a> {
    /// Fills in the class's `init`.
    pub fn check_class(&mut self, class: ClassId) {
        if std::mem::replace(&mut self.symbols[class].is_checked, true) {
            return;
        }
        self.complete_parents(class);
        let mut init = Vec::new();
        for (index, term) in self.symbols[class].params.clone().into_iter().enumerate() {
            let param = self.class_param(class, index);
            if let (Some(member), Some(var), true) =
                (self.symbols[term].member(), param.var, self.symbols[term].is_mutable)
            {
                init.push(Stmt::InitField(member, Expr::var(var, param.ty.ty, param.span)));
            }
        }
        self.initialise_parents(class, &mut init);
        for action in std::mem::take(&mut self.symbols[class].actions) {
            match action {
                Action::Statement(expr, scope) => init.push(self.initialising_statement(class, expr, scope)),
                Action::Value(term) => {
                    self.check_body(term);
                    if let Some(member) = self.symbols[term].member() {
                        init.extend(self.symbols[term].body.take().map(|value| Stmt::InitField(member, *value)));
                    }
                }
                Action::Group(_) => {}
            }
        }
        init.shrink_to_fit();
        self.program.classes[class].init = init;
    }

    fn initialise_parents(&mut self, class: ClassId, init: &mut Vec<Stmt>) {
        let superclass = self.program.superclass(class);
        let mut ancestors = self.program.classes[class].linearization.clone();
        ancestors.retain(|&ancestor| {
            !self.program.is_trait(class)
                && superclass.is_none_or(|superclass| ancestor == superclass || !self.derives(superclass, ancestor))
        });
        ancestors.reverse();
        ancestors.sort_by_key(|&ancestor| self.program.is_trait(ancestor));
        let parents = self.symbols[class].parents.clone();
        for (parent, syntax) in &parents {
            if let Some(args) = syntax.and_then(|syntax| syntax.args.iter().find(|args| !args.args.is_empty()))
                && !ancestors.contains(parent)
            {
                self.reports.error(
                    codes::PARENT,
                    args.span,
                    "only the first class that extends a trait or a class passes it arguments",
                );
            }
        }
        for ancestor in ancestors {
            let syntax = parents.iter().find(|(parent, _)| *parent == ancestor).and_then(|(_, syntax)| *syntax);
            let early = self.symbols[class].parent_calls.iter().position(|(parent, _)| *parent == ancestor);
            let call = match (early, self.symbols[class].bases.get(&ancestor).cloned()) {
                (Some(index), _) => self.symbols[class].parent_calls.swap_remove(index).1,
                (None, Some(args)) => self.parent_call(class, ancestor, Some(&args), syntax, None),
                (None, None) => continue,
            };
            let ParentCall { before, call, after } = self.expand_parent_call(class, call);
            init.extend(before);
            init.push(match call.kind {
                ExprKind::New(class, args) => Stmt::InitParent { class, args: args.values, span: call.span },
                _ => Stmt::Expr(call),
            });
            init.extend(after);
        }
    }

    /// The call of an ancestor's constructor, as an `ExprKind::New`.
    pub(super) fn parent_call(
        &mut self,
        class: ClassId,
        parent: ClassId,
        type_args: Option<&[Type]>,
        syntax: Option<&'a ast::Parent>,
        expected: Option<&Type>,
    ) -> Expr {
        let span = syntax.map_or(self.program.classes[class].name.span, |syntax| syntax.span);
        let scope = self.signature(self.symbols[class].constructor).scope;
        let types = type_args.map(|args| args.iter().cloned().map(Annotation::inferred).collect());
        self.isolated(scope, |this| {
            let outer = this.outer_for(parent, syntax.map(|syntax| &syntax.ty), span);
            this.call_constructor(parent, outer, types, syntax.map_or(&[], |syntax| &syntax.args), expected, span)
        })
    }

    fn outer_for(&mut self, class: ClassId, written: Option<&ast::Type>, span: Span) -> Option<Expr> {
        let path = match written.map(|ty| &ty.kind) {
            Some(ast::TypeKind::Named { path, .. }) => &path[..],
            _ => &[],
        };
        self.outer_in_path(class, path, span).or_else(|| self.enclosing_outer(class, span))
    }

    /// The outer object that the path to an inner class names, or implies.
    pub fn outer_in_path(&mut self, class: ClassId, path: &[Ident], span: Span) -> Option<Expr> {
        let outer = self.symbols[class].outer?.class;
        let (name, prefix) = path.split_last()?;
        let found = match prefix {
            [] => self
                .lookup_type(name.name)
                .and_then(|(_, frame)| self.receiver_in_frame(frame, &[self.symbols[class].constructor], span)),
            _ => {
                let reference = self.path_reference(prefix);
                Some(self.apply(reference, Steps::new(), None, span))
            }
        };
        found.filter(|found| self.args_as(&found.ty, outer).is_some())
    }

    fn call_constructor(
        &mut self,
        class: ClassId,
        outer: Option<Expr>,
        types: Option<Vec<Annotation>>,
        args: &'a [ast::Arguments],
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let name = Ident { name: self.program.classes[class].name.text, span };
        let callable = Callable::new(outer, self.constructors_of(class), name);
        self.apply(Callable { types, is_new: true, ..callable }.into(), constructor_steps(args, span), expected, span)
    }

    pub fn new_expression(&mut self, template: &'a ast::Template, expected: Option<&Type>, span: Span) -> Expr {
        let ([parent], None) = (&template.parents[..], &template.body) else {
            return self.anonymous_class(template, expected, span);
        };
        let steps = constructor_steps(&parent.args, span);
        let Some((class, types)) = self.constructed_class(&parent.ty) else { return self.abandon(steps, span) };
        let info = &self.symbols[class];
        let builtin = self.program.classes[class].builtin;
        let is_hidden =
            builtin.is_some() || self.symbols[info.constructor].access != Access::Public && !self.scopes.in_library();
        if builtin == Some(Builtin::Array) {
            return self.new_array(types, steps, expected, span);
        }
        if builtin == Some(Builtin::AnyRef) {
            return self.anonymous_class(template, expected, span);
        }
        // Where a library class hides its constructor, `apply` stands in for it.
        if is_hidden
            && !self.sources.is_user_code(self.program.classes[class].span)
            && let Some(companion) = info.companion
            && let Flavor::Object(object) = self.symbols[companion].flavor
            && let applies = self.accessible_members(companion, "apply".into())
            && !applies.is_empty()
        {
            let name = Ident { name: self.symbols[object].name, span: parent.ty.span };
            let callable = Callable::new(Some(self.object_value(object, span)), applies, name);
            return self.apply(
                Callable { types: types.filter(|types| !types.is_empty()), ..callable }.into(),
                steps,
                expected,
                span,
            );
        }
        if builtin.is_some() || self.program.classes[class].kind != ClassKind::Concrete {
            self.reports.add(self.not_constructible(class, parent.ty.span));
            return self.abandon(steps, span);
        }
        let outer = self.outer_for(class, Some(&parent.ty), span);
        self.call_constructor(class, outer, types, &parent.args, expected, span)
    }

    /// The class after `new`, and its type arguments if they are written.
    fn constructed_class(&mut self, ty: &'a ast::Type) -> Option<(ClassId, Option<Vec<Annotation>>)> {
        if let ast::TypeKind::Named { path, .. } = &ty.kind
            && self.omits_type_args(ty)
            && let TypeName::Class(class) = self.type_name(path)?.name
        {
            return Some((class, None));
        }
        match self.written_type(ty).shape {
            Shape::Class(class, args) => {
                Some((class, Some(args.iter().map(|arg| Annotation::written(arg.clone(), ty.span)).collect())))
            }
            Shape::Error => None,
            _ => {
                self.reports.error(codes::NOT_CONSTRUCTIBLE, ty.span, "only a class can be constructed");
                None
            }
        }
    }

    fn new_array(
        &mut self,
        types: Option<Vec<Annotation>>,
        mut steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let array = self.library.builtin_class(Builtin::Array);
        let Some(length) = self.sole_argument(&mut steps, ident("Array", span)) else {
            return self.abandon(steps, span);
        };
        let length = self.check_operand(length, &self.library.builtin(Builtin::Int));
        let types = types.unwrap_or_else(|| {
            let params = self.type_params(array);
            self.instantiate(&params, &mut Substitution::default(), span)
                .into_iter()
                .map(Annotation::inferred)
                .collect()
        });
        let ty = Type::class(array, types.iter().map(|arg| arg.ty.clone()));
        let value = Expr::new(ExprKind::Prim(Prim::ArrayNew, Args { types, values: vec![length] }), ty, span);
        self.apply(Reference::Value(value), steps, expected, span)
    }

    pub fn not_constructible(&self, class: ClassId, span: Span) -> Diagnostic {
        let name = self.program.class_name(class);
        let error = |message: String| Diagnostic::error(codes::NOT_CONSTRUCTIBLE, span, message);
        match self.program.classes[class].builtin {
            Some(builtin) if builtin.is_platform() => {
                error(format!("`{name}` is a capability, which no program can make"))
                    .help("take it as a parameter, which `main` is given")
            }
            Some(_) => error(format!("`{name}` is built in, and cannot be constructed")),
            None if self.symbols[class].flavor == Flavor::Enum => {
                error(format!("`{name}` is an enum: only its cases can be constructed"))
            }
            None => error(format!("`{name}` is abstract, and cannot be constructed"))
                .help(format!("construct a subclass, or write `new {name} {{ … }}` with its missing members")),
        }
    }

    pub fn anonymous_class(&mut self, template: &'a ast::Template, expected: Option<&Type>, span: Span) -> Expr {
        let name_span = template.parents.first().map_or(span, |parent| Span { end: parent.ty.span.end, ..span });
        let class = self.declare_anonymous_class(name_span);
        self.program.classes[class].span = span;
        self.symbols[class].expected = expected.cloned();
        let mut items = Items { classes: vec![class], ..Items::default() };
        self.enter_body(class, template, &mut items);
        let group = self.take_group(&items);
        self.instance_of_anonymous(class, group, expected, span)
    }

    /// Has the type of the first parent that suits `expected`.
    pub fn instance_of_anonymous(&mut self, class: ClassId, group: Group, expected: Option<&Type>, span: Span) -> Expr {
        let parents: Vec<_> = self.program.classes[class].parents.iter().map(|parent| parent.ty.clone()).collect();
        let suited =
            parents.iter().find(|parent| expected.is_some_and(|expected| self.could_conform(parent, expected)));
        let ty = match suited.or(parents.first()) {
            _ if self.symbols[class].has_broken_parent => Type::ERROR,
            _ if let Some(all) = expected.filter(|expected| {
                self.solver.intersection_parts(expected).is_some()
                    && self.conforms(&self.program.this_type(class), expected)
            }) =>
            {
                all.clone()
            }
            Some(parent) => parent.clone(),
            None => self.library.builtin(Builtin::AnyRef),
        };
        let instance = Expr::new(ExprKind::New(class, Args::default()), self.program.this_type(class), span);
        Expr::new(ExprKind::Block(vec![Stmt::Group(group)], Box::new(instance)), ty, span)
    }
}

/// `new C` has an empty argument list.
fn constructor_steps(args: &[ast::Arguments], span: Span) -> Steps<'_> {
    let mut steps: Steps = args.iter().map(Step::written).collect();
    if args.iter().all(|args| args.using) {
        steps.push_front(Step::operands([], span));
    }
    steps
}
