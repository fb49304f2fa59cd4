//! Arrays that a call writes, which may be uninitialised, or the same as one that it reads.

use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ptr::{slice_from_raw_parts, slice_from_raw_parts_mut};

/// An array that can be read only after it has been written.
pub struct Output<'a, T>(&'a mut [MaybeUninit<T>]);

impl<'a, T> From<&'a mut [MaybeUninit<T>]> for Output<'a, T> {
    #[inline(always)]
    fn from(entries: &'a mut [MaybeUninit<T>]) -> Self {
        Output(entries)
    }
}

impl<'a, T: Copy> From<&'a mut [T]> for Output<'a, T> {
    #[inline(always)]
    fn from(entries: &'a mut [T]) -> Self {
        // SAFETY: the layouts are equal, and Output writes only initialised values.
        Output(unsafe { &mut *(std::ptr::from_mut(entries) as *mut [MaybeUninit<T>]) })
    }
}

impl<'a, T: Copy> Output<'a, T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub(crate) fn as_mut_ptr(&mut self) -> *mut T {
        self.0.as_mut_ptr().cast()
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, value: T) {
        self.0[i].write(value);
    }

    /// Sets every entry: the one of a single result, or none if the caller did not ask for it.
    #[inline(always)]
    pub fn put(self, value: T) {
        self.fill(value);
    }

    #[inline(always)]
    pub fn fill(self, value: T) -> &'a mut [T] {
        self.fill_with(
            #[inline(always)]
            |_| value,
        )
    }

    #[inline(always)]
    pub fn fill_with(self, mut value: impl FnMut(usize) -> T) -> &'a mut [T] {
        for (i, entry) in self.0.iter_mut().enumerate() {
            entry.write(value(i));
        }
        // SAFETY: every entry has just been written.
        unsafe { &mut *(std::ptr::from_mut(self.0) as *mut [T]) }
    }

    /// `values`, and zeros after them.
    pub fn padded(self, values: &[T]) -> &'a mut [T]
    where
        T: Default,
    {
        self.fill_with(|i| values.get(i).copied().unwrap_or_default())
    }

    #[inline(always)]
    pub fn split_at(self, len: usize) -> (Self, Self) {
        let (low, high) = self.0.split_at_mut(len);
        (Output(low), Output(high))
    }

    #[inline(always)]
    pub fn first(&mut self, len: usize) -> Output<'_, T> {
        Output(&mut self.0[..len])
    }

    #[inline(always)]
    pub fn after(&mut self, len: usize) -> Output<'_, T> {
        Output(&mut self.0[len..])
    }
}

/// An input and the output that may replace it. Code that reads each entry before it writes it
/// need not know which, and is the faster for not asking.
pub struct InOut<'a, T> {
    /// Apart from the output, or beginning with it.
    input: *const [T],
    output: *mut [MaybeUninit<T>],
    borrow: PhantomData<&'a mut T>,
}

pub enum Placement<'a, T> {
    Apart(&'a [T], Output<'a, T>),
    /// As long as the output.
    InPlace(&'a mut [T]),
}

impl<T> InOut<'_, T> {
    /// # Safety
    /// Both are valid, the input is initialised, and the output is apart from it or a prefix of it.
    #[inline(always)]
    pub(super) unsafe fn new(input: *const [T], output: *mut [MaybeUninit<T>]) -> Self {
        InOut { input, output, borrow: PhantomData }
    }
}

impl<'a, T: Copy> InOut<'a, T> {
    #[inline(always)]
    pub fn input(&self) -> &[T] {
        // SAFETY: valid, and no Output lives while `self` is borrowed.
        unsafe { &*self.input }
    }

    #[inline(always)]
    pub fn output(&mut self) -> Output<'_, T> {
        // SAFETY: valid, and no view of the input lives while `self` is borrowed.
        Output(unsafe { &mut *self.output })
    }

    #[inline(always)]
    pub fn placement(self) -> Placement<'a, T> {
        // SAFETY: the promise of `new`. In place, the output is initialised, being the input.
        unsafe {
            if std::ptr::addr_eq(self.input, self.output) && !self.output.is_empty() {
                Placement::InPlace(&mut *(self.output as *mut [T]))
            } else {
                Placement::Apart(&*self.input, Output(&mut *self.output))
            }
        }
    }

    /// The output, holding the input, which is as long.
    #[inline(always)]
    pub fn copied(self) -> &'a mut [T] {
        match self.placement() {
            Placement::Apart(input, output) => output.fill_with(|i| input[i]),
            Placement::InPlace(both) => both,
        }
    }

    /// Both arrays without their first `len` entries.
    pub fn after(&mut self, len: usize) -> InOut<'_, T> {
        let rest = |whole: usize| whole.checked_sub(len).expect("within both arrays");
        let input = self.input.cast::<T>().wrapping_add(len);
        let output = self.output.cast::<MaybeUninit<T>>().wrapping_add(len);
        let (input_len, output_len) = (rest(self.input.len()), rest(self.output.len()));
        // SAFETY: parts of the same arrays, moved by the same amount.
        unsafe {
            InOut::new(
                slice_from_raw_parts(input, input_len),
                slice_from_raw_parts_mut(output, output_len),
            )
        }
    }
}
