//! What this thread is compiling, so that an internal error can say where it happened.

use crate::Symbol;
use std::cell::Cell;

#[derive(Clone, Copy, Debug, Default)]
pub struct Activity {
    pub phase: Option<&'static str>,
    pub definition: Option<Symbol>,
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
