//! Every exported function as data, for tests that must cover them all.
// The tests that call these supply arrays of the lengths that each entry asks for.
#![allow(clippy::undocumented_unsafe_blocks)]

use crate::calls::*;
use crate::common::prototypes;
use crate::horner_legacy::{cephes::*, fortran::*, gsl::*, gsl_solvers::*};
use num_complex::Complex64;
use std::cell::Cell;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    In,
    Out,
    /// An output that may be NULL.
    Optional,
    /// An input that may be NULL.
    Nullable,
}

impl Role {
    pub fn is_input(self) -> bool {
        matches!(self, Role::In | Role::Nullable)
    }
}

pub struct Array {
    pub role: Role,
    /// The bytes of one element, as valid input.
    pub element: Vec<u8>,
    pub kind: &'static str,
    /// For breaks, which are valid only if no two are alike.
    pub ascending: bool,
    pub len: fn(&[usize]) -> usize,
}

impl Array {
    /// Valid input.
    pub fn bytes(&self, lengths: &[usize]) -> Vec<u8> {
        let len = (self.len)(lengths);
        match self.ascending {
            true => (0..len).flat_map(|i| (i as f64 / 8.0).to_ne_bytes()).collect(),
            false => self.element.repeat(len),
        }
    }
}

pub struct Signature {
    pub name: &'static str,
    /// Lengths for a valid call. The first can be replaced by any number from 2 up.
    pub lengths: &'static [usize],
    pub arrays: Vec<Array>,
    /// An input and an output that may be the same pointer.
    pub in_place: Option<(usize, usize)>,
    /// HORNER_OK, a status, or REFUSED where the function has no way to say more.
    pub call: fn(&[*mut u8], &[usize]) -> horner_status,
}

pub const REFUSED: horner_status = -1;

/// Functions that take no array. Other tests give them odd numbers.
const WITHOUT_ARRAYS: [&str; 7] = [
    "horner_status_message",
    "horner_version",
    "horner_backend",
    "horner_set_threads",
    "horner_threads",
    "gsl_poly_complex_workspace_alloc",
    "gsl_poly_complex_workspace_free",
];

thread_local! {
    /// The point of the calls that take one.
    pub static POINT: Cell<f64> = const { Cell::new(0.5) };
    /// A form for every curve, in place of each entry's own.
    pub static FORM: Cell<Option<horner_form>> = const { Cell::new(None) };
    /// Whether the last value that a function returned was finite.
    pub static FINITE: Cell<bool> = const { Cell::new(true) };
}

fn point() -> f64 {
    POINT.get()
}

fn form(own: horner_form) -> horner_form {
    FORM.get().unwrap_or(own)
}

/// By its bits, so as to raise no flag.
fn valued(y: f64) -> horner_status {
    let (magnitude, infinity) = (y.abs().to_bits(), f64::INFINITY.to_bits());
    FINITE.set(FINITE.get() && magnitude < infinity);
    unless(magnitude > infinity)
}

fn valued_complex(w: Complex64) -> horner_status {
    valued(w.re).min(valued(w.im))
}

fn unless(refused: bool) -> horner_status {
    if refused { REFUSED } else { HORNER_OK }
}

fn gsl(code: i32) -> horner_status {
    unless(code != 0)
}

fn element(kind: &str) -> Vec<u8> {
    let double = 0.75f64.to_ne_bytes();
    match kind {
        "f64" | "breaks" | "weights" => double.into(),
        "f32" => 0.75f32.to_ne_bytes().into(),
        "complex" => double.repeat(2),
        "point" => 0.25f64.to_ne_bytes().repeat(2),
        "i64" => 3i64.to_ne_bytes().into(),
        "i32" => vec![0; 4],
        "root" => vec![0; size_of::<horner_rational_root>()],
        "usize" => vec![0; size_of::<usize>()],
        _ => vec![b'1'],
    }
}

macro_rules! signatures {
    ($n:ident, $p:ident; $($name:ident $lengths:tt ($($role:ident $kind:ident [$len:expr]),*) $in_place:expr => $call:expr;)*) => {
        pub fn all() -> Vec<Signature> {
            vec![$(Signature {
                name: stringify!($name),
                lengths: &$lengths,
                arrays: vec![$(Array {
                    role: Role::$role,
                    element: element(stringify!($kind)),
                    kind: stringify!($kind),
                    ascending: stringify!($kind) == "breaks",
                    #[allow(unused_variables)]
                    len: |$n| $len,
                }),*],
                in_place: $in_place,
                #[allow(unused_variables)]
                call: |pointers, $n| {
                    macro_rules! $p {
                        ($i:expr) => {
                            pointers[$i].cast()
                        };
                    }
                    unsafe { $call }
                },
            }),*]
        }
    };
}

const Z: Complex64 = Complex64::new(0.5, 0.25);

fn less_one(len: usize) -> usize {
    len.saturating_sub(1)
}

fn product_len(a_len: usize, b_len: usize) -> usize {
    if a_len.min(b_len) == 0 { 0 } else { a_len + b_len - 1 }
}

/// The last index of an array, as C's int: huge lengths give negative ones.
fn last(len: usize) -> i32 {
    i32::try_from(len).map_or(-2, |len| len - 1)
}

/// Whether a Fortran routine, given a flag that is set, left it so.
fn failed(call: impl FnOnce(&mut i32)) -> horner_status {
    let mut fail = 1;
    call(&mut fail);
    unless(fail != 0)
}

/// Whether a routine without a status left the first entry of `out` as it was.
fn silent(out: *mut f64, call: impl FnOnce()) -> horner_status {
    let first = || (!out.is_null()).then(|| unsafe { out.read().to_bits() });
    let before = first();
    call();
    unless(first() == before)
}

signatures! { n, p;
    horner_eval [4] (In f64[n[0]]) None => valued(horner_eval(p!(0), n[0], point()));
    horner_eval_fast [4] (In f64[n[0]]) None => valued(horner_eval_fast(p!(0), n[0], point()));
    horner_eval_accurate [4] (In f64[n[0]], Optional f64[1]) None => valued(horner_eval_accurate(p!(0), n[0], point(), p!(1)));
    horner_eval_exact [4] (In f64[n[0]], Out f64[1]) None => horner_eval_exact(p!(0), n[0], point(), p!(1));
    horner_eval_many [5, 4] (In f64[n[1]], In f64[n[0]], Out f64[n[0]]) Some((1, 2)) => horner_eval_many(p!(0), n[1], p!(1), n[0], p!(2));
    horner_eval_many_f32 [5, 4] (In f32[n[1]], In f32[n[0]], Out f32[n[0]]) Some((1, 2)) => horner_eval_many_f32(p!(0), n[1], p!(1), n[0], p!(2));
    horner_eval_many_at_complex [5, 4] (In f64[n[1]], In complex[n[0]], Out complex[n[0]]) Some((1, 2))
        => horner_eval_many_at_complex(p!(0), n[1], p!(1), n[0], p!(2));
    horner_eval_many_complex [5, 4] (In complex[n[1]], In complex[n[0]], Out complex[n[0]]) Some((1, 2))
        => horner_eval_many_complex(p!(0), n[1], p!(1), n[0], p!(2));
    horner_eval_many_accurate [5, 4] (In f64[n[1]], In f64[n[0]], Out f64[n[0]], Optional f64[n[0]]) Some((1, 2))
        => horner_eval_many_accurate(p!(0), n[1], p!(1), n[0], p!(2), p!(3));
    horner_eval_each [5, 4] (In f64[n[0] * n[1]], In f64[n[0]], Out f64[n[0]]) Some((1, 2)) => horner_eval_each(p!(0), n[1], p!(1), n[0], p!(2));
    horner_derivs_many [5, 6, 3] (In f64[n[1]], In f64[n[0]], Out f64[n[0] * n[2]]) None => horner_derivs_many(p!(0), n[1], p!(1), n[0], p!(2), n[2]);
    horner_derivs_many [5, 6, 7] (In f64[n[1]], In f64[n[0]], Out f64[n[0] * n[2]]) None => horner_derivs_many(p!(0), n[1], p!(1), n[0], p!(2), n[2]);
    horner_divide [4] (In f64[n[0]], Out f64[less_one(n[0])], Optional f64[1]) Some((0, 1)) => horner_divide(p!(0), n[0], point(), p!(1), p!(2));
    horner_divide_accurate [4] (In f64[n[0]], Out f64[less_one(n[0])], Optional f64[1]) Some((0, 1))
        => horner_divide_accurate(p!(0), n[0], point(), p!(1), p!(2));
    horner_deflate [4] (In f64[n[0]], Out f64[less_one(n[0])]) Some((0, 1)) => horner_deflate(p!(0), n[0], point(), p!(1));
    horner_taylor [4] (In f64[n[0]], Out f64[n[0]]) Some((0, 1)) => horner_taylor(p!(0), n[0], point(), p!(1), n[0]);
    horner_taylor [4, 3] (In f64[n[0]], Out f64[n[1]]) None => horner_taylor(p!(0), n[0], point(), p!(1), n[1]);
    horner_derivs [4, 70] (In f64[n[0]], Out f64[n[1]]) None => horner_derivs(p!(0), n[0], point(), p!(1), n[1]);
    horner_taylor_accurate [4, 3] (In f64[n[0]], Out f64[n[1]]) None => horner_taylor_accurate(p!(0), n[0], point(), p!(1), n[1]);
    horner_derivs_accurate [4] (In f64[n[0]], Out f64[n[0]]) Some((0, 1)) => horner_derivs_accurate(p!(0), n[0], point(), p!(1), n[0]);
    horner_algol [4, 3] (In f64[n[0]], Out f64[n[1]]) None => horner_algol(last(n[0]), p!(0), last(n[1]), p!(1), point(), 1);
    horner_long_divide [4, 2, 300, 2] (In f64[n[0]], In f64[n[1]], Out f64[n[2]], Out f64[n[3]]) None
        => horner_long_divide(p!(0), n[0], p!(1), n[1], p!(2), n[2], p!(3), n[3]);
    horner_multiply [4, 3] (In f64[n[0]], In f64[n[1]], Out f64[product_len(n[0], n[1])]) None => horner_multiply(p!(0), n[0], p!(1), n[1], p!(2));
    horner_table [4] (In f64[n[0]], Out f64[n[0] * n[0]]) None => horner_table(p!(0), n[0], point(), p!(1));
    horner_multiplicity [4] (In f64[n[0]], Out usize[1]) None => horner_multiplicity(p!(0), n[0], -1.0, 0.0, p!(1));
    horner_rational_roots [4] (In i64[n[0]], Out root[less_one(n[0])], Out usize[1], Optional i64[n[0]]) None
        => horner_rational_roots(p!(0), n[0], p!(1), p!(2), p!(3));
    horner_eval_matrix [3, 6] (In f64[n[1]], In f64[n[0] * n[0]], Out f64[n[0] * n[0]]) None
        => horner_eval_matrix(p!(0), n[1], p!(1), n[0], n[0], p!(2), n[0]);
    horner_from_digits [16] (In char[n[0]], Out f64[1]) None => horner_from_digits(p!(0), n[0], 10, p!(1));
    horner_real_roots [4] (In f64[n[0]], Out f64[less_one(n[0])], Out usize[1]) None => horner_real_roots(p!(0), n[0], -2.0, 2.0, p!(1), p!(2));
    horner_real_roots_each [6, 4] (In f64[n[0] * n[1]], Out f64[n[0] * less_one(n[1])], Out i32[n[0]]) None
        => horner_real_roots_each(p!(0), n[1], n[0], -2.0, 2.0, p!(1), p!(2));
    horner_invert_many [5, 4] (In f64[n[1]], In f64[n[0]], Out f64[n[0]]) Some((1, 2)) => horner_invert_many(p!(0), n[1], 0.0, 2.0, p!(1), n[0], p!(2));
    horner_invert_each [5, 4] (In f64[n[0] * n[1]], Nullable f64[n[0]], Out f64[n[0]]) Some((1, 2)) => horner_invert_each(p!(0), n[1], -2.0, 2.0, p!(1), n[0], p!(2));
    horner_roots [4] (In f64[n[0]], Out complex[less_one(n[0])], Optional f64[less_one(n[0])], Out usize[1]) None
        => horner_roots(p!(0), n[0], p!(1), p!(2), p!(3));
    horner_roots_complex [4] (In complex[n[0]], Out complex[less_one(n[0])], Optional f64[less_one(n[0])], Out usize[1]) None
        => horner_roots_complex(p!(0), n[0], p!(1), p!(2), p!(3));
    horner_curve_eval [3, 4] (In breaks[n[0] + 1], In f64[n[0] * n[1]]) None
        => valued(horner_curve_eval(form(HORNER_FORM_LEGENDRE), p!(0), n[0], p!(1), n[1], point()));
    horner_curve_eval_many [5, 3, 4] (In breaks[n[1] + 1], In f64[n[1] * n[2]], In f64[n[0]], Out f64[n[0]]) Some((2, 3))
        => horner_curve_eval_many(form(HORNER_FORM_LOCAL), p!(0), n[1], p!(1), n[2], p!(2), n[0], p!(3));
    horner_curve_eval_many [5, 4] (In f64[n[1]], In f64[n[0]], Out f64[n[0]]) Some((1, 2))
        => horner_curve_eval_many(form(HORNER_FORM_CHEBYSHEV), std::ptr::null(), 1, p!(0), n[1], p!(1), n[0], p!(2));
    horner_curve_derivative [4, 3] (In breaks[n[1] + 1], In f64[n[1] * n[0]], Out f64[n[1] * less_one(n[0])]) None
        => horner_curve_derivative(form(HORNER_FORM_CHEBYSHEV), p!(0), n[1], p!(1), n[0], p!(2));
    horner_curve_integral [4, 3] (In breaks[n[1] + 1], In f64[n[1] * n[0]], Out f64[n[1] * (n[0] + 1)]) None
        => horner_curve_integral(form(HORNER_FORM_LEGENDRE), p!(0), n[1], p!(1), n[0], 0.2, p!(2));
    horner_curve_convert [3, 4] (In breaks[n[0] + 1], In f64[n[0] * n[1]], Out f64[n[0] * n[1]]) Some((1, 2))
        => horner_curve_convert(form(HORNER_FORM_POWERS), p!(0), n[0], p!(1), n[1], HORNER_FORM_LEGENDRE, p!(2));
    horner_curve_derivs [2, 3, 4, 3] (In breaks[n[1] + 1], In f64[n[0] * n[1] * n[2]], Out f64[n[0] * n[3]], Optional usize[1]) None
        => horner_curve_derivs(form(HORNER_FORM_LOCAL), p!(0), n[1], p!(1), n[2], n[0], point(), p!(2), n[3], p!(3));
    horner_curve_derivs [4, 3, 5, 6] (In breaks[n[1] + 1], In f64[n[0] * n[1] * n[2]], Out f64[n[2] * n[3]], Optional usize[1]) None
        => horner_curve_derivs(form(HORNER_FORM_CHEBYSHEV), p!(0), n[1], p!(1), n[0], n[2], point(), p!(2), n[3], p!(3));
    horner_curve_derivs_many [5, 3, 4, 2, 3] (In breaks[n[1] + 1], In f64[n[1] * n[2] * n[3]], In f64[n[0]], Out f64[n[0] * n[3] * n[4]]) None
        => horner_curve_derivs_many(form(HORNER_FORM_LEGENDRE), p!(0), n[1], p!(1), n[2], n[3], p!(2), n[0], p!(3), n[4]);
    horner_curve_derivs_many [5, 3, 4] (In breaks[n[1] + 1], In f64[n[1] * n[2]], In f64[n[0]], Out f64[n[0]]) Some((2, 3))
        => horner_curve_derivs_many(form(HORNER_FORM_SCALED), p!(0), n[1], p!(1), n[2], 1, p!(2), n[0], p!(3), 1);
    horner_curve_area [4, 3] (In breaks[n[1] + 1], In f64[n[0] * n[1]], Out f64[1]) None
        => horner_curve_area(form(HORNER_FORM_CHEBYSHEV), p!(0), n[1], p!(1), n[0], 0.0625, point().min(0.375), p!(2));
    horner_curve_solve [4, 3, 5] (In breaks[n[1] + 1], In f64[n[0] * n[1]], Out f64[n[2]], Out usize[1]) None
        => horner_curve_solve(form(HORNER_FORM_LEGENDRE), p!(0), n[1], p!(1), n[0], point(), f64::MIN, f64::MAX, p!(2), n[2], p!(3));
    horner_curve_extrema [3, 4] (In breaks[n[0] + 1], In f64[n[0] * n[1]], Out f64[2], Out f64[2]) None
        => horner_curve_extrema(form(HORNER_FORM_SCALED), p!(0), n[0], p!(1), n[1], f64::MIN, f64::MAX, p!(2), p!(3));
    horner_curve_invert [3, 4] (In breaks[n[0] + 1], In f64[n[0] * n[1]]) None
        => valued(horner_curve_invert(form(HORNER_FORM_POWERS), p!(0), n[0], p!(1), n[1], point() + 0.375));
    horner_curve_invert_many [5, 3, 4] (In breaks[n[1] + 1], In f64[n[1] * n[2]], In f64[n[0]], Out f64[n[0]]) Some((2, 3))
        => horner_curve_invert_many(form(HORNER_FORM_POWERS), p!(0), n[1], p!(1), n[2], p!(2), n[0], p!(3));
    horner_curve_multiply [3, 4, 2] (In breaks[n[0] + 1], In f64[n[0] * n[1]], In f64[n[0] * n[2]], Out f64[n[0] * product_len(n[1], n[2])]) None
        => horner_curve_multiply(form(HORNER_FORM_LEGENDRE), p!(0), n[0], p!(1), n[1], p!(2), n[2], p!(3));
    horner_factored_eval_many [5, 4, 3] (In complex[n[1]], In complex[n[2]], In point[n[0]], Out complex[n[0]]) Some((2, 3))
        => horner_factored_eval_many(p!(0), n[1], p!(1), n[2], point(), p!(2), n[0], p!(3));
    horner_ratio_eval [4, 3] (In f64[n[0]], In f64[n[1]]) None => valued(horner_ratio_eval(p!(0), n[0], p!(1), n[1], point()));
    horner_ratio_eval_many [5, 4, 3] (In f64[n[1]], In f64[n[2]], In f64[n[0]], Out f64[n[0]]) Some((2, 3))
        => horner_ratio_eval_many(p!(0), n[1], p!(1), n[2], p!(2), n[0], p!(3));
    horner_ratio_eval_many_at_complex [5, 4, 3] (In f64[n[1]], In f64[n[2]], In complex[n[0]], Out complex[n[0]]) Some((2, 3))
        => horner_ratio_eval_many_at_complex(p!(0), n[1], p!(1), n[2], p!(2), n[0], p!(3));
    horner_eval_many_2d [5, 3, 4] (In f64[n[1] * n[2]], In f64[n[0]], In f64[n[0]], Out f64[n[0]]) Some((1, 3))
        => horner_eval_many_2d(p!(0), n[1], n[2], p!(1), p!(2), n[0], p!(3));
    horner_eval_many_3d [5, 2, 3, 4] (In f64[n[1] * n[2] * n[3]], In f64[n[0]], In f64[n[0]], In f64[n[0]], Out f64[n[0]]) Some((1, 4))
        => horner_eval_many_3d(p!(0), n[1], n[2], n[3], p!(1), p!(2), p!(3), n[0], p!(4));
    horner_fit [6, 2] (In breaks[n[0]], In f64[n[0]], Nullable weights[n[0]], Nullable breaks[2], Out f64[n[1]], Optional f64[1]) None
        => horner_fit(form(HORNER_FORM_CHEBYSHEV), p!(3), p!(0), p!(1), p!(2), n[0], p!(4), n[1], p!(5));
    horner_spline [5] (In breaks[n[0]], In f64[n[0]], In f64[2], Out f64[4 * less_one(n[0])]) None
        => horner_spline(HORNER_SPLINE_CLAMPED, p!(0), p!(1), n[0], p!(2), p!(3));
    horner_spline [5] (In breaks[n[0]], In f64[n[0]], Out f64[4 * less_one(n[0])]) None
        => horner_spline([0, 1, 3, 4][(n[0] % 8 + form(0) as usize) % 4], p!(0), p!(1), n[0], std::ptr::null(), p!(2));
    horner_spline_hermite [5, 3] (In breaks[n[0]], In f64[n[0] * n[1]], Out f64[2 * n[1] * less_one(n[0])]) None
        => horner_spline_hermite(p!(0), p!(1), n[0], n[1], p!(2));
    horner_curve_from_bezier [4, 3] (In breaks[n[1] + 1], In f64[n[0] * n[1]], Out f64[n[0] * n[1]]) Some((1, 2))
        => horner_curve_from_bezier(p!(0), n[1], p!(1), n[0], p!(2));
    horner_curve_from_bspline [5, 2] (In breaks[n[0] + n[1]], In f64[n[0]], Out f64[n[0] - n[1] + 2], Out f64[(n[0] - n[1] + 1) * n[1]], Out usize[1]) None
        => horner_curve_from_bspline(p!(0), p!(1), n[0], n[1], p!(2), p!(3), p!(4));

    gsl_poly_eval [4] (In f64[n[0]]) None => valued(gsl_poly_eval(p!(0), last(n[0]) + 1, point()));
    gsl_poly_complex_eval [4] (In f64[n[0]]) None => valued_complex(gsl_poly_complex_eval(p!(0), last(n[0]) + 1, Z));
    gsl_complex_poly_complex_eval [4] (In complex[n[0]]) None => valued_complex(gsl_complex_poly_complex_eval(p!(0), last(n[0]) + 1, Z));
    gsl_poly_eval_derivs [4, 3] (In f64[n[0]], Out f64[n[1]]) None => gsl(gsl_poly_eval_derivs(p!(0), n[0], point(), p!(1), n[1]));
    gsl_poly_dd_init [4] (Out f64[n[0]], In f64[n[0]], In f64[n[0]]) Some((2, 0)) => gsl(gsl_poly_dd_init(p!(0), p!(1), p!(2), n[0]));
    gsl_poly_dd_eval [4] (In f64[n[0]], In f64[less_one(n[0])]) None => valued(gsl_poly_dd_eval(p!(0), p!(1), n[0], point()));
    gsl_poly_dd_taylor [4] (Out f64[n[0]], In f64[n[0]], In f64[less_one(n[0])], Out f64[n[0]]) None
        => gsl(gsl_poly_dd_taylor(p!(0), point(), p!(1), p!(2), n[0], p!(3)));
    gsl_poly_dd_hermite_init [4] (Out f64[2 * n[0]], Out f64[2 * n[0]], In f64[n[0]], In f64[n[0]], In f64[n[0]]) None
        => gsl(gsl_poly_dd_hermite_init(p!(0), p!(1), p!(2), p!(3), p!(4), n[0]));
    gsl_poly_solve_quadratic [] (Out f64[1], Out f64[1]) None => unless(gsl_poly_solve_quadratic(1.0, 3.0, point(), p!(0), p!(1)) == 0);
    gsl_poly_complex_solve_quadratic [] (Out complex[1], Out complex[1]) None
        => unless(gsl_poly_complex_solve_quadratic(1.0, point(), 1.0, p!(0), p!(1)) == 0);
    gsl_poly_solve_cubic [] (Out f64[1], Out f64[1], Out f64[1]) None => unless(gsl_poly_solve_cubic(point(), -3.0, 1.0, p!(0), p!(1), p!(2)) == 0);
    gsl_poly_complex_solve_cubic [] (Out complex[1], Out complex[1], Out complex[1]) None
        => unless(gsl_poly_complex_solve_cubic(0.0, -3.0, point(), p!(0), p!(1), p!(2)) == 0);
    gsl_poly_complex_solve [4] (In f64[n[0]], Out complex[less_one(n[0])]) None
        => gsl(gsl_poly_complex_solve(p!(0), n[0], &mut Workspace { nc: less_one(n[0]), matrix: std::ptr::null_mut() }, p!(1)));
    polevl [4] (In f64[n[0]]) None => valued(polevl(point(), p!(0), last(n[0])));
    p1evl [4] (In f64[n[0]]) None => valued(p1evl(point(), p!(0), last(n[0]) + 1));
    horner_ [4, 3] (In f64[n[0]], Out f64[n[1]]) None => silent(p!(1), || horner_(&last(n[0]), p!(0), &last(n[1]), p!(1), &point(), &1));
    rpoly_ [4] (In f64[n[0]], Out f64[less_one(n[0])], Out f64[less_one(n[0])]) None
        => failed(|fail| rpoly_(p!(0), &mut last(n[0]), p!(1), p!(2), fail));
    cpoly_ [4] (In f64[n[0]], In f64[n[0]], Out f64[less_one(n[0])], Out f64[less_one(n[0])]) None
        => failed(|fail| cpoly_(p!(0), p!(1), &last(n[0]), p!(2), p!(3), fail));
}

#[test]
fn no_exported_function_is_missing() {
    let table = all();
    for function in prototypes("horner.h").iter().chain(&prototypes("horner_legacy.h")) {
        let name = function.name.as_str();
        assert!(
            table.iter().any(|entry| entry.name == name) || WITHOUT_ARRAYS.contains(&name),
            "{name}"
        );
    }
}
