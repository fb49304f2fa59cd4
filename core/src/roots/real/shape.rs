//! A polynomial without the zeros at either end, and the way back to all its roots.

use super::interval::Interval;
use crate::arith::two_to;
use crate::error::{Error, Result, require};
use crate::limits::MAX_DEGREE;

#[derive(Clone, Copy)]
pub struct Shape {
    /// The multiplicity of the root 0.
    pub zeros: usize,
    /// Of what is left.
    pub degree: usize,
    /// A power of two that brings the coefficients near 1 if they are far from it, and rounds none.
    pub scale: f64,
}

impl Shape {
    #[inline(always)]
    pub fn of(len: usize, coefficient: impl Fn(usize) -> f64) -> Result<Shape> {
        let last = (0..len).rfind(|&i| coefficient(i) != 0.0).ok_or(Error::Domain)?;
        require(last <= MAX_DEGREE, Error::Limit)?;
        let zeros = (0..last).take_while(|&i| coefficient(i) == 0.0).count();
        // Of the magnitudes' bits. Less one, a zero wraps around and is not the least.
        let (least, most) = (zeros..=last).fold((u64::MAX, 0), |(least, most), i| {
            let bits = coefficient(i).abs().to_bits();
            (least.min(bits.wrapping_sub(1)), most.max(bits))
        });
        require(most < f64::INFINITY.to_bits(), Error::NotFinite)?;
        let (least, most) = ((least >> 52) as i64 - 1023, (most >> 52) as i64 - 1023);
        let middle = (least + most) / 2;
        let helps = middle.abs() > 100 && most - least < 1800;
        let scale = if helps { two_to((-middle).max(-1022)) } else { 1.0 };
        Ok(Shape { zeros, degree: last - zeros, scale })
    }

    /// Gives `set` each of `room` entries: the nonzero `roots`, the root 0 among them, and then NaN.
    /// Returns the number of roots.
    #[inline(always)]
    pub fn deliver(
        self,
        roots: &[f64],
        interval: Interval,
        room: usize,
        mut set: impl FnMut(usize, f64),
    ) -> usize {
        let zeros = if self.zeros > 0 && interval.contains(0.0) { self.zeros } else { 0 };
        let negative = if zeros > 0 { roots.partition_point(|&root| root < 0.0) } else { 0 };
        for k in 0..room {
            let root = match k.checked_sub(negative) {
                None => roots[k],
                Some(past) if past < zeros => 0.0,
                Some(_) => roots.get(k - zeros).copied().unwrap_or(f64::NAN),
            };
            set(k, root);
        }
        roots.len() + zeros
    }
}
