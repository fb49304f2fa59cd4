//! The checks of a control loop's call, which would feel all those of [`borrow`](super::borrow).

use super::arguments::{Argument, Span};
use super::{Output, Read, Write};
use crate::arith::{keep_branch, usually};

/// The two inputs, the output, and a guess that is replaced.
type Tick<'a> = ([&'a [f64]; 2], Output<'a, f64>, &'a mut usize);

/// `None` leaves the verdict to `borrow`, which may yet accept the arguments.
///
/// # Safety
/// As `borrow`.
#[inline(always)]
pub unsafe fn borrow_tick<'a>(
    [breaks, a]: [Read<f64>; 2],
    out: Write<f64>,
    guess: *mut usize,
) -> Option<Tick<'a>> {
    let spans = [breaks.spans().0, a.spans().0, out.spans().1, Span::of(guess, 1)];
    for span in spans {
        usually(span.can_exist())?;
        usually(span.bounds()[0] != 0)?;
    }
    let [first, second, written, guessed] = spans;
    for input in [first, second] {
        apart(written, input)?;
        apart(guessed, input)?;
    }
    apart(guessed, written)?;
    // SAFETY: just checked, and the caller vouches for the memory.
    Some(unsafe { ([breaks.view(), a.view()], out.view(), &mut *guess) })
}

#[inline(always)]
fn apart(one: Span, other: Span) -> Option<()> {
    let ([start, end], [other_start, other_end]) = (one.bounds(), other.bounds());
    if end > other_start {
        // This keeps the two comparisons from becoming one branch.
        keep_branch();
        usually(other_end <= start)?;
    }
    Some(())
}
