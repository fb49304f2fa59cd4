//! Complex numbers with an exponent of their own. Roots range from 2^-2098 to 2^2098, and their
//! powers far beyond, so the solver never holds one in a plain double.

use crate::Complex64;
use crate::arith::wide::Wide;
use crate::arith::{Pair, Real, two_to};
use crate::exact::Dyadic;
use crate::scheme;

/// The exponent of zero: so low that no power of a root makes up for it.
const ZERO_EXPONENT: f64 = -1e15;

/// `mantissa * 2^exponent`. The larger part of the mantissa is in [1, 2], and the exponent is an
/// integer.
#[derive(Clone, Copy)]
pub struct Scaled<R> {
    pub mantissa: Pair<R>,
    pub exponent: R,
}

impl<R: Real> Scaled<R> {
    /// log2 of the modulus, to 1e-5. The system's logarithm would differ between machines.
    #[inline(always)]
    pub fn log2(self) -> R {
        // ln(v / c) = 2 atanh((v - c) / (v + c)), with c = 2^1.5 central to the range of v.
        const SERIES: [f64; 6] = [1.0, 1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0, 1.0 / 11.0];
        let v = self.mantissa.norm_sqr();
        let c = v.constant(2.0 * std::f64::consts::SQRT_2);
        let t = (v - c) / (v + c);
        let series: R = scheme::evaluate(
            SERIES.len() - 1,
            #[inline(always)]
            |i| v.constant(SERIES[i]),
            &(t * t),
        );
        series.mul_add(t * v.constant(std::f64::consts::LOG2_E), self.exponent + v.constant(0.75))
    }
}

impl Scaled<f64> {
    /// `z * 2^exponent`, for a finite z.
    #[inline(always)]
    pub fn new(z: Pair<f64>, exponent: i64) -> Self {
        let size = z.re.abs().larger(z.im.abs());
        if !(two_to(-1000)..two_to(1000)).contains(&size) {
            return Pair { re: Wide::new(z.re, exponent), im: Wide::new(z.im, exponent) }.into();
        }
        let shift = (size.to_bits() >> 52) as i64 - 1023;
        Scaled { mantissa: z.scaled(two_to(-shift)), exponent: (exponent + shift) as f64 }
    }

    /// The double nearest to `length * 2^exponent`.
    #[inline(always)]
    pub fn times_unit(self, length: f64) -> f64 {
        match self.exponent as i64 {
            exponent @ -1000..=1000 => length * two_to(exponent),
            exponent => Wide::new(length, exponent).to_f64(),
        }
    }

    /// The nearest doubles, but +0 for whatever is below the smallest.
    #[inline(always)]
    pub fn to_complex(self) -> Complex64 {
        let Pair { re, im } = self.mantissa;
        // Without a branch on zero, since it is hard to predict whether a root is real.
        let is_tiny = |part: f64| (part != 0.0) & (part.abs() < two_to(-500));
        if (self.exponent > -500.0) & !is_tiny(re) & !is_tiny(im) {
            return Complex64::new(self.times_unit(re) + 0.0, self.times_unit(im) + 0.0);
        }
        let part = |mantissa: f64| match Wide::new(mantissa, self.exponent as i64) {
            Wide { exponent: ..-1074, .. } => 0.0,
            part => part.to_f64(),
        };
        Complex64::new(part(re), part(im))
    }

    pub fn to_dyadic(self) -> Dyadic {
        Dyadic::from(self.mantissa).times_two_to(self.exponent as i64)
    }
}

/// A part that is 2^1022 times smaller than the other loses bits.
impl From<Pair<Wide>> for Scaled<f64> {
    #[inline(always)]
    fn from(z: Pair<Wide>) -> Self {
        let exponent = z.re.exponent.max(z.im.exponent);
        let mantissa = Pair { re: z.re.over_two_to(exponent), im: z.im.over_two_to(exponent) };
        Scaled { mantissa, exponent: (exponent as f64).larger(ZERO_EXPONENT) }
    }
}

/// A coefficient, to twice the precision of a double.
#[derive(Clone, Copy)]
pub struct Term {
    pub head: Scaled<f64>,
    /// What the mantissa of `head` leaves out.
    pub tail: Pair<f64>,
}

impl Term {
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.head.exponent == ZERO_EXPONENT
    }

    /// Whether nothing of `c` was lost in making this of it.
    pub fn equals(&self, c: &Dyadic) -> bool {
        let tail = Dyadic::from(self.tail).times_two_to(self.head.exponent as i64);
        (&(c - &self.head.to_dyadic()) - &tail).is_zero()
    }
}

impl From<Pair<f64>> for Term {
    #[inline(always)]
    fn from(c: Pair<f64>) -> Term {
        Term { head: Scaled::new(c, 0), tail: Pair { re: 0.0, im: 0.0 } }
    }
}

impl From<&Dyadic> for Term {
    fn from(c: &Dyadic) -> Term {
        let head = Scaled::from(c.to_wide());
        if c.bits() <= 53 {
            return Term { head, tail: Pair { re: 0.0, im: 0.0 } };
        }
        Term { head, tail: (c - &head.to_dyadic()).over_two_to(head.exponent as i64) }
    }
}

#[test]
fn the_logarithm_agrees_with_the_systems() {
    for (i, j) in (0..=16).flat_map(|i| (-i - 16..=i + 16).map(move |j| (i, j))) {
        let (re, im) = (1.0 + f64::from(i) / 16.0, f64::from(j) / 16.0);
        let found = Scaled { mantissa: Pair { re, im }, exponent: -7.0 }.log2();
        assert!((found - (re.hypot(im).log2() - 7.0)).abs() < 1e-5, "{re} {im}");
    }
}

#[test]
fn doubles_go_in_and_out_as_exact_arithmetic_has_it() {
    let powers = [-1022, -1001, -1000, -575, -501, -500, -30, 0, 999, 1000, 1023];
    let sizes = powers.map(|k| 1.7 * two_to(k)).into_iter().chain([0.0, crate::arith::ETA]);
    let parts: Vec<f64> = sizes.flat_map(|size| [size, -size]).collect();
    for z in parts.iter().flat_map(|&re| parts.iter().map(move |&im| Pair { re, im })) {
        for k in [-1100, -501, -499, 0, 1, 1100] {
            let (found, exact) = (Scaled::new(z, k), Dyadic::from(z).times_two_to(k));
            let Pair { re, im } = exact.over_two_to(found.exponent as i64);
            assert_eq!((found.mantissa.re, found.mantissa.im), (re, im), "{z:?} {k}");
            assert!((1.0..2.0).contains(&re.abs().max(im.abs())) || exact.is_zero());

            let back = found.to_complex();
            for (part, back) in [(re, back.re), (im, back.im)] {
                let exact = Dyadic::from(part).times_two_to(found.exponent as i64);
                let nearest =
                    if part == 0.0 || exact.top() <= -1074 { 0.0 } else { exact.to_f64() };
                assert_eq!(back.to_bits(), nearest.to_bits(), "{z:?} {k}");
            }
        }
    }
}

#[test]
fn a_term_keeps_twice_the_bits_of_a_double() {
    let term = Term::from(&(&Dyadic::from(3072.0) + &Dyadic::from(0.1 / 2f64.powi(50))));
    assert_eq!((term.head.mantissa.re, term.head.exponent), (1.5, 11.0));
    assert_eq!(term.tail.re, 0.1 / 2f64.powi(61));
    let sum = |low: f64| &(&Dyadic::from(1.0) + &2f64.powi(-60).into()) + &low.into();
    let is_held = |c: Dyadic| Term::from(&c).equals(&c);
    assert!(is_held(sum(2f64.powi(-112))) && !is_held(sum(2f64.powi(-114))));
    assert!(!term.is_zero() && Term::from(&Dyadic::default()).is_zero());
}

#[test]
fn the_logarithm_is_good_to_five_places() {
    for (re, im) in (0..=20).flat_map(|j| [0.0, 0.7, 2.0].map(|im| (1.0 + f64::from(j) / 20.0, im)))
    {
        let z = Scaled { mantissa: Pair { re, im }, exponent: 7.0 };
        assert!((z.log2() - (7.0 + re.hypot(im).log2())).abs() < 1e-5, "{re} {im}");
    }
}

#[test]
fn a_part_below_the_least_double_is_zero() {
    let (tiny, exponent) = (-0.75 * two_to(-600), -474.0);
    let [one, other] = [Pair { re: tiny, im: 1.0 }, Pair { re: 1.0, im: tiny }]
        .map(|mantissa| Scaled { mantissa, exponent }.to_complex());
    assert_eq!([one.re, other.im].map(f64::to_bits), [0; 2]);
}
