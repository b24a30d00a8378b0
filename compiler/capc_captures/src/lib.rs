//! Capture inference and box insertion, producing Core.
