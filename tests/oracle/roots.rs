//! Checks a set of roots without knowing the true ones: by Pellet's theorem that the disks hold
//! them, and by Sturm's that the right number is real.

use super::real_roots::Sturm;
use super::{ETA, exact};
use num_complex::Complex64;

/// log2 of the modulus of each Taylor coefficient at z.
fn taylor_logs(a: &[Complex64], z: Complex64) -> Vec<f64> {
    let mut t: Vec<_> = a.iter().map(|c| (exact(c.re), exact(c.im))).collect();
    for k in 0..t.len() {
        for i in (k..t.len() - 1).rev() {
            let (re, im) = &t[i + 1];
            t[i] = (
                &t[i].0 + &(&(re * z.re) - &(im * z.im)),
                &t[i].1 + &(&(re * z.im) + &(im * z.re)),
            );
        }
    }
    t.iter().map(|(re, im)| (&(re * re) + &(im * im)).log2() / 2.0).collect()
}

/// Whether term m outweighs all others on the circle, so that just m roots lie inside.
fn pellet(logs: &[f64], m: usize, log_radius: f64) -> bool {
    let relative = |k: usize| (logs[k] - logs[m] + (k as f64 - m as f64) * log_radius).exp2();
    (0..logs.len()).filter(|&k| k != m).map(relative).sum::<f64>() < 1.0
}

/// Asserts that the radii are as small as promised, and that each disk holds its root. Where m
/// roots crowd within a few radii, Pellet's test needs room: it then shows that a wider disk holds
/// as many roots as centres, and Vieta's formulas that the disk itself is not empty of them.
pub fn check_disks(a: &[Complex64], roots: &[Complex64], radii: &[f64]) {
    assert_eq!(roots.len() + 1, a.len());
    assert!(roots.is_sorted_by_key(|z| (z.re, z.im)), "{roots:?}");
    for (&z, &radius) in roots.iter().zip(radii) {
        let size = (z / 2.0).norm();
        assert!(
            radius <= (4e-16 * size + 4.0 * ETA).min(2e-12 * size + 2.0 * ETA),
            "radius {radius:e} at {z:e}"
        );
        let logs = taylor_logs(a, z);
        let within = |r: f64| roots.iter().filter(|&&w| (w - z).norm() <= r).count();
        if radius == 0.0 {
            let exact = roots.iter().zip(radii).filter(|&(&w, &r)| w == z && r == 0.0).count();
            assert!(logs[..exact].iter().all(|log| log.is_infinite()), "{z:e} in {a:?}");
        } else if within(1e4 * radius) == 1 {
            assert!(pellet(&logs, 1, radius.log2()), "no root within {radius:e} of {z:e} in {a:?}");
        } else {
            let holds = |r: f64| pellet(&logs, within(r), r.log2());
            assert!((0..20).any(|k| holds(radius * 2f64.powi(k))), "cluster at {z:e} in {a:?}");
            assert!(
                !pellet(&logs, 0, radius.log2()),
                "no root within {radius:e} of {z:e} in {a:?}"
            );
        }
    }
}

/// With multiplicity.
pub fn real_root_count(a: &[f64]) -> usize {
    Sturm::new(a, 0.0).count(f64::NEG_INFINITY, f64::INFINITY)
}

/// Asserts that roots off the axis are exactly conjugate.
pub fn check_conjugates(roots: &[Complex64]) {
    let count = |z: Complex64| roots.iter().filter(|&&w| w == z).count();
    assert!(roots.iter().all(|&z| count(z) == count(z.conj())), "{roots:?}");
}
