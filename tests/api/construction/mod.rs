//! Fits, splines and control points.
