//! The collector, unwinding, strings and platform capabilities.
