//! Properties of generated programs.

mod batch;
mod calculus;
mod optimiser;
mod source;
