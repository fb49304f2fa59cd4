//! Checks the pointers and lengths of a call, in the order that the header promises, and only then
//! makes references of them.

use super::{InOut, Output};
use crate::arith::rarely;
use crate::error::{Error, Result, require};
use std::mem::MaybeUninit;
use std::ptr::{slice_from_raw_parts, slice_from_raw_parts_mut};

/// No array is larger. On 64-bit machines, this is the address space of a process.
const MAX_BYTES: usize = if usize::BITS == 64 { usize::MAX >> 8 } else { usize::MAX >> 1 };

/// The length of a table of doubles. It fails the check of lengths if either factor would.
#[inline(always)]
pub fn table_len(rows: usize, columns: usize) -> usize {
    if rows.max(columns) > MAX_BYTES / 8 { usize::MAX } else { rows.saturating_mul(columns) }
}

/// The memory that an argument names.
#[derive(Clone, Copy)]
pub struct Span {
    address: usize,
    len: usize,
    element: usize,
}

impl Span {
    /// Not NULL, which is checked off the hot path.
    const NONE: Span = Span { address: 1, len: 0, element: 1 };

    #[inline(always)]
    pub(super) fn of<T>(start: *const T, len: usize) -> Span {
        Span { address: start.addr(), len, element: size_of::<T>() }
    }
    #[inline(always)]
    pub(super) fn can_exist(self) -> bool {
        self.len <= MAX_BYTES / self.element
    }
    /// Its first address and the one past its last, if it can exist.
    #[inline(always)]
    pub(super) fn bounds(self) -> [usize; 2] {
        [self.address, self.address.wrapping_add(self.len * self.element)]
    }
    #[inline(always)]
    pub(super) fn is_missing(self) -> bool {
        self.address == 0 && {
            rarely();
            self.len != 0
        }
    }
    #[inline(always)]
    pub(super) fn overlaps(self, other: Span) -> bool {
        // One comparison: how far our last byte is past their first. No array is half of memory.
        let (ours, theirs) = (self.len * self.element, other.len * other.element);
        let past = self.address.wrapping_add(ours).wrapping_sub(other.address).wrapping_sub(1);
        past < (ours + theirs).wrapping_sub(1) && self.len != 0 && other.len != 0
    }
}

pub trait Argument {
    type View<'a>
    where
        Self: 'a;
    /// What is only read, and what is written.
    fn spans(&self) -> (Span, Span);
    /// Whether the two begin together, and may.
    #[inline(always)]
    fn in_place(&self) -> bool {
        false
    }
    /// # Safety
    /// The spans have passed the checks of [`borrow`], and are the caller's memory.
    unsafe fn view<'a>(self) -> Self::View<'a>;
}

/// An input array and its length.
pub struct Read<T>(pub *const T, pub usize);
/// An output array and its length.
pub struct Write<T>(pub *mut T, pub usize);
/// An output that the caller declines with NULL. Its view is then empty.
pub struct Optional<T>(pub *mut T, pub usize);
/// An input and an output, and whether they may be the same pointer.
pub struct Replace<T>(pub Read<T>, pub Write<T>, pub bool);

impl<T> Argument for Read<T> {
    type View<'a>
        = &'a [T]
    where
        T: 'a;
    #[inline(always)]
    fn spans(&self) -> (Span, Span) {
        (Span::of(self.0, self.1), Span::NONE)
    }
    #[inline(always)]
    unsafe fn view<'a>(self) -> &'a [T] {
        // SAFETY: no output shares it.
        unsafe { &*slice_from_raw_parts(non_null(self.0.cast_mut()), self.1) }
    }
}

impl<T> Argument for Write<T> {
    type View<'a>
        = Output<'a, T>
    where
        T: 'a;
    #[inline(always)]
    fn spans(&self) -> (Span, Span) {
        (Span::NONE, Span::of(self.0, self.1))
    }
    #[inline(always)]
    unsafe fn view<'a>(self) -> Output<'a, T> {
        let entries = non_null(self.0.cast::<MaybeUninit<T>>());
        // SAFETY: no other argument shares it.
        unsafe { &mut *slice_from_raw_parts_mut(entries, self.1) }.into()
    }
}

impl<T> Optional<T> {
    #[inline(always)]
    fn given(&self) -> Write<T> {
        Write(self.0, if self.0.is_null() { 0 } else { self.1 })
    }
}

impl<T> Argument for Optional<T> {
    type View<'a>
        = Output<'a, T>
    where
        T: 'a;
    #[inline(always)]
    fn spans(&self) -> (Span, Span) {
        self.given().spans()
    }
    #[inline(always)]
    unsafe fn view<'a>(self) -> Output<'a, T> {
        // SAFETY: the caller's promise.
        unsafe { self.given().view() }
    }
}

impl<T> Argument for Replace<T> {
    type View<'a>
        = InOut<'a, T>
    where
        T: 'a;
    #[inline(always)]
    fn spans(&self) -> (Span, Span) {
        (self.0.spans().0, self.1.spans().1)
    }
    #[inline(always)]
    fn in_place(&self) -> bool {
        let Replace(input, output, allowed) = self;
        input.0 == output.0.cast_const() && *allowed && output.1 <= input.1
    }
    #[inline(always)]
    unsafe fn view<'a>(self) -> InOut<'a, T> {
        let Replace(Read(input, input_len), Write(output, output_len), _) = self;
        let (input, output) = (non_null(input.cast_mut()), non_null(output.cast()));
        // SAFETY: the caller's promise: they are apart or in place.
        unsafe {
            InOut::new(
                slice_from_raw_parts(input, input_len),
                slice_from_raw_parts_mut(output, output_len),
            )
        }
    }
}

/// Rust has no NULL slice, even of no elements.
#[inline(always)]
fn non_null<T>(pointer: *mut T) -> *mut T {
    if pointer.is_null() {
        rarely();
        std::ptr::dangling_mut()
    } else {
        pointer
    }
}

/// `spans` are what each argument reads and writes.
#[inline(always)]
fn check<const N: usize>(spans: [(Span, Span); N], in_place: impl Fn(usize) -> bool) -> Result {
    for (input, output) in spans {
        require(input.can_exist() && output.can_exist(), Error::Length)?;
    }
    for (input, output) in spans {
        require(!input.is_missing() && !output.is_missing(), Error::Null)?;
    }
    for (i, &(_, output)) in spans.iter().enumerate() {
        for (j, &(input, other)) in spans.iter().enumerate() {
            require(!output.overlaps(input) || (i == j && in_place(i)), Error::Overlap)?;
            require(j >= i || !output.overlaps(other), Error::Overlap)?;
        }
    }
    Ok(())
}

/// A tuple of all the arrays of one call.
pub trait Arguments {
    type Views<'a>
    where
        Self: 'a;
    /// # Safety
    /// As [`borrow`].
    unsafe fn views<'a>(self) -> Result<Self::Views<'a>>;
}

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))*) => {$(
        impl<$($name: Argument),*> Arguments for ($($name,)*) {
            type Views<'a> = ($($name::View<'a>,)*) where Self: 'a;
            #[inline(always)]
            unsafe fn views<'a>(self) -> Result<Self::Views<'a>> {
                check([$(self.$index.spans()),*], |i| [$(self.$index.in_place()),*][i])?;
                // SAFETY: just checked, and the caller vouches for the memory.
                Ok(unsafe { ($(self.$index.view(),)*) })
            }
        }
    )*};
}
tuples!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));
tuples!((A 0, B 1, C 2, D 3, E 4, F 5));

/// Checks lengths, then NULL, then overlap, and returns a view of each argument.
///
/// # Safety
/// Each pointer that passes the checks is aligned and valid for its length while the views live,
/// and inputs are initialised. No other thread writes them meanwhile, or reads the outputs.
#[inline(always)]
pub unsafe fn borrow<'a, A: Arguments>(arguments: A) -> Result<A::Views<'a>> {
    // SAFETY: the caller's promise.
    unsafe { arguments.views() }
}
