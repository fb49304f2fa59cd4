//! One equation, or one in each lane of a few vectors, so that a lone call and a batch run the same
//! lines.

use crate::arith::bundle::{Bundle, bundle};
use crate::arith::{Real, each};
use crate::roots::real::enclosure::Lanes;
use crate::simd::gather::{Gather, MOST_LANES};
use crate::simd::{Backend, Doubles, Mask};
use std::ops::{BitAnd, BitOr, Not};

/// Vectors whose steps overlap.
pub const VECTORS: usize = 2;
/// The most lanes that they have between them.
pub const MOST_ABREAST: usize = VECTORS * MOST_LANES;

pub type Vectors<B> = Bundle<Doubles<B>, VECTORS>;

/// Numbers whose lanes can go different ways. A comparison with NaN is false.
pub trait Abreast: Real {
    type Truth: Truth<Self>;
    fn below(self, other: Self) -> Self::Truth;
    fn at_most(self, other: Self) -> Self::Truth;

    #[inline(always)]
    fn is_number(self) -> Self::Truth {
        self.at_most(self)
    }
    #[inline(always)]
    fn is_zero(self) -> Self::Truth {
        self.abs().at_most(self.constant(0.0))
    }
}

pub trait Truth<R>:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    fn select(self, then: R, otherwise: R) -> R;
    fn any(self) -> bool;
}

impl Abreast for f64 {
    type Truth = bool;
    #[inline(always)]
    fn below(self, other: f64) -> bool {
        self < other
    }
    #[inline(always)]
    fn at_most(self, other: f64) -> bool {
        self <= other
    }
}

impl Truth<f64> for bool {
    #[inline(always)]
    fn select(self, then: f64, otherwise: f64) -> f64 {
        if self { then } else { otherwise }
    }
    #[inline(always)]
    fn any(self) -> bool {
        self
    }
}

#[derive(Clone, Copy)]
pub struct Masks<B: Backend>([Mask<B>; VECTORS]);

macro_rules! masks {
    ($k:ident => $entry:expr) => {
        Masks(each(
            #[inline(always)]
            |$k| $entry,
        ))
    };
}

impl<B: Backend> Abreast for Vectors<B> {
    type Truth = Masks<B>;
    #[inline(always)]
    fn below(self, other: Self) -> Masks<B> {
        masks!(k => self.0[k].below(other.0[k]))
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> Masks<B> {
        masks!(k => self.0[k].at_most(other.0[k]))
    }
}

impl<B: Backend> BitAnd for Masks<B> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        masks!(k => self.0[k] & other.0[k])
    }
}

impl<B: Backend> BitOr for Masks<B> {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        masks!(k => self.0[k] | other.0[k])
    }
}

impl<B: Backend> Not for Masks<B> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        masks!(k => !self.0[k])
    }
}

impl<B: Backend> Truth<Vectors<B>> for Masks<B> {
    #[inline(always)]
    fn select(self, then: Vectors<B>, otherwise: Vectors<B>) -> Vectors<B> {
        bundle!(k => self.0[k].select(then.0[k], otherwise.0[k]))
    }
    #[inline(always)]
    fn any(self) -> bool {
        let mut all = self.0[0];
        for k in 1..VECTORS {
            all = all | self.0[k];
        }
        all.any()
    }
}

impl<B: Backend> Masks<B> {
    /// Bit j is lane j, counted through all the vectors.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        let mut bits = 0;
        for k in 0..VECTORS {
            bits |= self.0[k].bits() << (k * B::F64_LANES);
        }
        bits
    }
}

impl<B: Backend> Vectors<B> {
    pub const WIDTH: usize = VECTORS * B::F64_LANES;

    #[inline(always)]
    pub fn splat(backend: B, value: f64) -> Self {
        Bundle([Doubles::splat(backend, value); VECTORS])
    }

    /// From one to `WIDTH` values. Lanes past the end are NaN, which asks for no work.
    #[inline(always)]
    pub fn load(backend: B, values: &[f64]) -> Self {
        let mut room = [f64::NAN; MOST_ABREAST];
        let values = if values.len() >= Self::WIDTH { values } else { padded(values, &mut room) };
        bundle!(k => Doubles::load(backend, &values[k * B::F64_LANES..]))
    }

    /// As many lanes as there is room for.
    #[inline(always)]
    pub fn store(self, to: &mut [f64]) {
        if to.len() == Self::WIDTH {
            for k in 0..VECTORS {
                to[k * B::F64_LANES..][..B::F64_LANES].copy_from_slice(self.0[k].lanes());
            }
        } else {
            let all = self.lanes();
            to.copy_from_slice(&all[..to.len()]);
        }
    }

    #[inline(always)]
    pub fn lanes(self) -> [f64; MOST_ABREAST] {
        let mut all = [0.0; MOST_ABREAST];
        for k in 0..VECTORS {
            all[k * B::F64_LANES..][..B::F64_LANES].copy_from_slice(self.0[k].lanes());
        }
        all
    }
}

/// A row of a table for each lane. See [`Gather`].
pub struct Table<'a, B>(Gather<'a, B, VECTORS>);

impl<'a, B: Backend> Table<'a, B> {
    #[inline(always)]
    pub fn new(backend: B, table: &'a [f64], stride: usize, len: usize, rows: &[usize]) -> Self {
        Table(Gather::new(backend, table, stride, len, rows))
    }

    #[inline(always)]
    pub fn pair(&self, k: usize) -> [Vectors<B>; 2] {
        let [low, high] = self.0.pair(k);
        [Bundle(low), Bundle(high)]
    }
}

#[cold]
#[inline(never)]
fn padded<'a>(values: &[f64], room: &'a mut [f64]) -> &'a [f64] {
    room[..values.len()].copy_from_slice(values);
    room
}

/// A polynomial of its own in each lane, of degree 1 or more, whose leading coefficient may be 0.
#[derive(Clone, Copy)]
pub struct Rows<'a, R> {
    /// The first is not read.
    pub a: &'a [R],
    /// Head and tail.
    pub constant: (R, R),
}

impl<R: Real> Lanes<R> for Rows<'_, R> {
    #[inline(always)]
    fn degree(self) -> usize {
        self.a.len() - 1
    }
    #[inline(always)]
    fn head(self, i: usize) -> R {
        match self.a.get(i) {
            _ if i == 0 => self.constant.0,
            Some(&c) => c,
            None => self.constant.0.constant(0.0),
        }
    }
    #[inline(always)]
    fn tail(self, i: usize) -> Option<R> {
        (i == 0).then_some(self.constant.1)
    }
}
