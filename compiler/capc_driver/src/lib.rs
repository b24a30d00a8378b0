//! The compiler pipeline as a library.
