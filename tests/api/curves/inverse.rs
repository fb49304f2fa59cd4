//! The inverse of a curve.
