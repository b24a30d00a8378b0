//! Finding the given for a type: in the innermost scope that has one, or else in the type's companions.

use super::indices::Need;
use crate::call::Operand;
use crate::checker::Checker;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::names::ScopeId;
use crate::symbols::{Target, TermId};
use crate::tree::{Annotation, Args, Expr};
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::Ident;

const MAX_SEARCH_DEPTH: usize = 100;
const MAX_SEARCH_STEPS: usize = 20_000;

/// Where a given or an extension method was found.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Frame(ScopeId),
    Object(TermId),
}

enum Failure {
    Missing,
    Ambiguous(TermId, TermId),
    Limit,
}

struct Search {
    span: Span,
    /// The givens whose parameters are being searched for, each with the type that it was tried for.
    open: Vec<(TermId, Type)>,
    steps: usize,
    /// The first parameter of a given for which nothing was found.
    missing_part: Option<Type>,
}

impl Search {
    fn at(span: Span) -> Search {
        Search { span, open: Vec::new(), steps: 0, missing_part: None }
    }
}

impl Checker<'_> {
    /// `user` is the def that needs it.
    pub fn given(&mut self, wanted: &Type, user: Option<Ident>, span: Span) -> Expr {
        let mut search = Search::at(span);
        let failure = match self.search(wanted, &mut search) {
            Ok(given) => return given,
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

    pub(super) fn has_given(&mut self, wanted: &Type, span: Span) -> bool {
        self.probe(|this| this.search(wanted, &mut Search::at(span)).is_ok())
    }

    /// Variables that the arguments so far have bounded are solved first, unless nothing is found that way.
    fn search(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        if self.solver.has_error(wanted) {
            self.solver.poison(wanted);
            return Ok(Expr::error(search.span));
        }
        if !self.solver.is_open(wanted) {
            return self.search_levels(wanted, search);
        }
        let solved = self.attempt_result(|this| {
            this.solve_from_below(wanted);
            this.search_levels(wanted, search)
        });
        match solved {
            Err(Failure::Missing) => self.search_levels(wanted, search),
            found => found,
        }
    }

    fn attempt_result(&mut self, step: impl FnOnce(&mut Self) -> Result<Expr, Failure>) -> Result<Expr, Failure> {
        let mut failure = Failure::Missing;
        self.attempt_some(|this| step(this).map_err(|error| failure = error).ok()).ok_or(failure)
    }

    fn search_levels(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        let lexical = self.find_in_frames(|this, frame| {
            let givens = this.givens_in_frame(frame, Need::Instance(wanted), search.span);
            let candidates = givens.into_iter().map(|given| (given, Origin::Frame(frame))).collect();
            Some(this.search_level(candidates, wanted, search))
                .filter(|outcome| !matches!(outcome, Err(Failure::Missing)))
        });
        lexical.unwrap_or_else(|| {
            let mut candidates = Vec::new();
            for (object, class) in self.implicit_scope(wanted) {
                candidates.extend(self.member_givens(class).into_iter().map(|given| (given, Origin::Object(object))));
            }
            self.search_level(candidates, wanted, search)
        })
    }

    fn search_level(
        &mut self,
        mut candidates: Vec<(TermId, Origin)>,
        wanted: &Type,
        search: &mut Search,
    ) -> Result<Expr, Failure> {
        candidates.retain(|&(given, origin)| self.may_supply(given, origin, wanted, search));
        if candidates.len() > 1 {
            let mut failure = Failure::Missing;
            candidates.retain(|&(given, origin)| match self.probe(|this| this.supply(given, origin, wanted, search)) {
                Ok(_) => true,
                Err(Failure::Missing) => false,
                Err(other) => {
                    failure = other;
                    false
                }
            });
            if candidates.is_empty() || matches!(failure, Failure::Limit) {
                return Err(failure);
            }
            let all = candidates.clone();
            candidates.retain(|&(given, _)| !all.iter().any(|&(other, _)| self.outranks(other, given)));
            if candidates.is_empty() {
                candidates = all;
            }
        }
        match candidates[..] {
            [] => Err(Failure::Missing),
            [(a, _), (b, _), ..] if a != b && self.builtin_of(wanted) != Some(Builtin::CanThrow) => {
                Err(Failure::Ambiguous(a, b))
            }
            [(given, origin), ..] => self.attempt_result(|this| this.supply(given, origin, wanted, search)),
        }
    }

    /// Whether its type fits, and trying it would not start a loop.
    fn may_supply(&mut self, given: TermId, origin: Origin, wanted: &Type, search: &Search) -> bool {
        let result = self.result_type(given, search.span);
        if let (Shape::Class(class, _), Shape::Class(needed, _)) = (&result.shape, self.solver.shape(wanted).clone())
            && !matches!(self.program.classes[needed].builtin, Some(Builtin::AnyRef | Builtin::Matchable))
            && !self.derives(*class, needed)
        {
            return false;
        }
        let loops = search.open.iter().any(|(open, earlier)| {
            *open == given
                && (self.solver.same_type(earlier, wanted)
                    || self.solver.type_size(wanted) > self.solver.type_size(earlier))
        });
        !loops
            && self.probe(|this| {
                let (_, _, _, result) = this.instantiate_given(given, origin, search.span);
                this.conforms(&result, wanted)
            })
    }

    fn outranks(&mut self, a: TermId, b: TermId) -> bool {
        let mut is_as_specific = |a: TermId, b: TermId| {
            self.probe(|this| {
                let (own, others) = (this.result_type(a, Span::NONE), this.result_type(b, Span::NONE));
                let mut substitution = Substitution::default();
                let signature = this.signature(b);
                this.instantiate(&signature.type_params, &mut substitution, Span::NONE);
                let others = this.declared_given_type(b, others);
                let others = this.solver.substitute(&others, &substitution);
                this.conforms(&own, &others)
            })
        };
        let by_type = i8::from(is_as_specific(a, b)) - i8::from(is_as_specific(b, a));
        let by_owner = i8::from(self.owner_derives(a, b)) - i8::from(self.owner_derives(b, a));
        by_type + by_owner > 0
            || by_type + by_owner == 0 && self.signature(a).params.is_empty() && !self.signature(b).params.is_empty()
    }

    /// A given with members has a class of its own, but ranks as its parent.
    fn declared_given_type(&mut self, given: TermId, result: Type) -> Type {
        let Some(class) = self.symbols[given].object_class() else { return result };
        self.complete_parents(class);
        self.program.classes[class].parents.first().map_or(result, |parent| parent.ty.clone())
    }

    pub(super) fn receiver_from(&mut self, origin: Origin, term: TermId, span: Span) -> Option<Expr> {
        match origin {
            Origin::Frame(frame) => self.receiver_in_frame(frame, &[term], span),
            Origin::Object(object) => self.needs_receiver(term).then(|| self.object_value(object, span)),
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

    fn supply(&mut self, given: TermId, origin: Origin, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        search.open.push((given, wanted.clone()));
        let outcome = self.use_given(given, origin, search, |this, result| this.conforms(result, wanted));
        search.open.pop();
        outcome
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

    fn use_given(
        &mut self,
        given: TermId,
        origin: Origin,
        search: &mut Search,
        test: impl FnOnce(&mut Self, &Type) -> bool,
    ) -> Result<Expr, Failure> {
        search.steps += 1;
        if search.steps > MAX_SEARCH_STEPS || search.open.len() > MAX_SEARCH_DEPTH {
            return Err(Failure::Limit);
        }
        let span = search.span;
        let (receiver, types, substitution, result) = self.instantiate_given(given, origin, span);
        if !test(self, &result) {
            return Err(Failure::Missing);
        }
        let signature = self.signature(given);
        if signature.type_params.len() + signature.params.len() == 0 {
            if let Target::Variable(var) = self.symbols[given].target {
                self.body.used_givens.insert(var);
            }
            return Ok(self.read(given, receiver, span));
        }
        let mut args = Args { types: types.into_iter().map(Annotation::inferred).collect(), values: Vec::new() };
        for param in &signature.params {
            let wanted = self.solver.substitute(&param.ty.ty, &substitution);
            let found = self.search(wanted.by_name_result().unwrap_or(&wanted), search);
            if found.is_err() && search.missing_part.is_none() {
                search.missing_part = Some(self.solver.resolve(&wanted));
            }
            args.values.push(self.single_argument(Operand::Typed(found?), &wanted));
        }
        Ok(self.emit(given, receiver, args, result, span))
    }
}
