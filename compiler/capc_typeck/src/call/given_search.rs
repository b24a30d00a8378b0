//! The search for a given of a type.
//!
//! Each scope is a level, together with the imports in it, and the companions of the type's classes are the last
//! level. The first level with a given that fits decides, and `given_ranking` chooses within it. A given fits if its
//! type does and its own parameters can be found, so for `Show[List[Int]]` with
//!
//! ```text
//! given int: Show[Int]
//! given list[T](using Show[T]): Show[List[T]]
//! ```
//!
//! the search tries `list`, which solves `T` as `Int`, then looks for `Show[Int]`, and gives `list[Int](using int)`.
//!
//! A given is not tried again inside its own search for the same type, nor for a larger one made of the same classes.
//! But if a by-name parameter lies between the two searches for one type, the inner one means the outer one's result.

use super::given_scopes::SelfUse;
use super::givens::Origin;
use super::indices::Need;
use crate::call::Operand;
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{Progress, Target, TermId, ident};
use crate::tree::{Annotation, Args, Def, DefKind, Expr, Function, Group, Stmt};
use crate::types::{Shape, Type, VarId};
use capc_core::Builtin;
use capc_span::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) const MAX_SEARCH_DEPTH: usize = 100;
pub(super) const MAX_SEARCH_STEPS: usize = 20_000;

pub(super) enum Failure {
    Missing,
    Ambiguous(TermId, TermId),
    Limit,
}

/// Why Scala would not have taken the given that was found.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    Ambiguous { taken: TermId, other: TermId },
    Hidden { taken: TermId, by: TermId },
}

#[derive(Clone, Copy)]
struct Candidate {
    given: TermId,
    origin: Origin,
    hidden_by: Option<TermId>,
}

/// A given whose parameters are being searched for.
struct Trial {
    given: TermId,
    wanted: Type,
    /// Whether the parameter now wanted is by-name.
    is_delayed: bool,
    /// The name of its result, once a search inside has used that.
    knot: Option<VarId>,
}

pub(super) struct Search {
    span: Span,
    open: Vec<Trial>,
    steps: usize,
    /// Whether the last resorts count: a given inside its own right side, and one that another of its name hides.
    is_wide: bool,
    has_passed_over: bool,
    /// The first parameter of a given for which nothing was found.
    pub missing_part: Option<Type>,
    pub doubt: Option<Doubt>,
}

impl Search {
    pub fn at(span: Span) -> Search {
        Search {
            span,
            open: Vec::new(),
            steps: 0,
            is_wide: false,
            has_passed_over: false,
            missing_part: None,
            doubt: None,
        }
    }
}

impl Checker<'_> {
    pub(super) fn search_widely(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        match self.search(wanted, search) {
            Err(Failure::Missing) if search.has_passed_over => {
                search.is_wide = true;
                self.search(wanted, search)
            }
            outcome => outcome,
        }
    }

    /// Variables that the arguments so far have bounded are solved first, unless nothing is found that way.
    fn search(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        if self.solver.has_error(wanted) {
            self.solver.poison(wanted);
            return Ok(Expr::error(search.span));
        }
        if let Some(knot) = self.knot(wanted, search) {
            return Ok(knot);
        }
        if let Some(outcome) = self.negation(wanted, search) {
            return outcome;
        }
        if let Some(value) = self.only_value(wanted, search.span) {
            return Ok(value);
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

    fn knot(&mut self, wanted: &Type, search: &mut Search) -> Option<Expr> {
        let delayed = search.open.iter().rposition(|trial| trial.is_delayed)?;
        let trial = search.open[..=delayed].iter_mut().find(|trial| self.solver.same_type(&trial.wanted, wanted))?;
        let var = *trial.knot.get_or_insert_with(|| self.program.new_var(ident("given$", search.span)));
        Some(Expr::var(var, wanted.clone(), search.span))
    }

    fn attempt_result(&mut self, step: impl FnOnce(&mut Self) -> Result<Expr, Failure>) -> Result<Expr, Failure> {
        let mut failure = Failure::Missing;
        self.attempt_some(|this| step(this).map_err(|error| failure = error).ok()).ok_or(failure)
    }

    fn search_levels(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        let (mut level, mut inner) = (Vec::new(), FxHashMap::default());
        let lexical = self.find_in_frames(|this, frame| {
            let givens = this.givens_in_frame(frame, Need::Instance(wanted), search.span).into_iter();
            level.extend(givens.map(|given| Candidate { given, origin: Origin::Frame(frame), hidden_by: None }));
            if level.is_empty() || matches!(this.scopes[frame].kind, FrameKind::Import(_)) {
                return None;
            }
            this.mark_hidden(&mut level, frame, &mut inner, search.span);
            match this.search_level(std::mem::take(&mut level), wanted, search) {
                Err(Failure::Missing) => None,
                outcome => Some(outcome),
            }
        });
        lexical.unwrap_or_else(|| {
            let mut candidates = Vec::new();
            for (object, class) in self.implicit_scope(wanted) {
                let givens = self.member_givens(class).into_iter();
                candidates.extend(givens.map(|given| Candidate {
                    given,
                    origin: Origin::Object(object),
                    hidden_by: None,
                }));
            }
            match self.search_level(candidates, wanted, search) {
                Err(Failure::Missing) => self.identity_given(wanted, search.span).ok_or(Failure::Missing),
                outcome => outcome,
            }
        })
    }

    /// A given hides those of its name further out, and one defined in this file also those imported beside it.
    /// `inner` has the givens so far, and `home` is the level's frame that is no import.
    fn mark_hidden(
        &self,
        level: &mut [Candidate],
        home: ScopeId,
        inner: &mut FxHashMap<Symbol, (TermId, ScopeId)>,
        span: Span,
    ) {
        // The library's givens stand for others of Scala's, so their names mean nothing.
        if self.scopes[home].in_library {
            return;
        }
        let frame_of = |candidate: &Candidate| match candidate.origin {
            Origin::Frame(frame) => frame,
            Origin::Object(_) => home,
        };
        let is_defined_here = |candidate: &Candidate| {
            frame_of(candidate) == home
                && (self.symbols[candidate.given].span.file == span.file
                    || !matches!(self.scopes[home].kind, FrameKind::Package(_)))
        };
        let (defined, others): (Vec<_>, Vec<_>) = level.iter_mut().partition(|candidate| is_defined_here(candidate));
        for candidate in defined.into_iter().chain(others) {
            let name = self.symbols[candidate.given].name;
            if name.ends_with('$') || name == "_" || self.self_use(candidate.given).is_some() {
                continue;
            }
            let (first, frame) = *inner.entry(name).or_insert((candidate.given, frame_of(candidate)));
            if frame != frame_of(candidate) && first != candidate.given {
                candidate.hidden_by = Some(first);
            }
        }
    }

    fn search_level(
        &mut self,
        mut candidates: Vec<Candidate>,
        wanted: &Type,
        search: &mut Search,
    ) -> Result<Expr, Failure> {
        candidates
            .retain(|&candidate| self.may_supply(candidate, wanted, search) && self.is_eligible(candidate, search));
        if candidates.iter().any(|candidate| candidate.hidden_by.is_none()) {
            candidates.retain(|candidate| candidate.hidden_by.is_none());
        }
        if candidates.len() > 1 && self.builtin_of(wanted) == Some(Builtin::CanThrow) {
            let depths: Vec<_> = candidates.iter().map(|it| self.depth_of_exception(it.given, wanted)).collect();
            let (deepest, mut depths) = (depths.iter().copied().max(), depths.into_iter());
            candidates.retain(|_| depths.next() == deepest);
        }
        if candidates.len() > 1 {
            self.keep_best(&mut candidates, wanted, search)?;
        }
        let Some(&taken) = candidates.first() else { return Err(Failure::Missing) };
        let mut doubt = taken.hidden_by.map(|by| Doubt::Hidden { taken: taken.given, by });
        // The capabilities of one `try` are never ambiguous.
        if let Some(other) = candidates.iter().find(|other| other.given != taken.given)
            && self.builtin_of(wanted) != Some(Builtin::CanThrow)
        {
            match (taken.origin, other.origin) {
                (Origin::Frame(a), Origin::Frame(b)) if a != b => {
                    doubt = Some(Doubt::Ambiguous { taken: taken.given, other: other.given })
                }
                _ => return Err(Failure::Ambiguous(taken.given, other.given)),
            }
        }
        let earlier = search.doubt;
        let found = self.attempt_result(|this| this.supply(taken, wanted, search));
        search.doubt = if found.is_ok() { doubt.or(search.doubt) } else { earlier };
        found
    }

    /// A `NotGiven[T]` is found exactly where a `T` is not.
    fn negation(&mut self, wanted: &Type, search: &mut Search) -> Option<Result<Expr, Failure>> {
        let args = self.args_as(wanted, self.fetched_class("NotGiven")?)?;
        let (doubt, missing_part) = (search.doubt, search.missing_part.clone());
        self.solve_from_below(wanted);
        let outcome = self.probe(|this| this.search(&args[0], search));
        (search.doubt, search.missing_part) = (doubt, missing_part);
        Some(match outcome {
            Err(Failure::Missing) => Ok(self.library_value("noGiven", search.span)),
            Err(Failure::Limit) => Err(Failure::Limit),
            Ok(_) | Err(Failure::Ambiguous(..)) => Err(Failure::Missing),
        })
    }

    fn is_eligible(&self, candidate: Candidate, search: &mut Search) -> bool {
        let is_last_resort = match self.self_use(candidate.given) {
            _ if matches!(candidate.origin, Origin::Object(_)) => false,
            Some(SelfUse::AtOnce) if search.open.iter().all(|trial| !trial.is_delayed) => return false,
            Some(_) => true,
            None => candidate.hidden_by.is_some(),
        };
        search.has_passed_over |= is_last_resort;
        search.is_wide || !is_last_resort
    }

    /// Keeps those whose parameters can be found, and that no other such outranks.
    fn keep_best(
        &mut self,
        candidates: &mut Vec<Candidate>,
        wanted: &Type,
        search: &mut Search,
    ) -> Result<(), Failure> {
        let (mut failure, doubt) = (Failure::Missing, search.doubt);
        candidates.retain(|&candidate| match self.probe(|this| this.supply(candidate, wanted, search)) {
            Ok(_) => true,
            Err(Failure::Missing) => false,
            Err(other) => {
                failure = other;
                false
            }
        });
        search.doubt = doubt;
        if candidates.is_empty() || matches!(failure, Failure::Limit) {
            return Err(failure);
        }
        let all = candidates.clone();
        candidates.retain(|candidate| {
            !all.iter().any(|other| other.given != candidate.given && self.outranks(other.given, candidate.given))
        });
        if candidates.is_empty() {
            *candidates = all;
        }
        Ok(())
    }

    /// Whether its type fits, and trying it would not start a loop.
    fn may_supply(&mut self, Candidate { given, origin, .. }: Candidate, wanted: &Type, search: &Search) -> bool {
        if self.symbols[given].progress == Progress::Running && self.declared_result(given).is_none() {
            return false;
        }
        let result = self.result_type(given, search.span);
        if let (Shape::Class(class, _), Some(needed)) = (&result.shape, self.key_class(wanted))
            && !self.derives(*class, needed)
        {
            return false;
        }
        let loops = search.open.iter().any(|trial| trial.given == given && self.diverges(&trial.wanted, wanted));
        !loops
            && self.probe(|this| {
                let (_, _, _, result) = this.instantiate_given(given, origin, search.span);
                this.conforms(&result, wanted)
            })
    }

    fn diverges(&self, earlier: &Type, wanted: &Type) -> bool {
        let classes = |ty: &Type| {
            let mut classes = FxHashSet::default();
            self.solver.contains(ty, &mut |shape| {
                if let Shape::Class(class, _) = shape {
                    classes.insert(*class);
                }
                false
            });
            classes
        };
        self.solver.same_type(earlier, wanted)
            || self.solver.type_size(wanted) > self.solver.type_size(earlier) && classes(wanted) == classes(earlier)
    }

    fn supply(
        &mut self,
        Candidate { given, origin, .. }: Candidate,
        wanted: &Type,
        search: &mut Search,
    ) -> Result<Expr, Failure> {
        search.open.push(Trial { given, wanted: wanted.clone(), is_delayed: false, knot: None });
        let outcome = self.use_given(given, origin, search, |this, result| this.conforms(result, wanted));
        let Some(var) = search.open.pop().and_then(|trial| trial.knot) else { return outcome };
        let function = Function::value(Annotation::inferred(wanted.clone()), Some(outcome?));
        let defs = vec![Def { var, kind: DefKind::Lazy, function, span: search.span }];
        Ok(Expr::var(var, wanted.clone(), search.span).after(vec![Stmt::Group(Group { defs, classes: Vec::new() })]))
    }

    pub(super) fn use_given(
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
            if let Some(trial) = search.open.last_mut() {
                trial.is_delayed = wanted.by_name_result().is_some();
            }
            let found = self.search(wanted.by_name_result().unwrap_or(&wanted), search);
            if found.is_err() && search.missing_part.is_none() {
                search.missing_part = Some(self.solver.resolve(&wanted));
            }
            args.values.push(self.single_argument(Operand::Typed(found?), &wanted));
        }
        Ok(self.emit(given, receiver, args, result, span))
    }
}
