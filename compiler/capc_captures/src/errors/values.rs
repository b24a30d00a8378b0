//! Values that capture too much, or that leave their scope.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Role, Site, Uncovered};
use crate::errors::Blame;
use crate::types::{Demand, Expected, Failure};
use capc_core::{Capture, CaptureSet, Name, Shape, Type, VarId};
use capc_span::codes::{CAPTURES_TOO_MUCH, ESCAPES, ROOT_TAKEN_OUT, VAR_WITH_ROOT};
use capc_span::{Diagnostic, Lead, Span, Symbol};

impl Elaborator<'_> {
    pub(super) fn last_character(&self, span: Span) -> Span {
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
        if self.env.forbids_root(&uncovered.cover) && !self.env.is_too_late_for(&uncovered.cover, uncovered.capture) {
            return self.outlives_variable(&blame, expected.demand);
        }
        if let Some(error) = self.task_beyond_its_scopes_set(&blame, &value.ty, site.span) {
            return self.explain(error, &blame);
        }
        let subject = if matches!(value.ty.shape, Shape::Function(_)) { "function" } else { "value" };
        let verb = if blame.capability.is_some() { "captures" } else { "may capture" };
        let mut error = if outermost {
            let is_implicit = |&var: &VarId| self.env[var].role == Role::Set && self.is_generated(var);
            let allowed =
                match (uncovered.cover.vars().find(is_implicit), self.printer(site.span).set(&uncovered.cover)) {
                    (Some(set), _) => format!("stands here for what the caller's `{}` holds", self.core.vars[set].text),
                    (None, Some(set)) => format!("may capture only `{set}`"),
                    (None, None) => "must be pure".into(),
                };
            Diagnostic::error(
                CAPTURES_TOO_MUCH,
                blame.span,
                format!("this {subject} {verb} {}, but `{wanted}` {allowed}", blame.name),
            )
        } else {
            let found = self.show_shape(&value.ty.shape, site.span);
            if found == self.show_shape(&expected.ty.shape, site.span) {
                if let Some(argument) = self.unnamed_in_set_argument(&value.ty) {
                    return self.set_without_a_name(&found, argument, site.span);
                }
                self.report.lacks_inner_boxes = true;
                return self.generic_function_inside(&found, &blame, site.span);
            }
            Diagnostic::error(
                CAPTURES_TOO_MUCH,
                site.span,
                format!("the capture sets inside `{found}` do not fit `{wanted}`"),
            )
            .here(format!("a part of this {verb} {}, which one of the two types does not allow", blame.name))
        };
        let narrow = if outermost { Lead::Narrow } else { Lead::NarrowInside };
        match expected.demand {
            Demand::Annotation(Some(span)) | Demand::Parameter(_, Some(span)) if self.sources.is_user_code(span) => {
                error = error.label(span, "required by this type").lead(narrow(span));
            }
            Demand::Variable(name) => {
                error = error.label(name.span, format!("`{}` is declared here", name.text)).lead(narrow(name.span));
                let introduced = blame.capability.map(|var| self.core.vars[var].span);
                if introduced.is_some_and(|span| span > name.span && !span.is_none()) {
                    error = error.note(format!("`{}` lives longer than {}", name.text, blame.name));
                }
            }
            Demand::Parameter(name, _) => error = error.lead(narrow(name.span)),
            _ => {}
        }
        if !outermost {
            error =
                error.note("a type argument, a parameter type and a result type each have a capture set of their own");
        }
        self.explain(self.with_advice_on_scopes(error, &blame, &value.ty), &blame);
    }

    /// The two types read alike, and differ only in a box that no wrapper can reach.
    fn generic_function_inside(&mut self, ty: &str, blame: &Blame, span: Span) {
        let message = format!("a function inside this `{ty}` passes {} through generic code", blame.name);
        let error = Diagnostic::error(CAPTURES_TOO_MUCH, span, message)
            .here(format!("calling it would count as a use of {}, which its type does not say", blame.name))
            .help("give the function a type that captures it, before the function goes into the container");
        self.explain(error, blame);
    }

    /// Where the value is written that a set argument of the type stands for, if it has no name.
    fn unnamed_in_set_argument(&self, ty: &Type) -> Option<Span> {
        let Shape::Class(_, args) = &ty.shape else { return None };
        let mut vars = args.iter().filter_map(Shape::as_set).flat_map(|set| set.captures.vars());
        vars.find(|&var| self.env[var].role == Role::Temporary).map(|var| self.env[var].site.span)
    }

    fn set_without_a_name(&mut self, ty: &str, value: Span, span: Span) {
        let error = Diagnostic::error(CAPTURES_TOO_MUCH, span, format!("the exact set of this `{ty}` has no name"))
            .here("its type cannot be written here, and a class's set cannot be widened")
            .label(value, "the set is that of this value")
            .help("put that value in a `val` first, or choose the set with a capture-set parameter");
        self.report_in_user_terms(error);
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

    pub(super) fn with_scope_end(&self, error: Diagnostic, blame: &Blame) -> Diagnostic {
        let extent = blame.capability.map_or(Span::NONE, |var| self.env.extent(var));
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
            return self.root_taken_out(content, &blame, span);
        }
        if let Some(error) = self.part_of_a_scope_escapes(&blame, content) {
            return self.explain(self.with_scope_end(error, &blame), &blame);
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

    fn root_taken_out(&mut self, content: &Type, blame: &Blame, span: Span) {
        let ty = self.show(content, span);
        let written = self.clues.root_arguments_near(&self.env.finished_shape(&content.shape), span);
        let message = format!("a value of type `{ty}` cannot come out of a generic type or call");
        let mut error = Diagnostic::error(ROOT_TAKEN_OUT, span, message)
            .here("this may capture anything, even a capability whose scope has ended")
            .label(written.first().copied().unwrap_or_default(), format!("`{ty}` is written here"))
            .note("a type argument must say which capabilities its values may use");
        error.leads.extend(written.into_iter().map(Lead::Wide));
        self.report_in_user_terms(self.with_what_went_in(error, blame));
    }

    pub fn var_with_root(&mut self, name: Name, ty: &Type, written: Option<Span>) {
        let span = written.filter(|span| !span.is_none()).unwrap_or(name.span);
        let ty = self.show(ty, span);
        let error =
            Diagnostic::error(VAR_WITH_ROOT, span, format!("the `var` `{}` may not have the type `{ty}`", name.text))
                .here("this may capture anything, so a capability could outlive its scope in it")
                .note("its type must name the capabilities that it may hold")
                .lead(Lead::Wide(span));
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
