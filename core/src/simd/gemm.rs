//! The matrix product, from the `matrixmultiply` crate, which chooses its own instructions.

use crate::error::Result;
use crate::workspace;

/// `c += a b`, for dense square matrices.
pub fn multiply_add(order: usize, a: &[f64], b: &[f64], c: &mut [f64]) -> Result {
    // The buffer in which the crate packs its operands. It is checked for each product, because
    // glibc does not always reuse an aligned block that was freed.
    workspace::ensure(8 * order.min(256) * (order.min(1024) + 128))?;
    assert!([a.len(), b.len(), c.len()] == [order * order; 3]);
    let (n, row) = (order, order as isize);
    // SAFETY: each slice holds n rows of n, and `c` is borrowed apart from the others.
    unsafe {
        matrixmultiply::dgemm(
            n,
            n,
            n,
            1.0,
            a.as_ptr(),
            row,
            1,
            b.as_ptr(),
            row,
            1,
            1.0,
            c.as_mut_ptr(),
            row,
            1,
        );
    }
    Ok(())
}
