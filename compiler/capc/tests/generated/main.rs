//! Properties of generated programs. `docs/generated-tests.md` describes them.

mod batch;
mod calculus;
mod evaluation;
mod findings;
mod loops;
mod mutants;
mod native;
mod optimiser;
mod source;
