//! The type arguments of a call: written, fixed by the receiver, or left to inference.

use super::apply::Call;
use crate::call::{Step, Steps};
use crate::checker::Checker;
use crate::infer::{Substitution, Subtyping};
use crate::symbols::{Parameter, Target, TermId};
use crate::tree::{Annotation, Expr};
use crate::types::{FunctionStyle, Shape, Type};
use capc_core::Builtin;

impl<'a> Checker<'a> {
    /// The substitution for the type parameters that the receiver fixes, and how many of the callee's own those are.
    pub fn receiver_substitution(&mut self, term: TermId, receiver: Option<&Expr>) -> (Substitution, usize) {
        match (self.symbols[term].target, receiver) {
            (Target::Member(member), Some(receiver)) => {
                (self.seen_from(&receiver.ty, self.program.members[member].owner), 0)
            }
            (Target::Constructor(class), Some(receiver)) => {
                let args = self.outer_type_args(class, Some(&receiver.ty));
                (Substitution::new(&self.program.classes[class].type_params, &args), args.len())
            }
            _ => (Substitution::default(), 0),
        }
    }

    /// Fails after an error.
    pub(super) fn type_arguments(&mut self, call: &mut Call, fixed: usize, steps: &mut Steps<'a>) -> bool {
        let signature = call.signature.clone();
        let params = &signature.type_params[..];
        let mut given: Vec<Option<Annotation>> = vec![None; params.len()];
        for (slot, param) in given.iter_mut().zip(&params[..fixed]) {
            *slot = Some(Annotation::inferred(self.solver.substitute(&Type::param(param.var), &call.substitution)));
        }
        let mut written_at = None;
        if let Some(types) = call.callable.types.take().filter(|types| types.len() == params.len()) {
            given = types.into_iter().map(Some).collect();
        } else if let Some(Step::Types(types, span)) =
            steps.pop_front_if(|step| params.len() > fixed && matches!(step, Step::Types(..)))
        {
            let named = signature.named_type_params().len();
            let own = named - signature.leading_type_params;
            let start = match types.len() {
                count if count == named - fixed => fixed,
                count if count == own && call.callable.has_subject => signature.leading_type_params,
                count if count == signature.leading_type_params && fixed == 0 => 0,
                count => {
                    self.reports.wrong_type_argument_count(
                        &call.callable.name.name,
                        if own > 0 { own } else { named },
                        count,
                        span,
                    );
                    return false;
                }
            };
            for ((slot, param), ty) in given.iter_mut().zip(params).skip(start).zip(types) {
                *slot = Some(Annotation::written(self.argument_for(param.var, ty), ty.span));
            }
            written_at = Some(span);
        }
        let known =
            params.iter().zip(&given).filter_map(|(param, arg)| Some((param.clone(), arg.as_ref()?.ty.clone())));
        let (known, known_args): (Vec<_>, Vec<_>) = known.unzip();
        call.substitution.extend(known.iter().map(|param| param.var), known_args.iter().cloned());
        let unknown: Vec<_> =
            params.iter().zip(&given).filter(|(_, arg)| arg.is_none()).map(|(param, _)| param.clone()).collect();
        let mut variables =
            self.instantiate(&unknown, &mut call.substitution, call.span).into_iter().map(Annotation::inferred);
        call.args.types = given.into_iter().filter_map(|arg| arg.or_else(|| variables.next())).collect();
        if let Some(span) = written_at {
            self.check_bounds(&known, &known_args, &call.substitution, span);
        }
        true
    }

    /// The body of an `Async.scope` often ends in a `fork`. If the result is unused, the task is dropped inside the scope.
    fn is_task_scope(&self, call: &Call) -> bool {
        let callee = call.term.map(|term| &self.symbols[term]);
        callee.is_some_and(|callee| callee.name.as_str() == "scope" && !self.sources.is_user_code(callee.span))
    }

    /// Lets the expected type bound the type arguments, unless the result may yet be converted to it.
    pub(super) fn anticipate_result(&mut self, call: &Call, expected: &Type) {
        // Of `Option[Int] | Option[String]`, only the arguments can say which side `Some(x)` is.
        let sides = self.solver.union_parts(&self.solver.guide(expected)).unwrap_or_default();
        if sides.iter().filter(|side| self.could_conform(&call.result, side)).count() > 1 {
            return;
        }
        let mut result = self.solver.head(&call.result);
        while let Shape::Function(function) = &result.shape
            && function.style == FunctionStyle::Context
        {
            result = self.solver.head(&function.result);
        }
        if let Shape::Infer(var) = result.shape {
            let target = self.solver.guide(expected);
            let origin = self.solver.origin(var);
            let is_nested = |param: &Parameter| {
                let ty = param.repeated.as_ref().unwrap_or(&param.ty.ty);
                matches!(ty.shape, Shape::Class(..))
                    && self.solver.contains(ty, &mut |shape| matches!(shape, Shape::Param(other) if *other == origin))
            };
            let is_discarded = self.builtin_of(&target) == Some(Builtin::Unit) && !self.is_task_scope(call);
            // The subject is checked already, so the expected type can only stand in the way of converting an element.
            let is_element = call.callable.has_subject
                && call.signature.params.first().is_some_and(is_nested)
                && (call.signature.params.len() == 1
                    || self.builtin_of(&call.signature.params[0].ty.ty).is_some()
                    || self.number_type(&target).is_some());
            if is_discarded
                || is_element
                || matches!(self.number_type(&target), Some(Builtin::Long | Builtin::Float | Builtin::Double))
                    && call.signature.params.iter().any(is_nested)
            {
                return;
            }
        }
        self.conforms(&result, expected);
    }
}
