//! A curve in another form. Short pieces are tried in two words, and the rest done exactly.

mod exact;
mod quick;

pub(crate) use exact::quotient;

use super::curve::{Form, Layout};
use crate::boundary::InOut;
use crate::error::{Error, Result, require};
use crate::limits::MAX_CONVERT_DEGREE;
use crate::polynomial::{check_finite, trimmed};
use crate::simd::dispatch;
use crate::simd::mode::in_isolation;
use crate::workspace;

/// Writes nothing unless all goes well, so that an error in place loses no coefficient.
pub fn convert(layout: Layout, to: Form, mut arrays: InOut<f64>) -> Result {
    in_isolation(move || {
        layout.check()?;
        let (a, len) = (arrays.input(), layout.len.max(1));
        let rows = || a.chunks_exact(len).map(trimmed);
        let longest = rows().map(<[f64]>::len).max().unwrap_or(0);
        require(longest <= MAX_CONVERT_DEGREE + 1, Error::Limit)?;
        check_finite(a)?;
        let mut out = workspace::filled(0.0, a.len())?;
        let tried = layout.form != to && (2..=quick::LONGEST).contains(&longest);
        if tried {
            dispatch(quick::Pieces { curve: layout.with(a), longest, to, out: &mut out });
        }
        for (piece, (row, out)) in rows().zip(out.chunks_exact_mut(len)).enumerate() {
            if layout.form == to || row.len() < 2 {
                out.fill(0.0);
                out[..row.len()].copy_from_slice(row);
            } else if !tried || check_finite(out).is_err() {
                out.fill(0.0);
                exact::convert_row(row, [layout.form, to], layout.ends(piece), out)?;
            }
        }
        arrays.output().padded(&out);
        Ok(())
    })
}
