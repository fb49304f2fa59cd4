//! All roots of a polynomial, each with a proof. docs/roots.md describes the method.
//!
//! `aberth` iterates in vectors of doubles, which settles all but ill-conditioned roots. If any
//! is left, repeated roots are split off exactly, and `precise` finishes with as many bits as it
//! takes. Nothing is accepted without `evidence`.

mod aberth;
mod cluster;
mod evidence;
mod precise;
mod scaled;
mod start;
mod values;

use crate::Complex64;
use crate::arith::wide::Wide;
use crate::arith::{ETA, Pair, Real, U, two_to};
use crate::error::{Error, Result, require};
use crate::exact::{Dyadic, integers, squarefree};
use crate::limits::check_degree;
use crate::polynomial::{Coefficient, check_finite, low_zeros, trimmed};
use crate::simd::fused;
use crate::simd::mode::{in_isolation, proofs_hold};
use crate::workspace;
use aberth::Approximation;
use evidence::Root;
use scaled::Term;

/// A root as the caller gets it.
#[derive(Clone, Copy, Default)]
pub struct Disk {
    pub centre: Complex64,
    pub radius: f64,
}

pub struct Roots {
    /// With multiplicity, by real and then imaginary part.
    pub disks: Vec<Disk>,
    /// If not, the centres are the best found and the radii are infinite.
    pub converged: bool,
}

/// Real roots are exactly real, and the others exactly conjugate.
pub fn roots(a: &[f64]) -> Result<Roots> {
    in_isolation(|| find(a, true, precise::Budget::for_degree))
}

pub fn roots_complex(a: &[Complex64]) -> Result<Roots> {
    in_isolation(|| find(a, false, precise::Budget::for_degree))
}

/// A real root, which is within `error * |centre|` of `centre`.
#[derive(Clone, Copy)]
#[allow(dead_code)]
pub(crate) struct Enclosure {
    pub centre: Wide,
    /// At most 2e-16.
    pub error: f64,
    pub multiplicity: usize,
}

/// Each distinct real root once, in any order and of any size. `a` is finite, its degree is at
/// least 1, and neither end is zero. The caller has set the standard mode.
#[allow(dead_code)]
pub(crate) fn real_enclosures(a: &[f64]) -> Result<Vec<Enclosure>> {
    let (degree, a) = (a.len() - 1, a.iter().map(|&re| Pair { re, im: 0.0 }));
    let first = aberth::solve(&workspace::collected(a.clone().map(Term::from))?)?;
    let roots = if first.iter().all(|z| z.settled) {
        workspace::collected(first.iter().map(|z| (z.root(degree), 1)))?
    } else {
        harder(&integers(a.map(Dyadic::from))?, &first, precise::Budget::for_degree(degree))?
    };
    let mut real = workspace::with_capacity(roots.iter().filter(|(z, _)| z.on_axis).count())?;
    real.extend(roots.iter().filter(|(z, _)| z.on_axis).map(|&(z, multiplicity)| Enclosure {
        centre: Wide::new(z.position.mantissa.re, z.position.exponent as i64),
        error: (z.error + U) * (1.0 + two_to(-20)),
        multiplicity,
    }));
    Ok(real)
}

fn find<T: Coefficient + Into<Complex64>>(
    a: &[T],
    real: bool,
    budget: fn(usize) -> precise::Budget,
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
        let a = a[zeros..].iter().map(|&c| Pair::from(c.into()));
        let first = aberth::solve(&workspace::collected(a.clone().map(Term::from))?)?;
        if first.iter().all(|z| z.settled) {
            round_all(&first, real, &mut disks);
        } else {
            match harder(&integers(a.map(Dyadic::from))?, &first, budget(degree)) {
                Ok(roots) => disks.extend(
                    roots
                        .into_iter()
                        .flat_map(|(root, times)| std::iter::repeat_n(root, times))
                        .flat_map(|root| rounded(root, real)),
                ),
                Err(Error::NoConvergence) => {
                    converged = false;
                    disks.extend(
                        first.iter().map(|z| Disk { centre: z.position.to_complex(), radius: 0.0 }),
                    );
                }
                Err(error) => return Err(error),
            }
        }
    }
    require(disks.len() == degree, Error::Internal)?;
    require(!converged || disks.iter().all(|disk| disk.centre.is_finite()), Error::Overflow)?;
    if !converged || !proofs_hold() {
        disks.iter_mut().for_each(|disk| disk.radius = f64::INFINITY);
    }
    disks.sort_unstable_by(|p, q| {
        let by_im = || p.centre.im.total_cmp(&q.centre.im).then(p.radius.total_cmp(&q.radius));
        p.centre.re.total_cmp(&q.centre.re).then_with(by_im)
    });
    Ok(Roots { disks, converged })
}

/// Each root and its multiplicity, for a polynomial that doubles did not settle.
fn harder(
    a: &[Dyadic],
    first: &[Approximation],
    mut budget: precise::Budget,
) -> Result<Vec<(Root, usize)>> {
    let mut roots = workspace::with_capacity(first.len())?;
    for factor in squarefree(a)? {
        let f = &factor.coefficients;
        let simple = if f.len() == a.len() {
            precise::finish(f, first, &mut budget)?
        } else {
            precise::finish(
                f,
                &aberth::solve(&workspace::collected(f.iter().map(Term::from))?)?,
                &mut budget,
            )?
        };
        roots.extend(simple.into_iter().map(|root| (root, factor.multiplicity)));
    }
    Ok(roots)
}

fn round_all(settled: &[Approximation], real: bool, disks: &mut Vec<Disk>) {
    fused(
        settled,
        disks,
        #[inline(always)]
        |settled, disks| {
            for z in settled {
                for disk in rounded(z.root(settled.len()), real) {
                    disks.push(disk);
                }
            }
        },
    );
}

/// The disks for a root. With real coefficients, a root above the axis gives its conjugate too,
/// and one below gives nothing.
#[inline(always)]
fn rounded(root: Root, real: bool) -> impl Iterator<Item = Disk> {
    let Root { mut position, error, above_axis, on_axis } = root;
    let size = position.mantissa.norm();
    let mut radius = (error + U) * size;
    // A part that is smaller than its own error is noise, and x^2 + 1 should give plain i and -i.
    let mut drop_noise = |part: &mut f64| {
        if part.abs() <= error * size {
            radius += part.abs();
            *part = 0.0;
        }
    };
    drop_noise(&mut position.mantissa.re);
    if !real {
        drop_noise(&mut position.mantissa.im);
    }
    // 2 ETA covers the rounding of a subnormal centre and radius, and the floor under `im`.
    let radius =
        Wide::new(radius * (1.0 + two_to(-20)), position.exponent as i64).to_f64() + 2.0 * ETA;
    let mut centre = position.to_complex();
    let count = match (real, on_axis) {
        (false, _) => 1,
        (true, true) => {
            centre.im = 0.0;
            1
        }
        (true, false) => {
            centre.im = centre.im.larger(ETA);
            2 * usize::from(above_axis)
        }
    };
    [centre, centre.conj()].map(|centre| Disk { centre, radius }).into_iter().take(count)
}

#[test]
fn running_out_of_work_is_reported_with_radii_that_hold() {
    // x^20 - 2 (1000 x - 1)^2 has two roots 1e-33 apart, which doubles cannot part.
    let mut a = [0.0; 21];
    (a[0], a[1], a[2], a[20]) = (-2.0, 4e3, -2e6, 1.0);
    let found = find(&a, true, |_| precise::Budget(0)).unwrap();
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
        let found = find(&a, true, |n| precise::Budget(10_000 * n as u64)).unwrap();
        assert!(found.converged, "{n} {m}");
    }
}

#[test]
fn a_rounded_disk_contains_the_proved_one() {
    // So large an error that dropping a part as noise shows.
    let error = 2f64.powi(-10);
    for (re, im) in [(1.9, 1.3), (1.8 * error, 1.9), (1.9, -1.8 * error)] {
        let position = scaled::Scaled { mantissa: Pair { re, im }, exponent: 3.0 };
        let root = Root { position, error, on_axis: false, above_axis: true };
        let Disk { centre, radius } = rounded(root, false).next().unwrap();
        let shift = (centre.re - 8.0 * re).hypot(centre.im - 8.0 * im);
        let needed = shift + error * 8.0 * re.hypot(im);
        assert!((needed..1.001 * needed).contains(&radius), "{re} {im}");
        assert_eq!(centre.re * centre.im == 0.0, re != 1.9 || im != 1.3);
    }
}

#[test]
fn real_roots_are_enclosed_whatever_their_size() {
    let found = |a: &[f64]| {
        let roots = real_enclosures(a).unwrap().into_iter().inspect(|z| assert!(z.error <= 2e-16));
        let mut roots: Vec<_> =
            roots.map(|z| (z.centre.exponent, z.centre.mantissa, z.multiplicity)).collect();
        roots.sort_by_key(|z| z.0);
        roots
    };
    // (x - 3)^2 (x + 1) (x^2 + 1), and a root at 3 * 2^2000.
    assert_eq!(found(&[9.0, 3.0, 4.0, 4.0, -5.0, 1.0]), [(0, -1.0, 1), (1, 1.5, 2)]);
    assert_eq!(found(&[-3.0 * two_to(1000), two_to(-1000)]), [(2001, 1.5, 1)]);
}
