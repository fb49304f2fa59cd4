//! The ways through `horner_curve_derivs`. All have its arguments, which thus stay where they are.
#![allow(clippy::too_many_arguments)]

use super::*;
use horner_core::arith::rarely;
use horner_core::boundary::borrow_tick;

const FLAGS: horner_form = HORNER_NAN_OUTSIDE | HORNER_CLAMP_OUTSIDE | HORNER_PERIODIC;

/// Answers a control loop's usual call, and passes on any other. A spline's value, from one
/// cubic, has code of its own, with less to check.
#[inline(always)]
pub(super) unsafe extern "C" fn usual<const SPLINE: bool>(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    curves: usize,
    x: f64,
    out: *mut f64,
    orders: usize,
    piece: *mut usize,
) -> horner_status {
    let (len, curves, orders) = if SPLINE { (4, 1, 1) } else { (len, curves, orders) };
    let tick = {
        #[inline(always)]
        move || {
            // With these known, little is left of the checks.
            usually(form & !(HORNER_FORM_LOCAL | FLAGS) == 0)?;
            usually((form & FLAGS) & ((form & FLAGS) - 1) == 0)?;
            for (size, most) in [(pieces, 1 << 24), (len, 1 << 10), (curves, 1 << 10), (orders, 4)]
            {
                usually((1..=most).contains(&size))?;
            }
            let inputs = [Read(breaks, pieces + 1), rows(a, table_len(curves, pieces), len)];
            // SAFETY: the caller's promise.
            let ([breaks, a], out, guess) =
                unsafe { borrow_tick(inputs, Write(out, orders * curves), piece) }?;
            let stack = Stack::new(Layout::new(form, breaks, len).ok()?, a, curves);
            curves::tick(&stack, x, out, orders, *guess).map(|piece| *guess = piece)
        }
    };
    status(
        #[inline(always)]
        move || {
            if tick().is_some() {
                return Ok(());
            }
            rarely();
            // SAFETY: the caller's promise.
            unsafe { any(form, breaks, pieces, a, len, curves, x, out, orders, piece) }
        },
    )
}

#[inline(never)]
pub(super) unsafe extern "C" fn several(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    curves: usize,
    x: f64,
    out: *mut f64,
    orders: usize,
    piece: *mut usize,
) -> horner_status {
    // SAFETY: the caller's promise.
    unsafe { usual::<false>(form, breaks, pieces, a, len, curves, x, out, orders, piece) }
}

#[inline(never)]
unsafe fn any(
    form: horner_form,
    breaks: *const f64,
    pieces: usize,
    a: *const f64,
    len: usize,
    curves: usize,
    x: f64,
    out: *mut f64,
    orders: usize,
    piece: *mut usize,
) -> Result {
    let (a, out) = (rows(a, table_len(curves, pieces), len), Write(out, table_len(orders, curves)));
    let piece = in_place(piece, piece, usize::from(!piece.is_null()));
    // SAFETY: the caller's promise.
    let (breaks, a, out, piece) = unsafe { borrow((breaks_of(breaks, pieces)?, a, out, piece)) }?;
    curves::derivs(&Stack::new(Layout::new(form, breaks, len)?, a, curves), x, out, orders, piece)
}
