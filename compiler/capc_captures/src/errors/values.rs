//! Values that capture too much, or that leave their scope.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Role, Site, Uncovered};
use crate::errors::Blame;
use crate::types::{Demand, Expected, Failure};
use capc_core::{Capture, CaptureSet, Name, Shape, Type};
use capc_span::codes::{CAPTURES_TOO_MUCH, ESCAPES, ROOT_TAKEN_OUT, VAR_WITH_ROOT};
use capc_span::{Diagnostic, Span, Symbol};

impl Elaborator<'_> {
    fn last_character(&self, span: Span) -> Span {
        let last = self.sources.snippet(span).and_then(|text| text.trim_end().char_indices().next_back());
        last.map_or(span, |(at, c)| {
            Span::new(span.file, span.start as usize + at, span.start as usize + at + c.len_utf8())
        })
    }

    pub fn mismatch(&mut self, failure: Failure, value: &Value, expected: Expected) {
        let site = &value.site;
        let Some((uncovered, outermost)) = self.uncovered(failure, (&value.ty, expected.ty), site.span) else { return };
        let blame = self.blame(&uncovered, site);
        let wanted = self.show(expected.ty, site.span);
        if self.env.forbids_root(&uncovered.cover) {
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
            if found == self.show(&expected.ty.shape.clone().pure(), site.span) {
                return self.generic_function_inside(&found, &blame, site.span);
            }
            Diagnostic::error(
                CAPTURES_TOO_MUCH,
                site.span,
                format!("the capture sets inside `{found}` do not fit `{wanted}`"),
            )
            .here(format!("a part of this {verb} {}, which one of the two types does not allow", blame.name))
        };
        let wider = if outermost { self.wider_type(expected.ty, &blame, site.span) } else { None };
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

    /// The two types read alike, and differ only in a box that no wrapper can reach.
    fn generic_function_inside(&mut self, ty: &str, blame: &Blame, span: Span) {
        let message = format!("a function inside this `{ty}` passes {} through generic code", blame.name);
        let error = Diagnostic::error(CAPTURES_TOO_MUCH, span, message)
            .here(format!("calling it would count as a use of {}, which its type does not say", blame.name))
            .help("give the function a type that captures it, before the function goes into the container");
        self.explain(error, blame);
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
        let is_nameable = !self.is_generated(var) || matches!(self.env[var].role, Role::This(_));
        let added = if is_nameable && self.env.scopes.contains(var) { CaptureSet::of(var) } else { CaptureSet::root() };
        (!matches!(self.env[var].role, Role::Issued(_)))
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
        let extent = blame.capability.map_or(Span::NONE, |var| self.env[var].extent);
        error.label(self.last_character(extent), "its scope ends here")
    }

    /// A value of type `content`, whose set has come to `*`, leaves a box or a `try` at `span`.
    pub fn root_escapes(&mut self, content: &Type, span: Span) {
        let holds_root = |capture: &Capture| match *capture {
            Capture::Var(var) => self.env.is_slot(var) && self.env[var].ty.captures.has_root(),
            _ => false,
        };
        let capture = content.captures.iter().find(holds_root).unwrap_or(Capture::Root);
        let blame = self.blame(&Uncovered { capture, cover: CaptureSet::empty() }, &Site::at(span));
        if blame.capability.is_none() {
            if let (Some(method), Shape::Class(..)) = (self.enclosing.universal, &content.shape) {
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
        let shape = self.env.finished_shape(&content.shape);
        let nearest = self.clues.root_argument_near(&shape, span);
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
}
