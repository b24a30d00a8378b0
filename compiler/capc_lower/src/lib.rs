//! Erasure, the optimiser and closure conversion.
