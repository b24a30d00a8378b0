//! Classes that retain or use too much, and members that disagree.

use crate::classes::Selectors;
use crate::display::is_anonymous;
use crate::elaborator::Elaborator;
use crate::env::{Site, SlotKey, Uncovered};
use crate::types::Failure;
use capc_core::{Capture, ClassId, MethodId, Shape, VarId};
use capc_span::codes::{BAD_OVERRIDE, EXCEEDS_THIS, NOT_RETAINED, UNIVERSAL_USES, UNNAMEABLE};
use capc_span::{Diagnostic, Lead, Span};

impl Elaborator<'_> {
    pub fn exceeds_this_bound(&mut self, class: ClassId, ancestor: ClassId, uncovered: &Uncovered, site: &Site) {
        let site = Site { span: self.tree.classes[class].span, ..site.clone() };
        let blame = self.blame(uncovered, &site);
        let (name, limiter) = (self.core.classes[class].name.text, &self.tree.classes[ancestor]);
        let who = if is_anonymous(name) { "this object".to_string() } else { format!("`{name}`") };
        let is_exception = self.core.linearization(ancestor).any(|id| {
            self.core.classes[id].name.text == "Exception" && !self.sources.is_user_code(self.tree.classes[id].span)
        });
        let bound = &self.env[limiter.this].ty.captures;
        let is_own_name = |capture| limiter.params.iter().any(|param| Capture::Var(param.var) == capture);
        let whose = if class != ancestor && bound.iter().any(is_own_name) { "its own " } else { "" };
        let allowed = self
            .printer(site.span)
            .set(bound)
            .map_or("is pure".into(), |set| format!("may capture only {whose}`{set}`"));
        let rule = if is_exception {
            "an exception must be pure".to_string()
        } else {
            format!("every `{}` {allowed}", self.tree.class_name(ancestor))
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
        error = match self.lessons.pure_this.get(&ancestor) {
            Some(&span) => {
                error.label(span, format!("`{}` relies here on `this` being pure", self.tree.class_name(ancestor)))
            }
            None => error,
        };
        let is_settled = self.env.find_slot(SlotKey::ClassUses(ancestor)).is_some_and(|slot| !self.env.may_grow(slot));
        let help = if is_settled && self.sources.is_user_code(limiter.span) && limiter.self_captures.is_none() {
            error = error.label(limiter.name.span, "inferred for this earlier entry, without its subclasses");
            format!("enter `{}` again, in one entry with {who}", self.tree.class_name(ancestor))
        } else {
            "keep the results that it needs, rather than the capability".into()
        };
        self.explain(error.help(help), &blame);
    }

    pub fn capability_with_pure_ancestor(&mut self, class: ClassId, ancestor: ClassId) {
        let (name, limiter) = (self.core.classes[class].name, &self.tree.classes[ancestor]);
        let who = if is_anonymous(name.text) { "this object".to_string() } else { format!("`{}`", name.text) };
        let parent = self.tree.class_name(ancestor);
        let message = format!("{who} is a capability, but `{parent}` does not track its `this`");
        let mut error = Diagnostic::error(EXCEEDS_THIS, name.span, message)
            .note(format!("a method of `{parent}` could hand the capability out as a pure value"));
        if let Some((_, span)) = limiter.self_captures {
            error = error.label(span, "required by this self type");
        }
        if let Some(&span) = self.lessons.pure_this.get(&ancestor) {
            error = error.label(span, format!("`{parent}` relies here on `this` being pure"));
        }
        self.report_in_user_terms(match self.sources.is_user_code(limiter.span) {
            true => {
                error.help(format!("give `{parent}` the self type `{parent}^`, and name `this` in what it hands out"))
            }
            false => error.help(format!("keep a `{parent}` in a field, rather than extend it")),
        });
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

    pub(super) fn foreign_object_used(&mut self, method: MethodId, span: Span) {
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

    pub fn bad_override(
        &mut self,
        failure: Failure,
        found: (MethodId, &Shape),
        declared: (MethodId, &Shape),
        span: Span,
    ) {
        let (found_type, declared_type) = (found.1.clone().pure(), declared.1.clone().pure());
        if let Failure::Shape = failure {
            return self.override_of_another_shape((found.0, &found_type), (declared.0, &declared_type), span);
        }
        if self.uncovered(failure, (&found_type, &declared_type), span).is_none() {
            return;
        }
        let (found_method, overridden) = (found.0, &self.core.methods[declared.0]);
        let (at, owner) = (overridden.name.span, self.tree.class_name(overridden.owner));
        let name = Selectors::member_name(self.core.methods[found.0].name.text);
        let (found, declared) = (self.show(&found_type, span), self.show(&declared_type, span));
        let error = Diagnostic::error(
            BAD_OVERRIDE,
            span,
            format!("the capture sets of `{name}` do not fit the member of `{owner}` that it overrides"),
        )
        .here(format!("this has the type `{found}`"))
        .label(at, "the overridden member")
        .note(format!("a caller that knows only `{owner}` relies on `{declared}`"))
        .note("an override must accept at least as much, and its result may capture no more")
        .lead(Lead::Narrow(at))
        .lead(Lead::Captures(self.core.classes[overridden.owner].name.span))
        .lead(Lead::Wide(self.core.methods[found_method].name.span));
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
        if let Failure::Shape = failure {
            self.ancestor_of_another_shape(ancestor, (&first, &second), span);
        } else if self.uncovered(failure, (&first, &second), span).is_some() {
            self.error(self.inherited_twice(BAD_OVERRIDE, ancestor, (&first, &second), span));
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
