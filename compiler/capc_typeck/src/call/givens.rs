//! Finding the given for a type: in the innermost scope that has one, or else in the type's companions.

use super::given_index::Need;
use crate::names::Prefix;
use crate::prelude::*;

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
}

impl Search {
    fn at(span: Span) -> Search {
        Search { span, open: Vec::new(), steps: 0 }
    }
}

impl<'a> Checker<'a> {
    /// `user` is the def that needs it.
    pub fn given(&mut self, wanted: &Type, user: Option<Ident>, span: Span) -> Expr {
        let failure = match self.search(wanted, &mut Search::at(span)) {
            Ok(given) => return given,
            Err(failure) => failure,
        };
        self.solve_from_below(wanted);
        let shown = self.show(wanted, span);
        let error = match failure {
            Failure::Missing => self.missing_given(wanted, &shown, user, span),
            Failure::Ambiguous(a, b) => {
                let error =
                    Diagnostic::error(codes::AMBIGUOUS_GIVEN, span, format!("more than one given `{shown}` fits here"));
                let spans = [a, b]
                    .map(|term| self.terms[term].span)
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
        self.poison(wanted);
        self.refuse(error)
    }

    pub(super) fn has_given(&mut self, wanted: &Type, span: Span) -> bool {
        self.probe(|this| this.search(wanted, &mut Search::at(span)).is_ok())
    }

    fn missing_given(&mut self, wanted: &Type, shown: &str, user: Option<Ident>, span: Span) -> Diagnostic {
        let def = self.find_in_frames(|this, frame| match this.frames[frame].kind {
            FrameKind::Body(term) => this.terms[term].header().filter(|_| !this.terms[term].is_given).map(|_| term),
            _ => None,
        });
        let place = def.map_or("the enclosing def".into(), |def| format!("`{}`", self.terms[def].name));
        let builtin = self.builtin_of(wanted);
        if let (Some(Builtin::CanThrow), Shape::Class(_, args)) = (builtin, self.shape(wanted)) {
            let exception = self.show(&args[0], span);
            let subject = user.map_or("this throws".into(), |user| format!("`{}` may throw", user.name));
            let error = Diagnostic::error(
                codes::UNHANDLED_EXCEPTION,
                span,
                format!("{subject} `{exception}`, which nothing here handles"),
            );
            let error = error.help(format!("wrap it in `try … catch case e: {exception} => …`; a case with a guard or without a type does not count"));
            let help = format!("or add `throws {exception}` to the result type of {place}");
            return match def.map(|def| self.terms[def].source) {
                _ if def.is_none_or(|def| {
                    self.terms[def].name == "main" || self.terms[def].modifiers.annotation("main").is_some()
                }) =>
                {
                    error
                }
                Some(Source::Method { result: Some(result), .. })
                    if matches!(result.kind, ast::TypeKind::Named { .. } | ast::TypeKind::Tuple(_)) =>
                {
                    error.fix(help, Span { start: result.span.end, ..result.span }, format!(" throws {exception}"))
                }
                _ => error.help(help),
            };
        }
        if builtin == Some(Builtin::Label) {
            return Diagnostic::error(
                codes::MISSING_GIVEN,
                span,
                format!("no `boundary` around this gives a `{shown}`"),
            )
            .help("put it inside `boundary: …`, whose result type must admit the value");
        }
        let needs = user.map(|user| format!(", which `{}` needs", user.name)).unwrap_or_default();
        let error = Diagnostic::error(codes::MISSING_GIVEN, span, format!("there is no given `{shown}`{needs}"));
        let is_parameter = builtin.is_some_and(Builtin::is_platform)
            || self.contains(wanted, &mut |shape| matches!(shape, Shape::Param(_)));
        error.help(if is_parameter {
            format!("add `(using {shown})` to {place}")
        } else {
            format!("define or import a `given {shown}`, or add `(using {shown})` to {place}")
        })
    }

    /// Variables that the arguments so far have bounded are solved first, unless nothing is found that way.
    fn search(&mut self, wanted: &Type, search: &mut Search) -> Result<Expr, Failure> {
        if self.has_error(wanted) {
            self.poison(wanted);
            return Ok(Expr::error(search.span));
        }
        if !self.is_open(wanted) {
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
        if let (Shape::Class(class, _), Shape::Class(needed, _)) = (&result.shape, self.shape(wanted).clone())
            && self.program.classes[needed].builtin.is_none_or(|builtin| builtin > Builtin::AnyRef)
            && !self.derives(*class, needed)
        {
            return false;
        }
        let loops = search.open.iter().any(|(open, earlier)| {
            *open == given && (self.same_type(earlier, wanted) || self.type_size(wanted) > self.type_size(earlier))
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
                let others = this.substitute(&others, &substitution);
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
        let Some(class) = self.terms[given].object_class() else { return result };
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
    fn instantiate_given(
        &mut self,
        given: TermId,
        origin: Origin,
        span: Span,
    ) -> (Option<Expr>, Vec<Type>, Substitution, Type) {
        let receiver = self.receiver_from(origin, given, span);
        let mut substitution = match (&receiver, self.terms[given].owner) {
            (Some(receiver), Some(owner)) => self.seen_from(&receiver.ty, owner),
            _ => Substitution::default(),
        };
        let (signature, result) = (self.signature(given), self.result_type(given, span));
        let types = self.instantiate(&signature.type_params, &mut substitution, span);
        let result = self.substitute(result.by_name_result().unwrap_or(&result), &substitution);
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
            if let Target::Variable(var) = self.terms[given].target {
                self.used_givens.insert(var);
            }
            return Ok(self.read(given, receiver, span));
        }
        let mut args = Args { types: types.into_iter().map(Annotation::inferred).collect(), values: Vec::new() };
        for param in &signature.params {
            let wanted = self.substitute(&param.ty.ty, &substitution);
            args.values.push(self.search(&wanted, search)?);
        }
        Ok(self.emit(given, receiver, args, result, span))
    }

    pub(super) fn givens_in_frame(&mut self, frame: ScopeId, need: Need, span: Span) -> Vec<TermId> {
        let mut givens = match &self.frames[frame].kind {
            FrameKind::Local(names) => names.givens.clone(),
            FrameKind::Package(package) => self.package_givens(*package, need),
            &FrameKind::Class { class, .. } => {
                let classes = std::iter::once(class).chain(self.required_classes(class));
                classes.collect::<Vec<_>>().into_iter().flat_map(|class| self.member_givens(class)).collect()
            }
            FrameKind::Import(import) => {
                let selectors = &import.syntax.selectors;
                if let [ast::Selector::Wildcard(_)] = selectors[..] {
                    return Vec::new();
                }
                let mut givens = match self.import_prefix(frame) {
                    Some(Prefix::Package(package)) => self.package_givens(package, need),
                    Some(Prefix::Value(value)) => {
                        self.class_of(&value.ty).map(|class| self.member_givens(class)).unwrap_or_default()
                    }
                    None => Vec::new(),
                };
                givens.retain(|&given| selectors.iter().any(|selector| self.imports_given(selector, given, frame)));
                givens
            }
            FrameKind::Lifted(_) | FrameKind::Header(_) | FrameKind::Body(_) => Vec::new(),
        };
        // An alias that found itself would loop when it is first used.
        let is_being_defined = |given: TermId| {
            self.terms[given].header().is_some_and(|header| header.type_params.len() + header.clauses.len() == 0)
                && self
                    .enclosing_frames()
                    .take_while(|&frame| !matches!(self.frames[frame].kind, FrameKind::Class { .. }))
                    .any(|frame| matches!(self.frames[frame].kind, FrameKind::Body(body) if body == given))
        };
        givens.retain(|&given| span.start >= self.terms[given].visible_from && !is_being_defined(given));
        givens
    }

    fn imports_given(&mut self, selector: &'a ast::Selector, given: TermId, frame: ScopeId) -> bool {
        match selector {
            ast::Selector::Name { name, rename } => {
                name.name == self.terms[given].name && !rename.is_some_and(Ident::is_wildcard)
            }
            ast::Selector::Wildcard(_) => false,
            ast::Selector::Given { ty: None, .. } => true,
            ast::Selector::Given { ty: Some(ty), .. } => {
                let filter = self.in_scope(frame, |this| this.written_type_in(ty, true));
                self.probe(|this| {
                    let (_, _, _, result) = this.instantiate_given(given, Origin::Frame(frame), ty.span);
                    this.conforms(&result, &filter)
                })
            }
        }
    }

    pub(super) fn member_givens(&mut self, class: ClassId) -> Vec<TermId> {
        let lineage = self.lineage(class);
        let mut givens: Vec<_> =
            lineage.into_iter().flat_map(|owner| self.classes[owner].names.givens.iter().copied()).collect();
        givens.retain(|&given| {
            let Term { name, owner, .. } = self.terms[given];
            let is_overridden = owner != Some(class)
                && self
                    .families(class, name)
                    .iter()
                    .any(|family| family[1..].contains(&given) && self.terms[family[0]].is_given);
            !is_overridden && self.is_term_accessible(given)
        });
        givens
    }

    /// The companions of the classes in the type and of their ancestors, and the objects that hold those classes.
    pub(super) fn implicit_scope(&mut self, ty: &Type) -> Vec<(TermId, ClassId)> {
        let mut parts = vec![ty.clone()];
        let (mut classes, mut variables) = (Vec::new(), FxHashSet::default());
        while let Some(part) = parts.pop() {
            self.contains(&part, &mut |shape| {
                match *shape {
                    Shape::Class(class, _) if !classes.contains(&class) => classes.push(class),
                    Shape::Param(var) => classes.extend(self.class_of(&Type::param(var))),
                    Shape::Infer(var) if variables.insert(var) => {
                        parts.extend(self.lower_bounds(var).into_iter().chain(self.upper_bounds(var)))
                    }
                    _ => {}
                }
                false
            });
        }
        let mut objects = Vec::new();
        for class in classes.into_iter().flat_map(|class| self.lineage(class)).collect::<Vec<_>>() {
            let holders = std::iter::successors(Some(class), |&inner| self.classes[inner].owner);
            for holder in holders.chain(self.classes[class].companion) {
                if let Flavor::Object(object) = self.classes[holder].flavor
                    && !objects.contains(&(object, holder))
                    && self.classes[holder].outer.is_none_or(|_| self.enclosing_frames().any(|frame| {
                        matches!(self.frames[frame].kind, FrameKind::Class { class, .. } if Some(class) == self.classes[holder].owner)
                    }))
                {
                    objects.push((object, holder));
                }
            }
        }
        objects
    }
}
