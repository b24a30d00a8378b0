//! Evidence about types. A given `A <:< B` or `A =:= B` lets a value of the type parameter `A` be used as a `B`.

use super::givens::Origin;
use super::indices::Need;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::expr::LambdaParam;
use crate::infer::{Solving, Subtyping};
use crate::names::FrameKind;
use crate::symbols::{Flavor, ident};
use crate::tree::Expr;
use crate::types::{Form, FunctionStyle, Shape, Type};
use capc_span::Span;

impl Checker<'_> {
    /// The value as the first other type that evidence in scope gives it, and that passes the test.
    pub fn by_evidence(&mut self, value: &Expr, test: impl Fn(&mut Self, &Type) -> bool) -> Option<Expr> {
        if !matches!(self.solver.shape(&value.ty), Shape::Param(_)) {
            return None;
        }
        let (class, span) = (self.library_class("<:<")?, value.span);
        let evidence = self.find_in_frames(|this, frame| {
            if !matches!(this.scopes[frame].kind, FrameKind::Local(_) | FrameKind::Class { .. }) {
                return None;
            }
            this.givens_in_frame(frame, Need::Anything, span).into_iter().find_map(|given| {
                let declared = this.declared_result(given)?;
                this.args_as(&declared.ty, class)?;
                this.given_where(given, Origin::Frame(frame), span, |this, ty| {
                    this.args_as(ty, class).is_some_and(|args| {
                        this.solver.same_type(&value.ty, &args[0])
                            && !matches!(this.solver.shape(&args[1]), Shape::Infer(_))
                            && test(this, &args[1])
                    })
                })
            })
        })?;
        let steps = Steps::from([Step::operands([Operand::Typed(value.clone())], span)]);
        Some(self.call_member(evidence, ident("apply", Span { end: span.start, ..span }), steps, None, span))
    }

    /// The given `ValueOf[T]`, if `T` is the type of a literal or of an object.
    pub(super) fn only_value(&mut self, wanted: &Type, span: Span) -> Option<Expr> {
        let class = self.fetched_class("ValueOf")?;
        let args = self.args_as(wanted, class)?;
        self.solve_from_below(wanted);
        let ty = self.solver.head(&args[0]);
        let value = match &ty.shape {
            Shape::Erasable(erasable) if let Form::Literal(literal) = &erasable.form => {
                self.library.literal(literal.clone(), span)
            }
            &Shape::Class(own, _)
                if let Flavor::Object(object) = self.symbols[own].flavor
                    && self.symbols[own].outer.is_none() =>
            {
                self.object_value(object, span)
            }
            _ => return None,
        };
        let steps = Steps::from([Step::operands([Operand::Typed(value)], span)]);
        Some(self.construct(class, Some(&[ty]), steps, None, span))
    }

    /// In Scala, `A <:< B` is a function, so a subtype's values always have a given conversion to the supertype.
    pub(super) fn identity_given(&mut self, wanted: &Type, span: Span) -> Option<Expr> {
        let Shape::Function(function) = self.solver.head(wanted).shape else { return None };
        let [(_, param)] = &function.params[..] else { return None };
        if function.style != FunctionStyle::Plain
            || !function.type_params.is_empty()
            || !self.conforms(param, &function.result)
        {
            return None;
        }
        let mut open = self.open_lambda(
            vec![LambdaParam::untyped(ident("argument$", span))],
            FunctionStyle::Plain,
            Some(wanted),
            span,
        );
        let argument = open.args.swap_remove(0);
        Some(self.close_lambda(open, argument))
    }
}
