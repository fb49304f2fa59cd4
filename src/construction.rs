//! Curves from data: fits, splines and control points.
