//! Where a curve meets a level, and its extrema.
