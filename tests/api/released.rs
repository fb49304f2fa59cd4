//! Public Rust paths that have been released. This file stops compiling if one is lost.
#![allow(unused_imports)]

use crate::horner::{
    kernels::{
        horner_derivs_many, horner_eval_each, horner_eval_fast, horner_eval_many_at_complex,
        horner_eval_many_complex, horner_eval_many_f32,
    },
    plain::{
        horner_algol, horner_derivs, horner_divide, horner_eval, horner_eval_many, horner_taylor,
    },
};
use horner_core::{
    Complex64, Error, Result,
    accuracy::{eval_accurate, eval_bounded, eval_exact},
    algebra::{deflate, eval_matrix, from_digits, long_divide, multiplicity, rational_roots},
    arith::{
        ETA, Pair, Real, Step, U,
        compensated::{Compensated, two_product, two_sum},
        each,
        factorial::{scale_by_factorials, times_factorial},
        rarely, two_to,
        wide::Wide,
    },
    batch::{
        derivs_many, eval_each, eval_many, eval_many_accurate, eval_many_at_complex,
        eval_many_complex, eval_many_f32,
    },
    boundary::{
        InOut, Matrices, Optional, Output, Placement, Read, Replace, Write, borrow,
        borrow_matrices, guard, table_len,
    },
    by_length,
    divide::{divide, divide_accurate},
    eval::eval,
    eval_fast::eval_fast,
    limits::{MAX_DEGREE, MAX_DIGITS, MAX_DIVISION_STEPS, MAX_ORDER},
    polynomial::{Coefficient, check_finite, low_zeros, trimmed},
    require,
    roots::{Disk, Roots, roots, roots_complex},
    scheme::{Entries, complete, divide as _, evaluate, evaluate_short, lowest, pass},
    silence_panics_on_load,
    simd::{
        backend_name, fused,
        mode::{in_isolation, in_standard_mode, proofs_hold},
    },
    taylor::{Form, expand, expand_accurate, table},
    threads::{set_threads, threads},
    workspace::{collected, ensure, filled, with_capacity},
};

mod with_curves {
    use crate::horner::{accuracy, algebra, curves, evaluation, library, roots, types};
    use horner_core::{
        arith::software_fma,
        curves::{
            Curve, Form, Layout, NAN_OUTSIDE, convert, derivative, eval, eval_many, eval_many_2d,
            eval_many_3d, integral, ratio, ratio_many, ratio_many_at_complex,
        },
        evaluation::{batch, divide, eval as value, eval_fast, taylor},
        limits::MAX_CONVERT_DEGREE,
        roots::closed_form::{TwoRoots, cubic, from_discriminant, kahan, quadratic},
        roots::real::{invert_many, real_roots, real_roots_each},
        scheme::{Basis, clenshaw, evaluate_nested},
    };
}

mod with_whole_jobs {
    use horner_core::{
        algebra::multiply,
        construction::{Kind, fit, from_bezier, from_bspline, hermite, spline},
        curves::inverse::{invert, invert_many},
        curves::products::{factored_many, multiply as multiply_curves},
        curves::questions::{extrema, solve},
        curves::{CLAMP_OUTSIDE, PERIODIC, Stack, area, derivs, derivs_many, tick},
        limits::MAX_SOLVE_DEGREE,
        roots::real::{Levels, invert_each},
        roots::roots_of_quadratic,
    };
}
