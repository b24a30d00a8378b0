//! What the passes need to know about a function or a program. Nothing here changes code.

pub mod class_flow;
pub mod consumers;
pub mod counters;
pub mod element_wise;
pub mod form;
pub mod frequency;
pub mod loop_effects;
pub mod loops;
pub mod makeup;
pub mod origins;
pub mod plan;
pub mod ranges;
pub mod rarity;
pub mod summary;
