//! What this thread is compiling, so that an internal error can say where it happened.

use crate::Symbol;
use std::cell::Cell;
use std::fmt;

#[derive(Clone, Copy, Debug, Default)]
pub struct Activity {
    pub phase: Option<&'static str>,
    pub definition: Option<Symbol>,
}

/// The end of a sentence that says what happened.
impl fmt::Display for Activity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(phase) = self.phase {
            write!(f, " in the phase `{phase}`")?;
        }
        if let Some(definition) = self.definition {
            write!(f, ", at the definition `{definition}`")?;
        }
        Ok(())
    }
}

thread_local! {
    static CURRENT: Cell<Activity> = const { Cell::new(Activity { phase: None, definition: None }) };
}

pub fn current() -> Activity {
    CURRENT.get()
}

pub fn start_phase(phase: &'static str) {
    CURRENT.set(Activity { phase: Some(phase), definition: None });
}

/// Records the definition that the current phase has turned to. One without a name leaves the record as it is.
pub fn start_definition(name: Symbol) {
    if !name.is_empty() {
        CURRENT.set(Activity { definition: Some(name), ..current() });
    }
}
