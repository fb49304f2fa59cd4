//! The roots of a real quadratic, which need no iteration.

use super::Disk;
use crate::Complex64;
use crate::arith::{Real, U, two_to};
use crate::roots::quadratic::Quadratic;
use crate::simd::fused;
use crate::simd::mode::{in_isolation, proofs_hold};

/// Each part of a centre is rounded once, from within 256u^2 of the truth.
const RADIUS: f64 = U * (1.0 + two_to(-20));

/// The disks of [`roots`](super::roots) without allocating, if `a` is a quadratic of ordinary size.
#[inline(always)]
pub fn roots_of_quadratic(a: &[f64]) -> Option<[Disk; 2]> {
    let a: &[f64; 3] = a.try_into().ok().filter(|_| proofs_hold())?;
    let disk = |re: f64, im: f64, size: f64| Disk {
        centre: Complex64::new(re, im),
        radius: size * RADIUS,
    };
    in_isolation(|| {
        fused(
            a,
            (),
            #[inline(always)]
            |&a, ()| {
                let quadratic = Quadratic::new(a);
                if quadratic.discriminant < 0.0 {
                    let (re, (im, tail)) = quadratic.conjugate();
                    // The sum turns -0 into +0. The square of the size is c / a.
                    let (re, im, size) = (re + 0.0, (im + tail).abs(), (a[0] / a[2]).sqrt());
                    return Some([disk(re, -im, size), disk(re, im, size)]);
                }
                let [x, y] = quadratic.nearest();
                let (low, high) = (x.smaller(y), x.larger(y));
                (!(x + y).is_nan())
                    .then(|| [disk(low, 0.0, low.abs()), disk(high, 0.0, high.abs())])
            },
        )
    })
}

#[test]
fn a_radius_covers_half_a_last_place_and_no_zero_is_negative() {
    // The greater root of x^2 - x - c is 1 + c - c^2 and a little, so it is just short of a tie.
    let c = U * (1.0 - two_to(-30));
    let [_, Disk { centre, radius }] = roots_of_quadratic(&[-c, -1.0, 1.0]).unwrap();
    assert!(centre.re == 1.0 && (c..1.001 * c).contains(&radius));

    let bits = |z: [f64; 2]| z.map(f64::to_bits);
    let centres = |a: [f64; 3]| roots_of_quadratic(&a).unwrap().map(|z| [z.centre.re, z.centre.im]);
    assert_eq!(centres([4.0, 0.0, 1.0]).map(bits), [[0.0, -2.0], [0.0, 2.0]].map(bits));
    assert_eq!(centres([9.0, 6.0, 1.0]).map(bits), [[-3.0, 0.0]; 2].map(bits));
}
