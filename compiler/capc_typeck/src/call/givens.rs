//! The uses of givens, and what to say when a search fails. `given_search` has the search itself.

use super::given_search::{Doubt, Failure, MAX_SEARCH_DEPTH, MAX_SEARCH_STEPS, Search};
use crate::checker::Checker;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::names::{Prefix, ScopeId};
use crate::symbols::TermId;
use crate::tree::Expr;
use crate::types::{Shape, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;
use std::rc::Rc;

/// Where a given or an extension method was found.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Frame(ScopeId),
    Object(TermId),
}

impl Checker<'_> {
    /// `user` is the def that needs it.
    pub fn given(&mut self, wanted: &Type, user: Option<Ident>, span: Span) -> Expr {
        let mut search = Search::at(span);
        let failure = match self.search_widely(wanted, &mut search) {
            Ok(given) => {
                if let Some(doubt) = search.doubt {
                    self.warn_of_given(doubt, wanted, span);
                }
                return given;
            }
            Err(failure) => failure,
        };
        self.solve_from_below(wanted);
        let shown = self.show(&Type::new(self.solver.head(wanted).shape), span);
        let error = match failure {
            Failure::Missing => {
                let error = self.missing_given(wanted, &shown, user, span);
                match search
                    .missing_part
                    .filter(|part| !self.solver.is_open(part) && !self.solver.same_type(part, wanted))
                    .filter(|part| !matches!(part.shape, Shape::Function(_)))
                {
                    Some(part) => error
                        .note(format!("one could be made from a given `{}`", self.show(&Type::new(part.shape), span))),
                    None => error,
                }
            }
            Failure::Ambiguous(a, b) => {
                let error =
                    Diagnostic::error(codes::AMBIGUOUS_GIVEN, span, format!("more than one given `{shown}` fits here"));
                let spans = [a, b]
                    .map(|term| self.symbols[term].span)
                    .into_iter()
                    .filter(|span| self.sources.is_user_code(*span));
                spans.fold(error, |error, span| error.label(span, "this one fits")).help("pass one with `(using …)`")
            }
            Failure::Limit => {
                Diagnostic::error(codes::GIVEN_SEARCH, span, format!("the search for a given `{shown}` is too large"))
                    .note(format!("a search may try {MAX_SEARCH_STEPS} givens, nested {MAX_SEARCH_DEPTH} deep"))
                    .help("define a given for a part of the type, or pass one with `(using …)`")
            }
        };
        self.solver.poison(wanted);
        self.reports.refuse(error)
    }

    fn warn_of_given(&mut self, doubt: Doubt, wanted: &Type, span: Span) {
        let shown = self.show(&Type::new(self.solver.head(wanted).shape), span);
        let (message, taken, (other, label)) = match doubt {
            Doubt::Ambiguous { taken, other } => (
                format!("more than one given fits in the search for `{shown}`"),
                taken,
                (other, "this one fits as well"),
            ),
            Doubt::Hidden { taken, by } => (
                format!("the given `{}` is hidden by another of its name", self.symbols.term_name(taken)),
                taken,
                (by, "this one hides it"),
            ),
        };
        let mut warning = Diagnostic::warning(codes::DOUBTFUL_GIVEN, span, message);
        for (term, label) in [(taken, "this one is taken"), (other, label)] {
            if self.sources.is_user_code(self.symbols[term].span) {
                warning = warning.label(self.symbols[term].span, label);
            }
        }
        self.reports.add(warning.note("Scala refuses this").help("pass the one that is meant with `(using …)`"));
    }

    pub fn has_given(&mut self, wanted: &Type, span: Span) -> bool {
        self.probe(|this| this.search_widely(wanted, &mut Search::at(span)).is_ok())
    }

    pub(super) fn receiver_from(&mut self, origin: Origin, term: TermId, span: Span) -> Option<Expr> {
        match origin {
            Origin::Frame(frame) => self.receiver_in_frame(frame, &[term], span),
            Origin::Object(object) if self.needs_receiver(term) => {
                let holder = Prefix::Value(Rc::new(self.object_value(object, span)));
                self.exported_receiver(holder, term, Ident { name: self.symbols[term].name, span })
            }
            Origin::Object(_) => None,
        }
    }

    /// Its receiver, its type arguments, their substitution, and its result.
    pub(super) fn instantiate_given(
        &mut self,
        given: TermId,
        origin: Origin,
        span: Span,
    ) -> (Option<Expr>, Vec<Type>, Substitution, Type) {
        let receiver = self.receiver_from(origin, given, span);
        let mut substitution = match (&receiver, self.symbols[given].owner) {
            (Some(receiver), Some(owner)) => self.seen_from(&receiver.ty, owner),
            _ => Substitution::default(),
        };
        let (signature, result) = (self.signature(given), self.result_type(given, span));
        let types = self.instantiate(&signature.type_params, &mut substitution, span);
        let result = self.solver.substitute(result.by_name_result().unwrap_or(&result), &substitution);
        (receiver, types, substitution, result)
    }

    /// An instance of the given whose type passes the test.
    pub(super) fn given_where(
        &mut self,
        given: TermId,
        origin: Origin,
        span: Span,
        test: impl FnOnce(&mut Self, &Type) -> bool,
    ) -> Option<Expr> {
        self.attempt_some(|this| this.use_given(given, origin, &mut Search::at(span), test).ok())
    }
}
