//! Tasks that use what their scope outlives, and tasks and channels that leave their scope.

use crate::elaborator::Elaborator;
use crate::errors::Blame;
use crate::terms::CallSite;
use capc_core::{ClassId, MethodId, Shape, Type, VarId};
use capc_span::codes::{CAPTURES_TOO_MUCH, ESCAPES, ROOT_AS_SET};
use capc_span::{Diagnostic, Lead, Span};

/// A call of `Scope.fork`.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pub call: Span,
    pub task: Span,
    pub scope: VarId,
}

const RULE: &str = "a task may run until its scope ends, so it can use only what outlives that scope";

impl Elaborator<'_> {
    fn is_library_class(&self, class: ClassId, name: &str) -> bool {
        let declared = self.core.classes[class].name;
        declared.text.as_str() == name && !self.sources.is_user_code(declared.span)
    }

    /// The word for a task or a channel.
    fn part_of_a_scope(&self, shape: &Shape) -> Option<&'static str> {
        match *shape {
            Shape::Class(class, _) if self.is_library_class(class, "Task") => Some("task"),
            Shape::Class(class, _) if self.is_library_class(class, "Channel") => Some("channel"),
            _ => None,
        }
    }

    /// For a scope, a task or a channel of type `found`, which does not fit a written type.
    pub(super) fn with_advice_on_scopes(&self, error: Diagnostic, blame: &Blame, found: &Type) -> Diagnostic {
        match (&found.shape, self.part_of_a_scope(&found.shape)) {
            (_, Some(part)) => error.note(format!("a {part} captures its scope, so its type must name {}", blame.name)),
            (Shape::Class(class, _), _) if self.is_library_class(*class, "Scope") => error
                .note("a scope's set holds all that its body and its tasks use")
                .help("a def takes any scope as `[C^](scope: Scope[C])`"),
            _ => error,
        }
    }

    pub fn note_if_fork(&mut self, method: MethodId, scope: VarId, call: CallSite) {
        let method = &self.core.methods[method];
        if method.name.text.as_str() == "fork"
            && self.is_library_class(method.owner, "Scope")
            && let [task] = &call.args.values[..]
        {
            self.clues.note_fork(Fork { call: call.span, task: task.span, scope });
        }
    }

    fn with_fork(&self, error: Diagnostic, fork: Fork) -> Diagnostic {
        let scope = self.mention(fork.scope, fork.call);
        error.label(self.first_word(fork.call), format!("the task is forked into {scope} here"))
    }

    /// The set of the `Async.scope` at `call` has come to `*`. Gives nothing unless a task in it is to blame.
    pub(super) fn task_outlives(&self, blame: &Blame, call: Span) -> Option<Diagnostic> {
        let capability = blame.capability?;
        let declared = |fork: &Fork| self.core.vars[fork.scope].span;
        let forks = self.clues.forks_around(blame.span).filter(|fork| call.contains(declared(fork)));
        let fork = forks.min_by_key(|fork| (declared(fork), fork.call))?;
        let (name, scope) = (&blame.name, self.mention(fork.scope, call));
        let error = if self.env.extent(capability).is_none() {
            let message = format!("a task of {scope} uses {name}, which is not known to outlive {scope}");
            Diagnostic::error(ROOT_AS_SET, blame.span, message)
                .help(format!("define {name} before the scope, or give it a type that names its capabilities"))
                .lead(Lead::Wide(self.core.vars[capability].span))
        } else {
            let error = Diagnostic::error(ESCAPES, blame.span, format!("a task of {scope} would outlive {name}"));
            let end = self.last_character(self.env.extent(capability));
            error.label(end, format!("{name} ends here, while the task may still run")).help(
                "move the loan or the `try` into the task, or open another `Async.scope` inside it and fork into that",
            )
        };
        Some(self.with_fork(error.label(declared(&fork), format!("{scope} starts here")), fork).note(RULE))
    }

    /// The value at `span`, of type `found`, captures too much. Gives nothing unless it is the argument of a `fork`.
    pub(super) fn task_beyond_its_scopes_set(&self, blame: &Blame, found: &Type, span: Span) -> Option<Diagnostic> {
        let Shape::Function(_) = found.shape else { return None };
        let fork = self.clues.forks_around(span).find(|fork| fork.task == span)?;
        let (name, scope) = (&blame.name, self.mention(fork.scope, span));
        let message = format!("a task of {scope} uses {name}, which is not known to outlive {scope}");
        let help = match blame.capability.and_then(|var| self.part_of_a_scope(&self.env[var].ty.shape)) {
            Some(part) => format!("if the {part} belongs to {scope}, name {scope} in the type of {name}"),
            None => format!(
                "if {name} does outlive it, name it in the set of the `Scope`; else fork into a new `Async.scope`"
            ),
        };
        let written = self.env.written(fork.scope).unwrap_or_default();
        let error = Diagnostic::error(CAPTURES_TOO_MUCH, blame.span, message);
        Some(error.label(written, "its tasks may use only the set in this type").note(RULE).help(help))
    }

    /// Gives nothing unless what leaves a scope is a task or a channel.
    pub(super) fn part_of_a_scope_escapes(&self, blame: &Blame, content: &Type) -> Option<Diagnostic> {
        let part = self.part_of_a_scope(&content.shape)?;
        let help = match part {
            "task" => "call `.join()` inside the scope, and yield the result",
            _ => "receive inside the scope, or make the channel in a scope further out",
        };
        let message = format!("this {part} would outlive its scope {}", blame.name);
        Some(Diagnostic::error(ESCAPES, blame.span, message).help(help))
    }
}
