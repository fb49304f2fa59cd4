//! The inverse of a curve that rises or falls.
