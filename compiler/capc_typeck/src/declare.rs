//! Definitions: entering them under their names, then working out their signatures and bodies on demand.

mod annotations;
mod bodies;
mod capture_sets;
mod enter;
mod enter_class;
mod erasable_types;
mod given_names;
mod modifiers;
mod signatures;
mod tail_calls;
mod written_types;

pub use annotations::Annotated;
pub use written_types::{DeferredBounds, NamedType, TypePlace, polymorphic_type};

use crate::names::ScopeId;
use crate::types::ClassId;

/// Where definitions are being entered.
#[derive(Clone, Copy)]
pub struct Site {
    /// The frame that gets their names.
    pub home: ScopeId,
    /// `home` with the imports so far.
    pub scope: ScopeId,
    pub owner: Option<ClassId>,
    pub is_local: bool,
    /// The top level of a script, where a `val` is a variable of the entry point.
    pub is_script: bool,
    pub visible_from: u32,
}

impl Site {
    pub fn block(frame: ScopeId) -> Site {
        Site { home: frame, scope: frame, owner: None, is_local: true, is_script: false, visible_from: 0 }
    }

    pub fn package(frame: ScopeId) -> Site {
        Site { is_local: false, ..Site::block(frame) }
    }

    fn is_package(self) -> bool {
        !self.is_local && !self.is_script && self.owner.is_none()
    }

    fn is_block(self) -> bool {
        self.is_local && self.owner.is_none()
    }
}
