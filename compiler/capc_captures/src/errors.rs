//! The capture errors: the labelled chain from a value to a capability that they share.

mod classes;
mod clues;
mod patterns;
mod sets;
mod shapes;
mod tasks;
mod values;

pub(crate) use clues::Clues;

use crate::display::is_script_given;
use crate::elaborator::Elaborator;
use crate::env::{Issuer, Link, Role, Site, Uncovered};
use crate::types::Failure;
use capc_core::{Builtin, Capture, Name, Shape, Type, VarId};
use capc_span::codes::{DOES_NOT_SETTLE, OUT_OF_FUEL};
use capc_span::{Diagnostic, Lead, Span};
use capc_typeck::tree;
use clues::HiddenUse;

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
    /// If the chain passes a written `*`, it is cut there. This is what went in, and made that `*` necessary.
    went_in: Option<Link>,
}

impl Elaborator<'_> {
    /// A variable as a sentence refers to it.
    fn mention(&self, var: VarId, at: Span) -> String {
        let info = &self.env[var];
        let shape = self.shape_of_value(var);
        match (info.role, &shape) {
            (Role::This(_), _) => "`this`".into(),
            (Role::Set, _) if self.is_generated(var) => format!("an element of `{}`", self.core.vars[var].text),
            (Role::Origin, _) => "a new capability".into(),
            (Role::Issued(Issuer::Return), _) => "the ability to `return`".into(),
            _ if !self.is_generated(var) => format!("`{}`", self.core.vars[var].text),
            (Role::Def(tree::DefKind::Plain), _) => "a default argument".into(),
            (_, Shape::Builtin(Builtin::CanThrow, Some(thrown))) => {
                format!("the ability to throw `{}`", self.show_shape(thrown, at))
            }
            (_, Shape::Builtin(Builtin::Label, _)) => "the ability to `break`".into(),
            _ => format!("the `{}`", self.show_shape(&shape, at)),
        }
    }

    /// The name of a variable where it is defined, or for `this` that of its class.
    fn definition_of(&self, var: VarId) -> Span {
        match self.env[var].role {
            Role::This(class) => self.core.classes[class].name.span,
            _ => self.core.vars[var].span,
        }
    }

    fn known_to_the_user(&self, mut trail: Vec<Link>) -> Vec<Link> {
        trail.retain(|link| matches!(link.capture, Capture::Var(var) if self.env[var].role != Role::Temporary));
        // An origin is shown only if the capability has no name of its own.
        let is_origin = |link: &Link| matches!(link.capture, Capture::Var(var) if self.env[var].role == Role::Origin);
        trail.truncate(trail.iter().position(is_origin).map_or(usize::MAX, |first| first.max(1)));
        // A generated `val` only passes a value on.
        let last = trail.len().saturating_sub(1);
        let is_relay = |at: usize, link: &Link| {
            at < last
                && matches!(link.capture, Capture::Var(var) if self.is_generated(var) && self.env[var].role == Role::Value)
        };
        let mut trail: Vec<Link> =
            trail.iter().enumerate().filter(|(at, link)| !is_relay(*at, link)).map(|(_, link)| *link).collect();
        trail.dedup_by_key(|link| link.capture);
        trail
    }

    fn blame(&self, uncovered: &Uncovered, site: &Site) -> Blame {
        let mut trail = self.env.trail(uncovered.capture, &uncovered.cover, site);
        let written_root = trail.iter().position(|link| link.capture == Capture::Root).unwrap_or(trail.len());
        let went_in = self.known_to_the_user(trail.split_off(written_root)).pop();
        let chain = self.known_to_the_user(trail);
        let capability =
            chain.last().and_then(|link| if let Capture::Var(var) = link.capture { Some(var) } else { None });
        let span = chain.first().map(|link| link.span).filter(|span| site.span.contains(*span));
        let name = capability.map_or("anything".into(), |var| self.mention(var, site.span));
        Blame { chain, span: span.unwrap_or(site.span), capability, name, went_in }
    }

    fn with_what_went_in(&self, error: Diagnostic, blame: &Blame) -> Diagnostic {
        let Some(Link { capture: Capture::Var(var), span }) = blame.went_in else { return error };
        error
            .label(span, format!("{} goes in here, and has no name where the type is written", self.mention(var, span)))
    }

    /// Reports the error, with a label for each link of the chain and for where the capability comes from.
    fn explain(&mut self, error: Diagnostic, blame: &Blame) {
        let mut error = self.with_what_went_in(error, blame);
        let at = error.primary.span;
        let mut names = Vec::new();
        for link in &blame.chain {
            let Capture::Var(var) = link.capture else { continue };
            if let Role::This(class) = self.env[var].role
                && self.env.slot_in(&self.env[var].ty.captures).is_some()
                && self.env.tracked(&self.env.charges(class)).is_empty()
            {
                self.report.pure_this.push((class, link.span));
            }
            error = error.lead(Lead::Captures(self.definition_of(var)));
            let name = self.mention(var, at);
            let hidden = self.clues.hidden_use(link).map(|kind| match kind {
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
            let (role, declared) = (self.env[var].role, self.core.vars[var].span);
            let declared = if declared.is_none() { self.env.extent(var) } else { declared };
            error = match role {
                _ if is_script_given(self.core.vars[var]) && !self.is_generated(var) => {
                    error.note(format!("{} is one of the platform's givens", blame.name))
                }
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

    /// Reports a failure that is not about capture sets, and gives any other back.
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
            Failure::Shape => self.wrong_shape(found, expected, span),
        }
        None
    }
}
