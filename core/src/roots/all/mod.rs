//! All roots of a polynomial, each with a proof. docs/roots.md describes the method.
//!
//! `stages` leads a polynomial through it: from a `start`, `iterate` in vectors of doubles, and
//! finish what is left in `big_numbers`. Nothing is accepted without a `proof`. The caller gets each
//! root as a `disk`, and the other solvers get the real ones from `isolate`.

mod big_numbers;
mod disk;
mod extended_range;
pub mod isolate;
mod iterate;
mod proof;
mod quadratic;
mod stages;
mod start;

pub use disk::Disk;
pub use quadratic::roots_of_quadratic;

use crate::Complex64;
use crate::error::{Error, Result, require};
use crate::limits::check_degree;
use crate::polynomial::{Coefficient, check_finite, low_zeros, trimmed};
use crate::simd::fused;
use crate::simd::mode::{in_isolation, proofs_hold};
use crate::sorting::sort;
use crate::workspace;
use big_numbers::evaluate::Budget;
use proof::Root;
use stages::{Settled, solve};

pub struct Roots {
    /// With multiplicity, by real and then imaginary part.
    pub disks: Vec<Disk>,
    /// If not, the centres are the best found and the radii are infinite.
    pub converged: bool,
}

/// Real roots are exactly real, and the others exactly conjugate.
pub fn roots(a: &[f64]) -> Result<Roots> {
    if let Some(disks) = roots_of_quadratic(trimmed(a)) {
        return Ok(Roots { disks: workspace::collected(disks.into_iter())?, converged: true });
    }
    in_isolation(|| find(a, true, Budget::for_degree))
}

pub fn roots_complex(a: &[Complex64]) -> Result<Roots> {
    in_isolation(|| find(a, false, Budget::for_degree))
}

fn find<T: Coefficient + Into<Complex64>>(
    a: &[T],
    real: bool,
    budget: fn(usize) -> Budget,
) -> Result<Roots> {
    let a = trimmed(a);
    let degree = a.len().checked_sub(1).ok_or(Error::Domain)?;
    check_degree(a)?;
    check_finite(a)?;
    let zeros = low_zeros(a);
    let mut disks = workspace::with_capacity(degree)?;
    disks.resize(zeros, Disk::default());

    let mut converged = true;
    if zeros < degree {
        let unproved = solve(&a[zeros..], None, budget(degree), &mut |_, multiplicity, roots| {
            round_all(&roots, multiplicity, real, &mut disks);
            Ok(())
        })?;
        if let Some(best) = unproved {
            converged = false;
            disks.truncate(zeros);
            disks
                .extend(best.iter().map(|z| Disk { centre: z.position.to_complex(), radius: 0.0 }));
        }
    }
    require(disks.len() == degree, Error::Internal)?;
    require(!converged || disks.iter().all(|disk| disk.centre.is_finite()), Error::Overflow)?;
    if !converged || !proofs_hold() {
        disks.iter_mut().for_each(|disk| disk.radius = f64::INFINITY);
    }
    sort(&mut disks, |p, q| {
        let by_im = || p.centre.im.total_cmp(&q.centre.im).then(p.radius.total_cmp(&q.radius));
        p.centre.re.total_cmp(&q.centre.re).then_with(by_im)
    });
    Ok(Roots { disks, converged })
}

fn round_all(roots: &Settled, multiplicity: usize, real: bool, disks: &mut Vec<Disk>) {
    #[inline(always)]
    fn push(root: Root, multiplicity: usize, real: bool, disks: &mut Vec<Disk>) {
        for disk in disk::rounded(root, real) {
            for _ in 0..multiplicity {
                disks.push(disk);
            }
        }
    }
    match roots {
        Settled::InDoubles(all) => fused(
            all,
            disks,
            #[inline(always)]
            |all, disks| {
                for z in all {
                    push(z.root(all.len()), multiplicity, real, disks);
                }
            },
        ),
        Settled::InBigNumbers(all) => {
            for (_, root) in all.iter().filter_map(|z| z.root(all.len())) {
                push(root, multiplicity, real, disks);
            }
        }
    }
}

#[test]
fn running_out_of_work_is_reported_with_radii_that_hold() {
    // x^20 - 2 (1000 x - 1)^2 has two roots 1e-33 apart, which doubles cannot part.
    let mut a = [0.0; 21];
    (a[0], a[1], a[2], a[20]) = (-2.0, 4e3, -2e6, 1.0);
    let found = find(&a, true, |_| Budget(0)).unwrap();
    assert!(!found.converged);
    assert!(found.disks.iter().all(|disk| disk.radius == f64::INFINITY));
    assert_eq!(
        found.disks.iter().filter(|disk| (disk.centre - 1e-3).norm_sqr() < 1e-30).count(),
        2
    );
}

#[test]
fn a_tight_cluster_is_entered_without_creeping() {
    // x^n - 2 (s x - 1)^m has m roots some s^(-n/m) apart for their size.
    for (n, log_s, m) in [(30, 100, 2), (40, 100, 3), (60, 100, 5)] {
        let mut a = vec![0.0; n + 1];
        (a[0], a[n]) = (-2.0, 1.0);
        for degree in 1..=m {
            for i in (0..=degree).rev() {
                a[i] = if i > 0 { a[i - 1] * 2f64.powi(log_s) } else { 0.0 } - a[i];
            }
        }
        // Creeping over 1200 bits, at the precision that they need, would cost many times this.
        let found = find(&a, true, |n| Budget(10_000 * n as u64)).unwrap();
        assert!(found.converged, "{n} {m}");
    }
}

#[test]
fn threads_change_no_bit() {
    // Chebyshev's polynomial of degree 700, rounded, shares sweeps of every stage among threads.
    let (_, a) = (2..=700usize).fold((vec![1.0], vec![0.0, 1.0]), |(before, last), n| {
        let at = |p: &[f64], i: usize| p.get(i).copied().unwrap_or(0.0);
        let next = (0..=n).map(|i| 2.0 * at(&last, i.wrapping_sub(1)) - at(&before, i)).collect();
        (last, next)
    });
    let bits = |threads| -> Vec<_> {
        crate::threads::set_threads(threads);
        let found = roots(&a).unwrap();
        assert!(found.converged);
        found.disks.iter().map(|z| [z.centre.re, z.centre.im, z.radius].map(f64::to_bits)).collect()
    };
    assert!(bits(3) == bits(1));
}
