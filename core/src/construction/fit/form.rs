//! From a series in any polynomials with a three-term recurrence to the form that was asked for.

use super::ball::Bounded;
use crate::curves::Form;

/// The form of the result, and its two breaks.
#[derive(Clone, Copy)]
pub struct Frame {
    pub form: Form,
    pub ends: [f64; 2],
}

impl Frame {
    /// The form's variable is w = ((x - p) + (x - q)) / (s - r), and these are [p, q] and [r, s].
    pub fn anchors(self) -> [[f64; 2]; 2] {
        match self.form {
            Form::Powers => [[0.0; 2], [-1.0, 1.0]],
            Form::Local => [[self.ends[0]; 2], [-1.0, 1.0]],
            _ => [self.ends; 2],
        }
    }
}

/// One step of Clenshaw's recurrence, in the form's variable w:
/// b[k] = coefficient + (offset + slope w) b[k + 1] - gamma b[k + 2].
pub struct Term<N> {
    pub coefficient: N,
    pub offset: N,
    pub slope: N,
    pub gamma: N,
}

/// Runs the recurrence on polynomials that are held in the form's basis, and returns b[0]. Both
/// arrays come full of zeros, one for each term.
pub fn in_form<N: Bounded>(
    form: Form,
    term: impl Fn(usize) -> Term<N>,
    [mut next, mut sum]: [&mut [N]; 2],
) -> &[N] {
    for (degree, k) in (0..sum.len()).rev().enumerate() {
        // `sum` has b[k + 2], and becomes b[k].
        std::mem::swap(&mut next, &mut sum);
        let Term { coefficient, offset, slope, gamma } = term(k);
        for j in 0..degree {
            let level = offset.times(&next[j]);
            sum[j] = if j + 1 < degree { level.minus(&gamma.times(&sum[j])) } else { level };
        }
        for j in 0..degree {
            // w f[j] is a mean of f[j + 1] and f[j - 1].
            let mut up = slope.times(&next[j]);
            if j > 0 && matches!(form, Form::Chebyshev | Form::Legendre) {
                let share = match form {
                    Form::Chebyshev => up.exactly(0.5),
                    _ => up.exactly(j as f64).over(&up.exactly((2 * j + 1) as f64)),
                };
                sum[j - 1] = sum[j - 1].plus(&up.times(&share));
                up = up.times(&up.exactly(1.0).minus(&share));
            }
            sum[j + 1] = sum[j + 1].plus(&up);
        }
        sum[0] = sum[0].plus(&coefficient);
    }
    sum
}
