//! Arrays that a call writes, which may be uninitialised, or the same as one that it reads.

use crate::scheme::Entries;
use std::mem::MaybeUninit;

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
    pub fn first(&mut self, len: usize) -> Output<'_, T> {
        Output(&mut self.0[..len])
    }

    #[inline(always)]
    pub fn after(&mut self, len: usize) -> Output<'_, T> {
        Output(&mut self.0[len..])
    }
}

/// An input and the output that may replace it.
pub enum InOut<'a, T> {
    Apart(&'a [T], Output<'a, T>),
    InPlace(&'a mut [T]),
}

impl<T: Copy> InOut<'_, T> {
    #[inline(always)]
    pub fn input(&self) -> &[T] {
        match self {
            InOut::Apart(input, _) => input,
            InOut::InPlace(both) => both,
        }
    }

    /// In place this is as long as the input, even where the result is shorter.
    #[inline(always)]
    pub fn output(&mut self) -> Output<'_, T> {
        match self {
            InOut::Apart(_, output) => output.after(0),
            InOut::InPlace(both) => Output::from(&mut **both),
        }
    }
}

impl<T: Copy> Entries<T> for InOut<'_, T> {
    #[inline(always)]
    fn get(&self, i: usize) -> T {
        self.input()[i]
    }
    #[inline(always)]
    fn set(&mut self, i: usize, value: T) {
        self.output().set(i, value);
    }
}
