//! The orders in which old solvers return their roots.

use horner_core::arith::Real;
use horner_core::arith::compensated::{two_product, two_sum};
use horner_core::arith::wide::Wide;
use horner_core::roots::Roots;
use horner_core::simd::fused;
use horner_core::simd::mode::in_isolation;
use horner_core::{Complex64, Error, Result, require, workspace};

pub fn centres(roots: Roots) -> Result<Vec<Complex64>> {
    require(roots.converged, Error::NoConvergence)?;
    workspace::collected(roots.disks.iter().map(|disk| disk.centre))
}

/// |z| as a key to sort by. The system's hypot would differ between machines. This one is rounded
/// correctly but for near ties, so that roots on one circle mostly compare equal.
#[inline(always)]
fn modulus(z: Complex64) -> (i64, u64) {
    let (re, im) = (Wide::from(z.re), Wide::from(z.im));
    let exponent = re.exponent.max(im.exponent);
    let (x, y) = (re.over_two_to(exponent).abs(), im.over_two_to(exponent).abs());
    let ((large, error_1), (small, error_2)) =
        (two_product(x.larger(y), x.larger(y)), two_product(x.smaller(y), x.smaller(y)));
    let (sum, error_3) = two_sum(large, small);
    let root = sum.sqrt();
    let residual = (-root).mul_add(root, sum) + (error_1 + error_2 + error_3);
    // The root is at least 1, unless z is zero.
    let modulus = Wide::new(root + residual / (2.0 * root.larger(1.0)), exponent);
    (modulus.exponent, modulus.mantissa.to_bits())
}

/// Smallest first, which is roughly how Jenkins and Traub's method finds them.
pub fn by_modulus(roots: &mut [Complex64]) -> Result {
    let mut keyed = workspace::collected(roots.iter().map(|&z| ((0, 0), z)))?;
    in_isolation(|| {
        fused(
            &mut keyed,
            (),
            #[inline(always)]
            |keyed, ()| {
                for (key, z) in keyed {
                    *key = modulus(*z);
                }
            },
        )
    });
    keyed.sort_unstable_by(|(p_key, p), (q_key, q)| {
        p_key.cmp(q_key).then(p.re.total_cmp(&q.re)).then(p.im.total_cmp(&q.im))
    });
    roots.iter_mut().zip(keyed).for_each(|(root, (_, z))| *root = z);
    Ok(())
}

/// For real coefficients: each root above the axis, and right after it its conjugate.
pub fn in_pairs(roots: &[Complex64]) -> impl Iterator<Item = Complex64> {
    let with_conjugate =
        |&z: &Complex64| [z, z.conj()].into_iter().take(if z.im > 0.0 { 2 } else { 1 });
    roots.iter().filter(|z| z.im >= 0.0).flat_map(with_conjugate)
}
