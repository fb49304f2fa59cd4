//! Curves from points, derivatives and control points.

mod control;
mod fit;
mod hermite;
mod monotone;
mod spline;
mod table;

pub use control::{from_bezier, from_bspline};
pub use fit::fit;
pub use hermite::hermite;
pub use spline::{Kind, spline};
