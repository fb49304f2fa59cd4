//! Solutions and extrema.
