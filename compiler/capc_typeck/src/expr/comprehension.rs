//! `for`, as calls of `foreach`, `map`, `flatMap` and `withFilter`.
//!
//! ```text
//! for x <- xs; y = f(x); if y > 0; z <- g(y) yield z
//! xs.map(x => (x, f(x))).withFilter((x, y) => y > 0).flatMap((x, y) => g(y).map(z => z))
//! ```
//!
//! No syntax is made for the lambdas. Each is a `Continuation`, which is checked once its method gives it a type.

mod guards;

use super::LambdaParam;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::infer::Solving;
use crate::pattern::bound_names;
use crate::symbols::ident;
use crate::tree::{Case, Expr, ExprKind, PatternKind, Stmt};
use crate::types::{FunctionStyle, Type};
use ast::Enumerator;
use capc_core::Literal;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

/// What follows a generator.
#[derive(Clone, Copy)]
struct Rest<'a> {
    enumerators: &'a [Enumerator],
    body: &'a ast::Expr,
    yields: bool,
}

impl Rest<'_> {
    fn is_nested(self) -> bool {
        self.enumerators.iter().any(|enumerator| matches!(enumerator, Enumerator::Generator { .. }))
    }

    /// Whether a guard follows a definition before the next generator.
    fn guards_a_definition(self) -> bool {
        let own = self.enumerators.iter().take_while(|enumerator| !matches!(enumerator, Enumerator::Generator { .. }));
        own.skip_while(|enumerator| matches!(enumerator, Enumerator::Guard(_)))
            .any(|enumerator| matches!(enumerator, Enumerator::Guard(_)))
    }
}

/// How an element gets its names.
#[derive(Clone)]
enum Binder<'a> {
    Pattern(&'a ast::Pattern),
    /// The element is these values, packed, since a guard follows their definitions.
    Packed(Vec<Ident>),
}

enum Role<'a> {
    /// Tells whether the element matches.
    Matches,
    Guard(&'a ast::Expr),
    Pack(&'a [Enumerator], Vec<Ident>),
    /// For `collect`: passes over an element unless all the guards hold.
    Collect(&'a [Enumerator], Rest<'a>),
    /// For `flatMap`: gives nothing unless all the guards hold.
    Expand(&'a [Enumerator], Rest<'a>),
    /// `skips` passes over an element that does not match.
    Run {
        rest: Rest<'a>,
        skips: bool,
    },
}

/// A function that a `for` passes to one of its methods. Like a lambda, it waits for its expected type.
pub struct Continuation<'a> {
    binder: Binder<'a>,
    role: Role<'a>,
    pub span: Span,
}

impl<'a> Checker<'a> {
    pub(super) fn comprehension(
        &mut self,
        enumerators: &'a [Enumerator],
        body: &'a ast::Expr,
        yields: bool,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let value = self.enumerate(Rest { enumerators, body, yields }, expected);
        Expr { span, ..value }
    }

    fn enumerate(&mut self, all: Rest<'a>, expected: Option<&Type>) -> Expr {
        let Some((first, enumerators)) = all.enumerators.split_first() else {
            return if all.yields {
                self.infer(all.body, expected)
            } else {
                self.check(all.body, &self.library.unit_type())
            };
        };
        let rest = Rest { enumerators, ..all };
        match first {
            Enumerator::Generator { pattern, source, filters } => {
                self.generator(pattern, source, *filters, rest, expected)
            }
            Enumerator::Value { pattern, value } => {
                self.define(pattern, value, expected, |this, expected| this.enumerate(rest, expected))
            }
            Enumerator::Guard(guard) => {
                let (condition, span) = (self.condition(guard), guard.span.to(all.body.span));
                let body = self.enumerate(rest, None);
                Expr::branch(
                    condition,
                    self.coerce(body, &self.library.unit_type()),
                    self.library.unit(span),
                    self.library.unit_type(),
                    span,
                )
            }
        }
    }

    fn define(
        &mut self,
        pattern: &'a ast::Pattern,
        value: &'a ast::Expr,
        expected: Option<&Type>,
        then: impl FnOnce(&mut Self, Option<&Type>) -> Expr,
    ) -> Expr {
        let value = match &pattern.kind {
            ast::PatternKind::Typed { ty, .. } => self.ascription(value, ty, value.span),
            _ => self.infer_settled(value),
        };
        self.in_new_scope(|this| match plain_name(pattern) {
            Some(name) => {
                let var = this.bind(name, value.ty.clone());
                then(this, expected).after(vec![Stmt::inferred_val(var, value)])
            }
            None => this.match_one(value, pattern, expected, then, None),
        })
    }

    fn match_one(
        &mut self,
        value: Expr,
        pattern: &'a ast::Pattern,
        expected: Option<&Type>,
        then: impl FnOnce(&mut Self, Option<&Type>) -> Expr,
        otherwise: Option<Literal>,
    ) -> Expr {
        let written = pattern.span;
        let (pattern, body) =
            self.in_new_scope(|this| (this.pattern(pattern, &value.ty), this.after_pattern(expected, then)));
        let (ty, span) = (body.ty.clone(), pattern.span);
        if self.body.plain_generators.remove(&written) && self.can_fail(&pattern, &value.ty) {
            self.refutable_generator(written, &value.ty, otherwise.is_some());
        }
        let mut cases = vec![Case { pattern, guard: None, body }];
        cases.extend(otherwise.map(|literal| Case::new(PatternKind::Wildcard, self.library.literal(literal, span))));
        Expr::new(ExprKind::Match(Box::new(value), cases), ty, span)
    }

    fn refutable_generator(&mut self, pattern: Span, element: &Type, is_skipped: bool) {
        let message = format!("this pattern does not match every `{}`", self.show(element, pattern));
        let outcome = if is_skipped { "is passed over" } else { "panics" };
        let warning = Diagnostic::warning(codes::REFUTABLE_GENERATOR, pattern, message)
            .note(format!("Scala refuses this; here an element that does not match {outcome}"));
        self.reports.add(warning.fix(
            "write `case` to pass over such elements",
            Span { end: pattern.start, ..pattern },
            "case ",
        ));
    }

    fn generator(
        &mut self,
        pattern: &'a ast::Pattern,
        source: &'a ast::Expr,
        filters: bool,
        mut rest: Rest<'a>,
        expected: Option<&Type>,
    ) -> Expr {
        let span = pattern.span.to(rest.body.span);
        let mut source = self.infer(source, None);
        let mut binder = Binder::Pattern(pattern);
        if !filters {
            self.body.plain_generators.insert(pattern.span);
        }
        let filters = filters || self.looks_refutable(pattern);
        if !rest.yields && !self.uses_own_with_filter(&source, rest) {
            return self.pass(
                source,
                "foreach",
                Continuation { binder, role: Role::Run { rest, skips: filters }, span },
                None,
            );
        }
        if filters {
            source = self.filter(source, Continuation { binder: binder.clone(), role: Role::Matches, span });
        }
        loop {
            let values =
                rest.enumerators.iter().take_while(|enumerator| matches!(enumerator, Enumerator::Value { .. })).count();
            let (values, [Enumerator::Guard(guard), later @ ..]) = rest.enumerators.split_at(values) else { break };
            if !values.is_empty() {
                let names = packed_names(&binder, values);
                let role = Role::Pack(values, names.clone());
                source = self.pass(source, "map", Continuation { binder, role, span }, None);
                binder = Binder::Packed(names);
            }
            rest.enumerators = &rest.enumerators[values.len()..];
            if let Some((method, role)) = self.fused_guards(&source, &binder, rest) {
                return self.pass(source, method, Continuation { binder, role, span }, expected);
            }
            source = self.filter(source, Continuation { binder: binder.clone(), role: Role::Guard(guard), span });
            rest.enumerators = later;
        }
        let continuation = Continuation { binder, role: Role::Run { rest, skips: false }, span };
        if !rest.yields {
            return self.pass(source, "foreach", continuation, None);
        }
        self.pass(source, if rest.is_nested() { "flatMap" } else { "map" }, continuation, expected)
    }

    /// Elsewhere the guards of a `for … do` are plain conditions in its body, which no one can tell from `withFilter`.
    /// So they are where they would need a `map` that the class lacks.
    fn uses_own_with_filter(&mut self, source: &Expr, rest: Rest) -> bool {
        let ty = self.force(&source.ty);
        self.solver.class_of(&ty).is_some_and(|class| {
            let methods = self.accessible_members(class, "withFilter".into());
            methods.iter().any(|&method| self.sources.is_user_code(self.symbols[method].span))
                && !(rest.guards_a_definition() && self.accessible_members(class, "map".into()).is_empty())
        })
    }

    fn pass(&mut self, source: Expr, method: &str, continuation: Continuation<'a>, expected: Option<&Type>) -> Expr {
        let (name, span) = (ident(method, source.span), continuation.span);
        let steps = Steps::from([Step::operands([Operand::Continuation(Box::new(continuation))], span)]);
        self.call_member(source, name, steps, expected, span)
    }

    fn filter(&mut self, source: Expr, test: Continuation<'a>) -> Expr {
        let ty = self.force(&source.ty);
        let is_lazy = self
            .solver
            .class_of(&ty)
            .is_some_and(|class| !self.accessible_members(class, "withFilter".into()).is_empty());
        self.pass(source, if is_lazy { "withFilter" } else { "filter" }, test, None)
    }

    pub fn continuation(
        &mut self,
        Continuation { binder, role, span }: Continuation<'a>,
        expected: Option<&Type>,
    ) -> Expr {
        if let (&Binder::Pattern(pattern), &Role::Collect(guards, rest)) = (&binder, &role) {
            return self.collecting(pattern, guards, rest, expected);
        }
        let name = if let Binder::Pattern(pattern) = binder { plain_name(pattern) } else { None };
        let param = LambdaParam::untyped(name.unwrap_or(ident("element$", span)));
        let mut open = self.open_lambda(vec![param], FunctionStyle::Plain, expected, span);
        let (element, result) = (open.args.swap_remove(0), open.result.clone());
        let otherwise = match role {
            Role::Matches => Some(Literal::Boolean(false)),
            Role::Run { skips: true, .. } => Some(Literal::Unit),
            _ => None,
        };
        let run = |this: &mut Self, result: Option<&Type>| match role {
            Role::Matches => this.library.literal(Literal::Boolean(true), span),
            Role::Guard(guard) => this.condition(guard),
            Role::Pack(values, names) => this.define_and_pack(values, &names, span),
            Role::Expand(guards, rest) | Role::Collect(guards, rest) => this.expanding(guards, rest, result, span),
            Role::Run { rest, .. } if rest.yields => this.enumerate(rest, result),
            Role::Run { rest, .. } => {
                let body = this.enumerate(rest, None);
                this.coerce(body, &this.library.unit_type())
            }
        };
        let body = match binder {
            Binder::Pattern(_) if name.is_some() => run(self, result.as_ref()),
            Binder::Pattern(pattern) => self.match_one(element, pattern, result.as_ref(), run, otherwise),
            Binder::Packed(names) => {
                let values = names.iter().enumerate().map(|(index, &name)| {
                    let value = self.unpack(element.clone(), index, names.len());
                    Stmt::inferred_val(self.bind(name, value.ty.clone()), value)
                });
                let values = values.collect();
                run(self, result.as_ref()).after(values)
            }
        };
        self.close_lambda(open, body)
    }

    fn define_and_pack(&mut self, values: &'a [Enumerator], names: &[Ident], span: Span) -> Expr {
        match values {
            [Enumerator::Value { pattern, value }, later @ ..] => {
                self.define(pattern, value, None, |this, _| this.define_and_pack(later, names, span))
            }
            _ => self.pack(names, span),
        }
    }
}

fn plain_name(pattern: &ast::Pattern) -> Option<Ident> {
    match pattern.kind {
        ast::PatternKind::Variable(name) => Some(name),
        ast::PatternKind::Wildcard => Some(ident("_", pattern.span)),
        _ => None,
    }
}

/// The names that are in scope after the definitions.
fn packed_names(binder: &Binder, values: &[Enumerator]) -> Vec<Ident> {
    let mut names = match binder {
        Binder::Pattern(pattern) => bound_names(pattern),
        Binder::Packed(names) => names.clone(),
    };
    for value in values {
        if let Enumerator::Value { pattern, .. } = value {
            let added = bound_names(pattern);
            names.retain(|name| added.iter().all(|other| other.name != name.name));
            names.extend(added);
        }
    }
    names
}
