//! Curves from points, derivatives and control points.
