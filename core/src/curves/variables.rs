//! Polynomials in two and three variables: Horner's scheme in the last, inside that in the others.

use crate::arith::{Real, each};
use crate::boundary::InOut;
use crate::polynomial::trimmed;
use crate::scheme;
use crate::simd::block::{Block, Sink, Source, tables};
use crate::simd::mend::apart;
use crate::simd::sweep::{Kernel, sweep};
use crate::simd::{Backend, Doubles, Mask};

/// `a[i * y_len + j]` multiplies x^i y^j.
pub fn eval_many_2d(a: &[f64], y_len: usize, x: InOut<f64>, y: &[f64]) {
    let (x, out) = tables(x, 1);
    let array = Array::new(a, a.len().checked_div(y_len).unwrap_or(0), y_len);
    sweep(&Nested { array: &array, points: [x, Source::new(y, 1, y.len())], out });
}

/// `a[(i * y_len + j) * z_len + k]` multiplies x^i y^j z^k.
pub fn eval_many_3d(a: &[f64], [y_len, z_len]: [usize; 2], x: InOut<f64>, [y, z]: [&[f64]; 2]) {
    let (x, out) = tables(x, 1);
    let points = [x, Source::new(y, 1, y.len()), Source::new(z, 1, z.len())];
    sweep(&Nested { array: &Array::new(a, y_len, z_len), points, out });
}

/// Rows whose true lengths are kept. Those of any others are found again for each block.
const KEPT_ROWS: usize = 1024;

/// Planes of rows of coefficients, and where their padding begins. Two variables are one plane.
struct Array<'a> {
    a: &'a [f64],
    /// From one plane to the next, and from one row to the next.
    strides: [usize; 2],
    /// The planes, rows and columns of the smallest box that leaves out only padding.
    extent: [usize; 3],
    /// For the first rows of the box. The greatest value stands for any length.
    lens: [u16; KEPT_ROWS],
    /// Coefficients that are not padding.
    terms: usize,
}

impl<'a> Array<'a> {
    #[inline(always)]
    fn new(a: &'a [f64], rows: usize, columns: usize) -> Self {
        let strides = [rows * columns, columns];
        let mut array = Array { a, strides, extent: [0; 3], lens: [u16::MAX; KEPT_ROWS], terms: 0 };
        array.measure();
        array
    }

    fn measure(&mut self) {
        for (i, plane) in self.a.chunks(self.strides[0].max(1)).enumerate() {
            for (j, row) in plane.chunks(self.strides[1]).map(trimmed).enumerate() {
                if !row.is_empty() {
                    self.extent = [i + 1, self.extent[1].max(j + 1), self.extent[2].max(row.len())];
                    self.terms += row.len();
                }
            }
        }
        let [planes, rows, _] = self.extent;
        for index in 0..KEPT_ROWS.min(planes * rows) {
            let len = self.row(index / rows, index % rows).len();
            self.lens[index] = len.try_into().unwrap_or(u16::MAX);
        }
    }

    /// Without its padding.
    #[inline(always)]
    fn row(&self, i: usize, j: usize) -> &'a [f64] {
        let row = &self.a[i * self.strides[0] + j * self.strides[1]..];
        match self.lens.get(i * self.extent[1] + j) {
            Some(&len) if len < u16::MAX => &row[..len.into()],
            _ => trimmed(&row[..self.extent[2]]),
        }
    }

    #[inline(always)]
    fn row_at<R: Real, const N: usize>(&self, i: usize, j: usize, z: &[R; N]) -> [R; N] {
        let row = self.row(i, j);
        let Some(degree) = row.len().checked_sub(1) else { return [z[0].constant(0.0); N] };
        scheme::evaluate(
            degree,
            #[inline(always)]
            |k| [z[0].constant(row[k]); N],
            z,
        )
    }

    /// Plane i, with `outer` the variable of its rows and `inner` that within a row.
    #[inline(always)]
    fn plane<R: Real, const N: usize>(&self, i: usize, outer: &[R; N], inner: &[R; N]) -> [R; N] {
        let (mut rows, zero) = (self.extent[1], [inner[0].constant(0.0); N]);
        while rows > 0 && self.row(i, rows - 1).is_empty() {
            rows -= 1;
        }
        scheme::evaluate_nested(
            rows,
            #[inline(always)]
            |j| self.row_at(i, j, inner),
            outer,
            zero,
        )
    }

    /// Gives each zero among `values` the sign that nested calls of `eval` would. They also take for
    /// padding a value that is zero only at this point, which at a finite one changes nothing else.
    #[inline(always)]
    fn sign_zeros<B: Backend, const N: usize>(
        &self,
        variables: usize,
        [x, y, z]: [[Doubles<B>; N]; 3],
        values: [Doubles<B>; N],
    ) -> [Doubles<B>; N] {
        let zero = z[0].constant(0.0);
        apart(
            zero.backend(),
            #[inline(always)]
            || {
                let (mut plane, mut value) = ([zero; N], [Trimming::new(zero); N]);
                for i in (0..self.extent[0]).rev() {
                    let mut sum = [Trimming::new(zero); N];
                    for j in (0..self.extent[1]).rev() {
                        sum = Trimming::steps(sum, y, self.row_at(i, j, &z));
                    }
                    plane = each(
                        #[inline(always)]
                        |v| sum[v].value,
                    );
                    value = Trimming::steps(value, x, plane);
                }
                each(
                    #[inline(always)]
                    |v| {
                        let signed = if variables == 2 { plane[v] } else { value[v].value };
                        values[v].equals(zero).select(signed, values[v])
                    },
                )
            },
        )
    }
}

/// A value that is +0 until its first coefficient other than zero, and starts there.
#[derive(Clone, Copy)]
struct Trimming<B: Backend> {
    value: Doubles<B>,
    started: Mask<B>,
}

impl<B: Backend> Trimming<B> {
    #[inline(always)]
    fn new(zero: Doubles<B>) -> Self {
        Trimming { value: zero, started: Mask::none(zero.backend()) }
    }

    #[inline(always)]
    fn steps<const N: usize>(
        sums: [Self; N],
        x: [Doubles<B>; N],
        addends: [Doubles<B>; N],
    ) -> [Self; N] {
        each(
            #[inline(always)]
            |v| {
                let (Trimming { value, started }, addend) = (sums[v], addends[v]);
                let starts = !addend.equals(addend.constant(0.0));
                let first = starts.select(addend, value);
                let value = started.select(value.mul_add(x[v], addend), first);
                Trimming { value, started: started | starts }
            },
        )
    }
}

#[derive(Clone, Copy)]
struct Nested<'a, const VARIABLES: usize> {
    array: &'a Array<'a>,
    points: [Source<'a, f64>; VARIABLES],
    out: Sink<'a, f64>,
}

impl<const VARIABLES: usize> Kernel for Nested<'_, VARIABLES> {
    type Element = f64;
    const IN_FLIGHT: (usize, usize) = (8, 4);

    #[inline(always)]
    fn output(&self) -> &Sink<'_, f64> {
        &self.out
    }
    #[inline(always)]
    fn cost(&self) -> usize {
        self.array.terms + VARIABLES
    }
    #[inline(always)]
    fn run<B: Backend, const N: usize, const FULL: bool>(&self, block: Block<B, N, FULL>) {
        let (array, zero) = (self.array, block.splat(0.0));
        let x = if VARIABLES == 3 { block.load_repeating(&self.points[0]) } else { zero };
        let y = block.load_repeating(&self.points[VARIABLES - 2]);
        let z = block.load_repeating(&self.points[VARIABLES - 1]);
        let mut value = if VARIABLES == 3 {
            scheme::evaluate_nested(
                array.extent[0],
                #[inline(always)]
                |i| array.plane(i, &y, &z),
                &x,
                zero,
            )
        } else {
            array.plane(0, &y, &z)
        };
        let mut zeros = Mask::none(block.backend);
        for value in value {
            zeros = zeros | value.equals(zero[0]);
        }
        if zeros.any() {
            value = array.sign_zeros(VARIABLES, [x, y, z], value);
        }
        block.store(&self.out, 0, value);
    }
}
