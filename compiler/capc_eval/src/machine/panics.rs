//! Panics: what they carry and will print, and the primitives that raise and catch them.

use super::Machine;
use super::scopes::{Handlers, Interruption, Scope};
use crate::Stop;
use crate::code::{Local, Operand};
use crate::value::Value;
use capc_core::Prim::{self, PanicAs, PanicCatch, PanicException, PanicReport, PanicResume, PanicWith};

pub struct Panic {
    exception: Value,
    /// What follows `panic: `.
    pub report: String,
    /// Whether a jump out of the current finalizer ends it.
    pub is_caught: bool,
}

impl Panic {
    /// What goes on once something has left the finalizer that was running for this panic.
    pub fn left_by(self, later: Interruption) -> Interruption {
        match later {
            Interruption::Throw { .. } | Interruption::Close if self.is_caught => later,
            Interruption::Throw { .. } | Interruption::Close => Interruption::Panic(self),
            Interruption::Panic(later) => {
                Interruption::Panic(Panic { report: format!("{}\npanic: {}", self.report, later.report), ..later })
            }
        }
    }
}

pub fn is_about_panics(prim: Prim) -> bool {
    matches!(prim, PanicAs | PanicWith | PanicResume | PanicCatch | PanicException | PanicReport)
}

impl Machine<'_> {
    pub(super) fn report(&self, cause: &str) -> String {
        self.position().map_or_else(|| cause.to_owned(), |position| format!("{cause}\n  at {position}"))
    }

    fn start_panic(&mut self, exception: Value, report: String) -> Result<(), Stop> {
        self.unwind(Interruption::Panic(Panic { exception, report, is_caught: false }), Handlers::Alive)
    }

    pub(super) fn panic_as(&mut self, exception: &str, cause: &str, message: &str) -> Result<(), Stop> {
        self.start_panic(Value::string(format!("{exception}: {message}").chars()), self.report(cause))
    }

    /// Reports the panics whose finalizers were still running when the program ended.
    pub(super) fn report_interrupted_panics(&mut self) {
        let mut reports = Vec::new();
        loop {
            for scope in self.scopes.drain(..).rev() {
                if let Scope::Finalizer(Some(Interruption::Panic(panic)), _) = scope {
                    reports.push(panic.report);
                }
            }
            if self.finish_fiber().is_none() {
                return self.panics.extend(reports.into_iter().rev());
            }
        }
    }

    /// The panic that the innermost finalizer is running for, with its position among the scopes. A pending finalizer
    /// or an unfinished lazy result hides it, and a finalizer that runs for a plain throw does not.
    fn current_panic(&mut self) -> Option<(usize, &mut Panic)> {
        for (position, scope) in self.scopes.iter_mut().enumerate().rev() {
            match scope {
                Scope::Finalizer(Some(Interruption::Panic(panic)), _) => {
                    return Some((position, panic));
                }
                Scope::Finally(_) | Scope::Lazy { .. } | Scope::Finalizer(_, Handlers::Dead) => return None,
                Scope::Finalizer(..) | Scope::Try { .. } | Scope::Issued { .. } => {}
            }
        }
        None
    }

    fn text(&self, operand: Operand) -> Result<String, Stop> {
        match self.read(operand).bare() {
            Value::String(chars) => Ok(chars.iter().collect()),
            _ => Err(Stop::stuck("a panic's text is not a string")),
        }
    }

    pub(super) fn panic_primitive(&mut self, to: Local, prim: Prim, args: &[Operand]) -> Result<(), Stop> {
        let result = match (prim, args) {
            (PanicAs, &[exception, cause, message]) => {
                return self.panic_as(&self.text(exception)?, &self.text(cause)?, &self.text(message)?);
            }
            (PanicWith, &[exception, cause]) => {
                return self.start_panic(self.read(exception), self.report(&self.text(cause)?));
            }
            (PanicResume, &[exception, report]) => return self.start_panic(self.read(exception), self.text(report)?),
            (PanicCatch, &[capability]) => {
                let (issuer, _) = self.issuer(capability)?;
                match self.current_panic() {
                    Some((position, panic)) if Some(position) > issuer => {
                        panic.is_caught = true;
                        Value::Boolean(true)
                    }
                    _ => Value::Boolean(false),
                }
            }
            (PanicException, []) => {
                self.current_panic().map_or_else(|| Value::string([]), |(_, panic)| panic.exception.clone())
            }
            (PanicReport, []) => Value::string(self.current_panic().map_or("", |(_, panic)| &panic.report).chars()),
            _ => return Err(Stop::stuck(format!("{} has the wrong operands", prim.name()))),
        };
        self.write(to, result);
        Ok(())
    }
}
