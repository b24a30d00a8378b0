//! Machine code, object files and linking.
