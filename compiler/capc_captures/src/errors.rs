//! The wording of every capture error.

use crate::adapt::{Demand, Expected};
use crate::display::is_anonymous;
use crate::slots::Uncovered;
use crate::state::*;
use crate::subtype::Failure;
use crate::trail::Link;
use capc_core::*;
use capc_span::{Code, Diagnostic, Span, Symbol};

const CAPTURES_TOO_MUCH: Code = Code(401);
const ESCAPES: Code = Code(402);
const ROOT_TAKEN_OUT: Code = Code(403);
const VAR_WITH_ROOT: Code = Code(404);
const EXCEEDS_THIS: Code = Code(405);
const NOT_RETAINED: Code = Code(406);
const UNIVERSAL_USES: Code = Code(407);
const MAY_BE_HIDDEN: Code = Code(408);
const UNKNOWABLE: Code = Code(409);
const LOCAL_CLASS_TEST: Code = Code(410);
const BAD_OVERRIDE: Code = Code(411);
const UNNAMEABLE: Code = Code(412);
const OUT_OF_FUEL: Code = Code(505);
const DOES_NOT_SETTLE: Code = Code(508);

pub(crate) fn does_not_settle(name: Name) -> Diagnostic {
    Diagnostic::error(
        DOES_NOT_SETTLE,
        name.span,
        format!("inferring the capture sets in `{}` takes too long", name.text),
    )
    .help("write the types of some of its `var`s and defs, with their capture sets")
}

/// A capability, and the chain by which a value holds it.
struct Blame {
    chain: Vec<Link>,
    /// The first use of the chain that is in the user's value.
    span: Span,
    capability: Option<VarId>,
    name: String,
}

impl Elaborator<'_> {
    /// A variable as a sentence refers to it.
    fn mention(&mut self, var: VarId, at: Span) -> String {
        let info = &self.vars[var];
        let shape = self.declared.get(&var).map_or(&info.ty, |declared| &declared.result).shape.clone();
        match (info.role, &shape) {
            (Role::This(_), _) => "`this`".into(),
            (Role::Issued(Issuer::Return), _) => "the ability to `return`".into(),
            _ if !self.is_generated(var) => format!("`{}`", self.core.vars[var].text),
            (Role::Def(capc_typeck::tree::DefKind::Plain), _) => "a default argument".into(),
            (_, Shape::Builtin(Builtin::CanThrow, Some(thrown))) => {
                format!("the ability to throw `{}`", self.show(&(**thrown).clone().pure(), at))
            }
            (_, Shape::Builtin(Builtin::Label, _)) => "the ability to `break`".into(),
            _ => format!("the `{}`", self.show(&shape.pure(), at)),
        }
    }

    fn blame(&mut self, uncovered: &Uncovered, site: &Site) -> Blame {
        let chain = self.trail(uncovered.capture, &uncovered.cover, site);
        let capability =
            chain.last().and_then(|link| if let Capture::Var(var) = link.capture { Some(var) } else { None });
        let span = chain.first().map(|link| link.span).filter(|span| site.span.contains(*span));
        let name = capability.map_or("anything".into(), |var| self.mention(var, site.span));
        Blame { chain, span: span.unwrap_or(site.span), capability, name }
    }

    /// Reports the error, with a label for each link of the chain and for where the capability comes from.
    fn explain(&mut self, mut error: Diagnostic, blame: &Blame) {
        let at = error.primary.span;
        let mut names = Vec::new();
        for link in &blame.chain {
            let Capture::Var(var) = link.capture else { continue };
            if let Role::This(class) = self.vars[var].role
                && self.vars[var].ty.captures.vars().any(|bound| self.slot_index(bound).is_some())
                && self.tracked(&self.core.classes[class].charges().collect()).is_empty()
            {
                self.report.pure_this.push((class, link.span));
            }
            let name = self.mention(var, at);
            let hidden = self.hidden_uses.get(&link.span).filter(|(_, key)| key.contains(link.capture));
            let hidden = hidden.map(|(kind, _)| match kind {
                HiddenUse::TakenOut => format!("this takes out a value that captures {name}, which counts as a use"),
                HiddenUse::Received => {
                    format!("generic code gives this a value that captures {name}, which counts as a use")
                }
            });
            let is_primary = link.span == at && error.primary.text.is_empty();
            match names.last() {
                _ if let Some(text) = hidden => {
                    error = if is_primary { error.here(text) } else { error.label(link.span, text) }
                }
                Some(holder) => error = error.label(link.span, format!("{holder} captures {name} here")),
                None if is_primary => error = error.here(format!("{name} is used here")),
                None => error = error.label(link.span, format!("{name} is captured here")),
            }
            names.push(name);
        }
        if let [first, second, rest @ ..] = &names[..] {
            let rest: String = rest.iter().map(|name| format!(", which captures {name}")).collect();
            error = error.note(format!("{first} captures {second}{rest}"));
        }
        if let Some(var) = blame.capability {
            let (role, declared) = (self.vars[var].role, self.core.vars[var].span);
            let declared = if declared.is_none() { self.vars[var].extent } else { declared };
            error = match role {
                _ if declared == at => error.here(format!("{} is introduced here", blame.name)),
                Role::Issued(_) => error.label(self.first_word(declared), format!("{} comes from here", blame.name)),
                _ if self.is_generated(var) => {
                    error.label(self.first_word(declared), format!("{} is introduced here", blame.name))
                }
                _ => error.label(declared, format!("{} is introduced here", blame.name)),
            };
        }
        self.report_in_user_terms(error);
    }

    fn first_word(&self, span: Span) -> Span {
        let text = self.sources.snippet(span).unwrap_or_default();
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').filter(|&end| end > 0);
        Span { end: span.start + end.unwrap_or(text.lines().next().unwrap_or_default().len()) as u32, ..span }
    }

    fn last_character(&self, span: Span) -> Span {
        let last = self.sources.snippet(span).and_then(|text| text.trim_end().char_indices().next_back());
        last.map_or(span, |(at, c)| {
            Span::new(span.file, span.start as usize + at, span.start as usize + at + c.len_utf8())
        })
    }

    /// Drops labels that are nowhere, in the library, or said twice.
    fn report_in_user_terms(&mut self, mut error: Diagnostic) {
        let in_user_code = self.sources.is_user_code(error.primary.span);
        let mut seen = vec![error.primary.clone()];
        error.secondary.retain(|label| {
            let is_new = !seen.contains(label);
            seen.push(label.clone());
            is_new && !label.span.is_none() && self.sources.is_user_code(label.span) == in_user_code
        });
        self.error(error);
    }

    /// Reports what is not about capture sets. A wrong shape is the type checker's to report, unless a pattern hid it.
    fn uncovered(
        &mut self,
        failure: Failure,
        (found, expected): (&Type, &Type),
        span: Span,
    ) -> Option<(Uncovered, bool)> {
        match failure {
            Failure::Captures { uncovered, outermost } => return Some((uncovered, outermost)),
            Failure::Fuel => {
                let (found, expected) = (self.show(found, span), self.show(expected, span));
                self.error(Diagnostic::error(
                    OUT_OF_FUEL,
                    span,
                    format!("gave up on whether `{found}` is a subtype of `{expected}`"),
                ));
            }
            Failure::Shape => self.hidden_shape(&[found, expected], span),
        }
        None
    }

    pub fn unknown_shape(&mut self, value: &Value) {
        self.hidden_shape(&[&value.ty], value.site.span);
    }

    fn hidden_shape(&mut self, types: &[&Type], span: Span) {
        let mut unknown = None;
        for ty in types {
            ty.visit(None, |part, _| match part {
                Part::Shape(shape @ Shape::Var(var)) if self.is_unknown(shape) => {
                    unknown = Some(self.core.type_vars[*var])
                }
                _ => {}
            });
        }
        if let Some(Name { text, span: pattern }) = unknown {
            let error = Diagnostic::error(
                UNKNOWABLE,
                span,
                format!("this relies on a type argument `{text}` that a pattern cannot know"),
            )
            .label(pattern, format!("the matched value's type does not fix `{text}`"))
            .help(format!("do this in a method of the class, or make the class covariant in `{text}`"));
            self.error(error);
        } else if let Some(method) = self.enclosing.universal.filter(|_| types[0].shape == Shape::Top) {
            self.foreign_object_used(method, span);
        }
    }

    pub fn mismatch(&mut self, failure: Failure, value: &Value, expected: Expected) {
        let site = &value.site;
        let Some((uncovered, outermost)) = self.uncovered(failure, (&value.ty, expected.ty), site.span) else { return };
        let blame = self.blame(&uncovered, site);
        let wanted = self.show(expected.ty, site.span);
        let is_open =
            uncovered.cover.vars().any(|var| self.slot_index(var).is_some_and(|index| self.slots[index].forbids_root));
        if is_open {
            return self.outlives_variable(&blame, expected.demand);
        }
        let subject = if matches!(value.ty.shape, Shape::Function(_)) { "function" } else { "value" };
        let verb = if blame.capability.is_some() { "captures" } else { "may capture" };
        let mut error = if outermost {
            let allowed = self
                .printer(site.span)
                .set(&uncovered.cover)
                .map_or("must be pure".into(), |set| format!("may capture only `{set}`"));
            Diagnostic::error(
                CAPTURES_TOO_MUCH,
                blame.span,
                format!("this {subject} {verb} {}, but `{wanted}` {allowed}", blame.name),
            )
        } else {
            let found = self.show(&value.ty.shape.clone().pure(), site.span);
            Diagnostic::error(
                CAPTURES_TOO_MUCH,
                site.span,
                format!("the capture sets inside `{found}` do not fit `{wanted}`"),
            )
            .here(format!("a part of this {verb} {}, which one of the two types does not allow", blame.name))
        };
        let wider = self.wider_type(expected.ty, &blame, site.span).filter(|_| outermost);
        error = match (expected.demand, wider) {
            (Demand::Annotation(Some(span)), wider) if self.sources.is_user_code(span) => {
                self.suggest_type(error, "say so in the type", span, &wanted, wider)
            }
            (Demand::Variable(name), wider) => {
                let error = error.label(name.span, format!("`{}` is declared here", name.text));
                let outlives = blame.capability.is_some_and(|var| self.core.vars[var].span > name.span);
                match wider {
                    _ if outlives => error.note(format!("`{}` lives longer than {}", name.text, blame.name)),
                    Some(wider) => error.help(format!("declare `{}` as `{wider}`", name.text)),
                    None => error,
                }
            }
            (Demand::Parameter(name, Some(span)), _) if outermost && self.sources.is_user_code(span) => {
                let any = self.show(&Type::new(CaptureSet::root(), expected.ty.shape.clone()), span);
                self.suggest_type(error, &format!("let `{}` take any capability", name.text), span, &wanted, Some(any))
            }
            _ => error,
        };
        if !outermost {
            error =
                error.help("a type argument, a parameter type and a result type each have a capture set of their own");
        }
        self.explain(error, &blame);
    }

    /// Points at an annotation, and offers to replace it if it reads as the type that was expected.
    fn suggest_type(&self, error: Diagnostic, advice: &str, span: Span, old: &str, new: Option<String>) -> Diagnostic {
        let error = error.label(span, "required by this type");
        let is_whole =
            self.sources.snippet(span).is_some_and(|text| text.split_whitespace().eq(old.split_whitespace()));
        match new {
            Some(new) if is_whole => error.fix(format!("{advice}: `{new}`"), span, new),
            Some(new) => error.help(format!("{advice}: `{new}`")),
            None => error,
        }
    }

    /// The type with the blamed capability added to its set, or `*` if that cannot be named.
    fn wider_type(&mut self, ty: &Type, blame: &Blame, span: Span) -> Option<String> {
        let var = blame.capability?;
        let is_nameable = !self.is_generated(var) || matches!(self.vars[var].role, Role::This(_));
        let added = if is_nameable && self.is_in_scope(var) { CaptureSet::of(var) } else { CaptureSet::root() };
        (!matches!(self.vars[var].role, Role::Issued(_)))
            .then(|| self.show(&Type::new(ty.captures.union(&added), ty.shape.clone()), span))
    }

    fn outlives_variable(&mut self, blame: &Blame, demand: Demand) {
        let (holder, declared) = match demand {
            Demand::Variable(name) => (format!("`{}`", name.text), name.span),
            _ => ("a `var`".to_string(), Span::NONE),
        };
        let error = match blame.capability {
            Some(_) => {
                Diagnostic::error(ESCAPES, blame.span, format!("{} would outlive its scope in {holder}", blame.name))
            }
            None => Diagnostic::error(
                VAR_WITH_ROOT,
                blame.span,
                format!("{holder} cannot hold a value that may capture anything"),
            ),
        };
        let error =
            self.with_scope_end(error, blame).label(declared, format!("{holder} is declared outside that scope"));
        self.explain(
            error.help("declare the `var` inside the scope, or store a result that no longer needs the capability"),
            blame,
        );
    }

    fn with_scope_end(&self, error: Diagnostic, blame: &Blame) -> Diagnostic {
        let extent = blame.capability.map_or(Span::NONE, |var| self.vars[var].extent);
        error.label(self.last_character(extent), "its scope ends here")
    }

    /// A value of type `content`, whose set has come to `*`, leaves a box or a `try` at `span`.
    pub fn root_escapes(&mut self, content: &Type, span: Span) {
        let holds_root = |capture: &Capture| match *capture {
            Capture::Var(var) => self.slot_index(var).is_some() && self.vars[var].ty.captures.has_root(),
            _ => false,
        };
        let capture = content.captures.iter().find(holds_root).unwrap_or(Capture::Root);
        let blame = self.blame(&Uncovered { capture, cover: CaptureSet::empty() }, &Site::at(span));
        if blame.capability.is_none() {
            if let Some(method) = self.enclosing.universal.filter(|_| matches!(content.shape, Shape::Class(..))) {
                return self.foreign_object_used(method, span);
            }
            return self.root_taken_out(content, span);
        }
        let mut error = Diagnostic::error(ESCAPES, blame.span, format!("{} escapes its scope", blame.name));
        if !span.contains(blame.chain[0].span) {
            error = error.here("a value that captures it is taken out here");
        }
        let is_lazy = matches!(&content.shape, Shape::Class(class, _) if ["Iterator", "LazyList"].contains(&self.core.classes[*class].name.text.as_str()));
        error = match content.shape {
            _ if is_lazy => error.help("add `.toList` to compute the elements before leaving the scope"),
            Shape::Function(_) => {
                error.help("call the function inside the scope, or compute what it needs there and capture only that")
            }
            _ => error.help("finish using it inside the scope, and yield only the results"),
        };
        let error = self.with_scope_end(error, &blame);
        self.explain(error, &blame);
    }

    fn root_taken_out(&mut self, content: &Type, span: Span) {
        let (ty, pure) = (self.show(content, span), self.show(&content.shape.clone().pure(), span));
        let named = self.printer(span).with_example(&content.shape);
        let shape = self.zonk_shape(&content.shape);
        let written = self.root_arguments.iter().filter(|(argument, _)| *argument == shape).map(|(_, at)| *at);
        let nearest =
            written.min_by_key(|at| (at.file != span.file, at.start > span.start, at.start.abs_diff(span.start)));
        let or_pure = if pure == ty { String::new() } else { format!("`{pure}` if the values use no capability, or ") };
        let message = format!("a value of type `{ty}` cannot come out of a generic type or call");
        let error = Diagnostic::error(ROOT_TAKEN_OUT, span, message)
            .here("this may capture anything, even a capability whose scope has ended")
            .label(nearest.unwrap_or_default(), format!("`{ty}` is written here"))
            .help(format!("in place of `{ty}`, write {or_pure}`{named}` for a capability `c` that they use"));
        self.report_in_user_terms(error);
    }

    pub fn var_with_root(&mut self, name: Name, ty: &Type, written: Option<Span>) {
        let span = written.filter(|span| !span.is_none()).unwrap_or(name.span);
        let (ty, pure) = (self.show(ty, span), self.show(&ty.shape.clone().pure(), span));
        // The bare name of a capability class means `*`.
        let or_pure = if pure == ty { String::new() } else { format!(", or write `{pure}` if it holds none") };
        let error =
            Diagnostic::error(VAR_WITH_ROOT, span, format!("the `var` `{}` may not have the type `{ty}`", name.text))
                .here("this may capture anything, so a capability could outlive its scope in it")
                .help(format!("name the capabilities that it may hold{or_pure}"));
        self.error(error);
    }

    pub fn out_of_bounds(&mut self, failure: Failure, name: Symbol, (lower, upper): (&Shape, &Shape), site: &Site) {
        let (lower, upper) = (lower.clone().pure(), upper.clone().pure());
        let Some((uncovered, _)) = self.uncovered(failure, (&lower, &upper), site.span) else { return };
        let blame = self.blame(&uncovered, site);
        let (lower, upper) = (self.show(&lower, site.span), self.show(&upper, site.span));
        let error = Diagnostic::error(
            CAPTURES_TOO_MUCH,
            blame.span,
            format!("`{lower}` captures {}, but the bounds of `{name}` need it to fit `{upper}`", blame.name),
        );
        self.explain(error.help("a bound allows only the capabilities that it names"), &blame);
    }

    pub fn exceeds_this_bound(&mut self, class: ClassId, ancestor: ClassId, uncovered: &Uncovered, site: &Site) {
        let site = Site { span: self.tree.classes[class].span, ..site.clone() };
        let blame = self.blame(uncovered, &site);
        let (name, limiter) = (self.core.classes[class].name.text, &self.tree.classes[ancestor]);
        let who = if is_anonymous(name) { "this object".to_string() } else { format!("`{name}`") };
        let is_exception = self.core.linearization(ancestor).any(|id| {
            self.core.classes[id].name.text == "Exception" && !self.sources.is_user_code(self.tree.classes[id].span)
        });
        let allowed = self
            .printer(site.span)
            .set(&uncovered.cover)
            .map_or("is pure".into(), |set| format!("may capture only `{set}`"));
        let rule = if is_exception {
            "an exception must be pure".to_string()
        } else {
            format!("every `{}` {allowed}", limiter.name.text)
        };
        let mut error =
            Diagnostic::error(EXCEEDS_THIS, blame.span, format!("{who} retains {}, but {rule}", blame.name));
        error = match limiter.self_captures {
            Some((_, span)) if self.sources.is_user_code(span) => error.label(span, "required by this self type"),
            _ if is_exception => {
                error.note("an exception travels out of the scope that throws it, with all that it holds")
            }
            _ => error,
        };
        error = match self.pure_this.get(&ancestor) {
            Some(&span) => error.label(span, format!("`{}` relies here on `this` being pure", limiter.name.text)),
            None => error,
        };
        self.explain(error.help("keep the results that it needs, rather than the capability"), &blame);
    }

    pub fn retains_too_much(&mut self, uncovered: &Uncovered, site: &Site) {
        let blame = self.blame(uncovered, site);
        let error = Diagnostic::error(
            NOT_RETAINED,
            blame.span,
            format!("the object would keep {}, which its type does not record", blame.name),
        );
        let is_param = |var| self.tree.classes.values().flat_map(|class| &class.params).any(|param| param.var == var);
        let error = match blame.capability.filter(|&var| is_param(var)) {
            Some(_) => error.help(format!("remove `@constructorOnly` from {}", blame.name)),
            None => error.help("give the value a type that names what it captures"),
        };
        self.explain(error, &blame);
    }

    pub fn not_retained(&mut self, var: VarId, span: Span) {
        let name = self.core.vars[var];
        let error =
            Diagnostic::error(NOT_RETAINED, span, format!("`{}` is not kept after the constructor has run", name.text))
                .label(name.span, "it is `@constructorOnly`")
                .help("remove `@constructorOnly`, or save what is needed in a `val`");
        self.error(error);
    }

    pub fn universal_uses(&mut self, method: MethodId, uncovered: &Uncovered, site: &Site) {
        let blame = self.blame(uncovered, site);
        let name = self.core.methods[method].name.text;
        let error = Diagnostic::error(
            UNIVERSAL_USES,
            blame.span,
            format!("`{name}` may use no capability, but this uses {}", blame.name),
        )
        .note(format!("`{name}` can be called on any value, even after the scope of its capabilities has ended"))
        .help("read only strict fields here, or move the code to a method of another name");
        self.explain(error, &blame);
    }

    fn foreign_object_used(&mut self, method: MethodId, span: Span) {
        let name = self.core.methods[method].name.text;
        let error = Diagnostic::error(
            UNIVERSAL_USES,
            span,
            format!("`{name}` may only read this object's strict fields and compare them"),
        )
        .note("the object may hold a capability whose scope has ended, unless its class is pure and top-level")
        .help("use `==`, `hashCode` or `toString` on its fields");
        self.error(error);
    }

    pub fn untestable(&mut self, subject: VarId, claimed: &Type, may_be_hidden: bool, span: Span) {
        if !may_be_hidden {
            return self.unknowable(subject, claimed, span);
        }
        let (known, claimed) =
            (self.show(&self.vars[subject].ty.clone(), span), self.show(&claimed.shape.clone().pure(), span));
        let error = Diagnostic::error(
            MAY_BE_HIDDEN,
            span,
            format!("a value of type `{known}` cannot be tested for `{claimed}`"),
        )
        .here("a match would forget what the value captures")
        .note(format!("`{known}` can only be tested against literals and built-in value types"))
        .help("give the value a class type, or `Matchable`; for a type parameter, add the bound `<: Matchable`");
        self.error(error);
    }

    pub fn unknowable(&mut self, subject: VarId, claimed: &Type, span: Span) {
        let (known, claimed) = (self.show(&self.vars[subject].ty.clone(), span), self.show(claimed, span));
        let error = Diagnostic::error(
            UNKNOWABLE,
            span,
            format!("no test can tell whether a value of type `{known}` has the type `{claimed}`"),
        )
        .note("a test sees a value's class, but not its type arguments or what it captures")
        .help("test for the class alone, with `?` for each type argument");
        self.error(error);
    }

    pub fn local_class_test(&mut self, class: ClassId, subject: VarId, span: Span) {
        let (name, known) = (self.core.classes[class].name, self.show(&self.vars[subject].ty.clone(), span));
        let error = Diagnostic::error(
            LOCAL_CLASS_TEST,
            span,
            format!("a value of type `{known}` cannot be tested for the local class `{}`", name.text),
        )
        .here("the value may come from an earlier run of this scope, whose capabilities have ended")
        .label(name.span, "declared here")
        .help(format!(
            "move `{}` to the top level, or give it a parent in the same scope and match on that",
            name.text
        ));
        self.report_in_user_terms(error);
    }

    pub fn bad_override(
        &mut self,
        failure: Failure,
        found: (MethodId, &Shape),
        declared: (MethodId, &Shape),
        span: Span,
    ) {
        let (found_type, declared_type) = (found.1.clone().pure(), declared.1.clone().pure());
        if self.uncovered(failure, (&found_type, &declared_type), span).is_none() {
            return;
        }
        let overridden = &self.core.methods[declared.0];
        let (at, owner) = (overridden.name.span, self.core.classes[overridden.owner].name.text);
        let name = self.sources.snippet(self.core.methods[found.0].name.span).unwrap_or_default();
        let (found, declared) = (self.show(&found_type, span), self.show(&declared_type, span));
        let error = Diagnostic::error(
            BAD_OVERRIDE,
            span,
            format!("the capture sets of `{name}` do not fit the member of `{owner}` that it overrides"),
        )
        .here(format!("this has the type `{found}`"))
        .label(at, "the overridden member")
        .note(format!("a caller that knows only `{owner}` relies on `{declared}`"))
        .help("an override must accept at least as much, and its result may capture no more");
        self.report_in_user_terms(error);
    }

    pub fn conflicting_ancestor(
        &mut self,
        failure: Failure,
        ancestor: ClassId,
        (first, second): (&Shape, &Shape),
        span: Span,
    ) {
        let (first, second) = (first.clone().pure(), second.clone().pure());
        if self.uncovered(failure, (&first, &second), span).is_some() {
            let (name, first, second) =
                (self.core.classes[ancestor].name.text, self.show(&first, span), self.show(&second, span));
            self.error(Diagnostic::error(
                BAD_OVERRIDE,
                span,
                format!("this inherits `{name}` both with `{first}` and with `{second}`"),
            ));
        }
    }

    pub fn cannot_be_named(&mut self, var: VarId, span: Span) {
        let name = self.core.vars[var];
        let span = if span.is_none() { name.span } else { span };
        let error = Diagnostic::error(UNNAMEABLE, span, format!("this capture set cannot name `{}`", name.text))
            .label(name.span, "it does not exist wherever this type does")
            .help("name `this`, or a parameter that is kept");
        self.report_in_user_terms(error);
    }

    pub fn hidden_parameter(&mut self, var: VarId, span: Span) {
        let name = self.core.vars[var];
        let error = Diagnostic::error(
            UNNAMEABLE,
            span,
            format!("this member's type names `{}`, which has no name outside its class", name.text),
        )
        .label(name.span, "the type needs exactly this parameter")
        .help(format!(
            "write `this` for `{}` in the member's type, or use the member through a method of its class",
            name.text
        ));
        self.report_in_user_terms(error);
    }

    pub fn unnamed_use(&mut self, uncovered: &Uncovered, site: &Site) {
        let span = site.use_of(uncovered.capture);
        let error = Diagnostic::error(UNNAMEABLE, span, "this uses a capability that has no name here")
            .help("bind the value that it comes from to a `val` before this definition");
        self.error(error);
    }
}
