//! The orders in which old solvers return their roots.

use horner_core::roots::Roots;
use horner_core::{Complex64, Error, Result, require, workspace};

pub fn centres(roots: Roots) -> Result<Vec<Complex64>> {
    require(roots.converged, Error::NoConvergence)?;
    workspace::collected(roots.disks.iter().map(|disk| disk.centre))
}

/// Smallest first, which is roughly how Jenkins and Traub's method finds them.
pub fn by_modulus(roots: &mut [Complex64]) {
    let modulus = |z: &Complex64| z.re.hypot(z.im);
    roots.sort_unstable_by(|p, q| {
        modulus(p).total_cmp(&modulus(q)).then(p.re.total_cmp(&q.re)).then(p.im.total_cmp(&q.im))
    });
}

/// For real coefficients: each root above the axis, and right after it its conjugate.
pub fn in_pairs(roots: &[Complex64]) -> impl Iterator<Item = Complex64> {
    let with_conjugate =
        |&z: &Complex64| [z, z.conj()].into_iter().take(if z.im > 0.0 { 2 } else { 1 });
    roots.iter().filter(|z| z.im >= 0.0).flat_map(with_conjugate)
}
