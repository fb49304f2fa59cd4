//! From a proved root to the doubles that the caller gets.

use super::proof::Root;
use crate::Complex64;
use crate::arith::{ETA, Real, U, two_to};

/// A root as the caller gets it.
#[derive(Clone, Copy, Default)]
pub struct Disk {
    pub centre: Complex64,
    pub radius: f64,
}

/// The disks for a root. With real coefficients, a root above the axis gives its conjugate too,
/// and one below gives nothing.
#[inline(always)]
pub fn rounded(root: Root, real: bool) -> impl Iterator<Item = Disk> {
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
    let radius = position.times_unit(radius * (1.0 + two_to(-20))) + 2.0 * ETA;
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
fn a_rounded_disk_contains_the_proved_one() {
    use super::extended_range::Scaled;
    use crate::arith::Pair;
    // So large an error that dropping a part as noise shows.
    let error = 2f64.powi(-10);
    for (re, im) in [(1.9, 1.3), (1.8 * error, 1.9), (1.9, -1.8 * error)] {
        let position = Scaled { mantissa: Pair { re, im }, exponent: 3.0 };
        let root = Root { position, error, on_axis: false, above_axis: true };
        let Disk { centre, radius } = rounded(root, false).next().unwrap();
        let shift = (centre.re - 8.0 * re).hypot(centre.im - 8.0 * im);
        let needed = shift + error * 8.0 * re.hypot(im);
        assert!((needed..1.001 * needed).contains(&radius), "{re} {im}");
        assert_eq!(centre.re * centre.im == 0.0, re != 1.9 || im != 1.3);
    }
}

#[test]
fn a_radius_allows_for_the_rounding_of_its_centre_and_of_itself() {
    let radius = |exponent| {
        let mantissa = crate::arith::Pair { re: 1.5, im: 2.0 };
        let position = super::extended_range::Scaled { mantissa, exponent };
        let root = Root { position, error: 0.0, on_axis: false, above_axis: true };
        rounded(root, false).next().unwrap().radius
    };
    assert_eq!([radius(1.0), radius(-1060.0)], [5.0 * U * (1.0 + two_to(-20)), 2.0 * ETA]);
}
