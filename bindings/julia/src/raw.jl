# The C interface as it is, with the names and arguments of horner.h.
# Generated from that header by `make header`.

const HORNER_MAX_DEGREE = 20000
const HORNER_MAX_DIGITS = 1000000
const HORNER_MAX_ORDER = 10000
const HORNER_MAX_DIVISION_STEPS = 10000000000
const HORNER_MAX_CONVERT_DEGREE = 500
const HORNER_MAX_SOLVE_DEGREE = 2000
const HORNER_OK = 0
const HORNER_ERROR_NULL = 1
const HORNER_ERROR_LENGTH = 2
const HORNER_ERROR_OVERLAP = 3
const HORNER_ERROR_DOMAIN = 4
const HORNER_ERROR_NOT_FINITE = 5
const HORNER_ERROR_OVERFLOW = 6
const HORNER_ERROR_NO_CONVERGENCE = 7
const HORNER_ERROR_LIMIT = 8
const HORNER_ERROR_MEMORY = 9
const HORNER_ERROR_INTERNAL = 10
const HORNER_FORM_POWERS = 0
const HORNER_FORM_LOCAL = 1
const HORNER_FORM_SCALED = 2
const HORNER_FORM_CHEBYSHEV = 3
const HORNER_FORM_LEGENDRE = 4
const HORNER_NAN_OUTSIDE = 256
const HORNER_CLAMP_OUTSIDE = 1024
const HORNER_PERIODIC = 2048
const HORNER_SPLINE_NOT_A_KNOT = 0
const HORNER_SPLINE_NATURAL = 1
const HORNER_SPLINE_CLAMPED = 2
const HORNER_SPLINE_PERIODIC = 3
const HORNER_SPLINE_MONOTONE = 4

struct RationalRoot
    numerator::Int64
    denominator::Int64
    multiplicity::Csize_t
end

function horner_status_message(status)
    return ccall((:horner_status_message, libhorner), Cstring, (Int32,), status)
end

function horner_version()
    return ccall((:horner_version, libhorner), Cstring, ())
end

function horner_backend()
    return ccall((:horner_backend, libhorner), Cstring, ())
end

function horner_set_threads(threads)
    return ccall((:horner_set_threads, libhorner), Cvoid, (Csize_t,), threads)
end

function horner_threads()
    return ccall((:horner_threads, libhorner), Csize_t, ())
end

function horner_eval(a, len, x)
    return ccall(
        (:horner_eval, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64),
        a,
        len,
        x,
    )
end

@inline function horner_divide(a, len, x0, quotient, remainder)
    return ccall(
        (:horner_divide, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Ptr{Float64}),
        a,
        len,
        x0,
        quotient,
        remainder,
    )
end

function horner_taylor(a, len, x0, out, out_len)
    return ccall(
        (:horner_taylor, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        a,
        len,
        x0,
        out,
        out_len,
    )
end

function horner_derivs(a, len, x0, out, out_len)
    return ccall(
        (:horner_derivs, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        a,
        len,
        x0,
        out,
        out_len,
    )
end

function horner_algol(n, a, k, r, x0, b)
    return ccall(
        (:horner_algol, libhorner),
        Int32,
        (Cint, Ptr{Float64}, Cint, Ptr{Float64}, Float64, Cint),
        n,
        a,
        k,
        r,
        x0,
        b,
    )
end

function horner_eval_fast(a, len, x)
    return ccall(
        (:horner_eval_fast, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64),
        a,
        len,
        x,
    )
end

function horner_eval_many(a, len, x, count, y)
    return ccall(
        (:horner_eval_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        len,
        x,
        count,
        y,
    )
end

function horner_derivs_many(a, len, x, count, out, orders)
    return ccall(
        (:horner_derivs_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        a,
        len,
        x,
        count,
        out,
        orders,
    )
end

function horner_eval_each(a, len, x, count, y)
    return ccall(
        (:horner_eval_each, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        len,
        x,
        count,
        y,
    )
end

function horner_eval_many_f32(a, len, x, count, y)
    return ccall(
        (:horner_eval_many_f32, libhorner),
        Int32,
        (Ptr{Float32}, Csize_t, Ptr{Float32}, Csize_t, Ptr{Float32}),
        a,
        len,
        x,
        count,
        y,
    )
end

function horner_eval_many_at_complex(a, len, z, count, w)
    return ccall(
        (:horner_eval_many_at_complex, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}),
        a,
        len,
        z,
        count,
        w,
    )
end

function horner_eval_many_complex(a, len, z, count, w)
    return ccall(
        (:horner_eval_many_complex, libhorner),
        Int32,
        (Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}),
        a,
        len,
        z,
        count,
        w,
    )
end

@inline function horner_eval_accurate(a, len, x, bound)
    return ccall(
        (:horner_eval_accurate, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        a,
        len,
        x,
        bound,
    )
end

function horner_eval_many_accurate(a, len, x, count, y, bounds)
    return ccall(
        (:horner_eval_many_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Ptr{Float64}),
        a,
        len,
        x,
        count,
        y,
        bounds,
    )
end

@inline function horner_divide_accurate(a, len, x0, quotient, remainder)
    return ccall(
        (:horner_divide_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Ptr{Float64}),
        a,
        len,
        x0,
        quotient,
        remainder,
    )
end

function horner_taylor_accurate(a, len, x0, out, out_len)
    return ccall(
        (:horner_taylor_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        a,
        len,
        x0,
        out,
        out_len,
    )
end

function horner_derivs_accurate(a, len, x0, out, out_len)
    return ccall(
        (:horner_derivs_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        a,
        len,
        x0,
        out,
        out_len,
    )
end

@inline function horner_eval_exact(a, len, x, y)
    return ccall(
        (:horner_eval_exact, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        a,
        len,
        x,
        y,
    )
end

function horner_multiply(a, a_len, b, b_len, out)
    return ccall(
        (:horner_multiply, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        a_len,
        b,
        b_len,
        out,
    )
end

function horner_long_divide(
    a,
    a_len,
    b,
    b_len,
    quotient,
    quotient_len,
    remainder,
    remainder_len,
)
    return ccall(
        (:horner_long_divide, libhorner),
        Int32,
        (
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
        ),
        a,
        a_len,
        b,
        b_len,
        quotient,
        quotient_len,
        remainder,
        remainder_len,
    )
end

function horner_deflate(a, len, root, quotient)
    return ccall(
        (:horner_deflate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        a,
        len,
        root,
        quotient,
    )
end

function horner_table(a, len, x0, table)
    return ccall(
        (:horner_table, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        a,
        len,
        x0,
        table,
    )
end

@inline function horner_multiplicity(a, len, x0, tolerance, multiplicity)
    return ccall(
        (:horner_multiplicity, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Float64, Ptr{Csize_t}),
        a,
        len,
        x0,
        tolerance,
        multiplicity,
    )
end

@inline function horner_rational_roots(a, len, roots, count, cofactor)
    return ccall(
        (:horner_rational_roots, libhorner),
        Int32,
        (Ptr{Int64}, Csize_t, Ptr{RationalRoot}, Ptr{Csize_t}, Ptr{Int64}),
        a,
        len,
        roots,
        count,
        cofactor,
    )
end

function horner_eval_matrix(a, len, m, order, m_stride, out, out_stride)
    return ccall(
        (:horner_eval_matrix, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Csize_t, Ptr{Float64}, Csize_t),
        a,
        len,
        m,
        order,
        m_stride,
        out,
        out_stride,
    )
end

@inline function horner_from_digits(text, text_len, base, value)
    return ccall(
        (:horner_from_digits, libhorner),
        Int32,
        (Ptr{UInt8}, Csize_t, UInt32, Ptr{Float64}),
        text,
        text_len,
        base,
        value,
    )
end

@inline function horner_real_roots(a, len, lo, hi, roots, count)
    return ccall(
        (:horner_real_roots, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Float64, Ptr{Float64}, Ptr{Csize_t}),
        a,
        len,
        lo,
        hi,
        roots,
        count,
    )
end

function horner_real_roots_each(a, len, count, lo, hi, roots, counts)
    return ccall(
        (:horner_real_roots_each, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Csize_t, Float64, Float64, Ptr{Float64}, Ptr{Int32}),
        a,
        len,
        count,
        lo,
        hi,
        roots,
        counts,
    )
end

@inline function horner_roots(a, len, roots, radii, count)
    return ccall(
        (:horner_roots, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{ComplexF64}, Ptr{Float64}, Ptr{Csize_t}),
        a,
        len,
        roots,
        radii,
        count,
    )
end

@inline function horner_roots_complex(a, len, roots, radii, count)
    return ccall(
        (:horner_roots_complex, libhorner),
        Int32,
        (Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Ptr{Float64}, Ptr{Csize_t}),
        a,
        len,
        roots,
        radii,
        count,
    )
end

function horner_invert_many(a, len, lo, hi, y, count, x)
    return ccall(
        (:horner_invert_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Float64, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        len,
        lo,
        hi,
        y,
        count,
        x,
    )
end

function horner_invert_each(a, len, lo, hi, y, count, x)
    return ccall(
        (:horner_invert_each, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Float64, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        len,
        lo,
        hi,
        y,
        count,
        x,
    )
end

function horner_curve_eval(form, breaks, pieces, a, len, x)
    return ccall(
        (:horner_curve_eval, libhorner),
        Float64,
        (Int32, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Float64),
        form,
        breaks,
        pieces,
        a,
        len,
        x,
    )
end

function horner_curve_eval_many(form, breaks, pieces, a, len, x, count, y)
    return ccall(
        (:horner_curve_eval_many, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        x,
        count,
        y,
    )
end

@inline function horner_curve_derivs(
    form,
    breaks,
    pieces,
    a,
    len,
    curves,
    x,
    out,
    orders,
    piece,
)
    return ccall(
        (:horner_curve_derivs, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Csize_t,
            Float64,
            Ptr{Float64},
            Csize_t,
            Ptr{Csize_t},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        curves,
        x,
        out,
        orders,
        piece,
    )
end

function horner_curve_derivs_many(
    form,
    breaks,
    pieces,
    a,
    len,
    curves,
    x,
    count,
    out,
    orders,
)
    return ccall(
        (:horner_curve_derivs_many, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        curves,
        x,
        count,
        out,
        orders,
    )
end

@inline function horner_curve_area(form, breaks, pieces, a, len, lo, hi, area)
    return ccall(
        (:horner_curve_area, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Float64,
            Float64,
            Ptr{Float64},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        lo,
        hi,
        area,
    )
end

function horner_curve_derivative(form, breaks, pieces, a, len, out)
    return ccall(
        (:horner_curve_derivative, libhorner),
        Int32,
        (Int32, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        form,
        breaks,
        pieces,
        a,
        len,
        out,
    )
end

function horner_curve_integral(form, breaks, pieces, a, len, x0, out)
    return ccall(
        (:horner_curve_integral, libhorner),
        Int32,
        (Int32, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        form,
        breaks,
        pieces,
        a,
        len,
        x0,
        out,
    )
end

function horner_curve_convert(form, breaks, pieces, a, len, to, out)
    return ccall(
        (:horner_curve_convert, libhorner),
        Int32,
        (Int32, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Int32, Ptr{Float64}),
        form,
        breaks,
        pieces,
        a,
        len,
        to,
        out,
    )
end

@inline function horner_curve_solve(
    form,
    breaks,
    pieces,
    a,
    len,
    y,
    lo,
    hi,
    x,
    x_len,
    count,
)
    return ccall(
        (:horner_curve_solve, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Float64,
            Float64,
            Float64,
            Ptr{Float64},
            Csize_t,
            Ptr{Csize_t},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        y,
        lo,
        hi,
        x,
        x_len,
        count,
    )
end

function horner_curve_extrema(form, breaks, pieces, a, len, lo, hi, x, y)
    return ccall(
        (:horner_curve_extrema, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Float64,
            Float64,
            Ptr{Float64},
            Ptr{Float64},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        lo,
        hi,
        x,
        y,
    )
end

function horner_curve_invert(form, breaks, pieces, a, len, y)
    return ccall(
        (:horner_curve_invert, libhorner),
        Float64,
        (Int32, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Float64),
        form,
        breaks,
        pieces,
        a,
        len,
        y,
    )
end

function horner_curve_invert_many(form, breaks, pieces, a, len, y, count, x)
    return ccall(
        (:horner_curve_invert_many, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        y,
        count,
        x,
    )
end

function horner_curve_multiply(form, breaks, pieces, a, len, b, b_len, out)
    return ccall(
        (:horner_curve_multiply, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
        ),
        form,
        breaks,
        pieces,
        a,
        len,
        b,
        b_len,
        out,
    )
end

function horner_factored_eval_many(zeros, zeros_len, poles, poles_len, gain, z, count, w)
    return ccall(
        (:horner_factored_eval_many, libhorner),
        Int32,
        (
            Ptr{ComplexF64},
            Csize_t,
            Ptr{ComplexF64},
            Csize_t,
            Float64,
            Ptr{ComplexF64},
            Csize_t,
            Ptr{ComplexF64},
        ),
        zeros,
        zeros_len,
        poles,
        poles_len,
        gain,
        z,
        count,
        w,
    )
end

function horner_ratio_eval(p, p_len, q, q_len, x)
    return ccall(
        (:horner_ratio_eval, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Float64),
        p,
        p_len,
        q,
        q_len,
        x,
    )
end

function horner_ratio_eval_many(p, p_len, q, q_len, x, count, y)
    return ccall(
        (:horner_ratio_eval_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        p,
        p_len,
        q,
        q_len,
        x,
        count,
        y,
    )
end

function horner_ratio_eval_many_at_complex(p, p_len, q, q_len, z, count, w)
    return ccall(
        (:horner_ratio_eval_many_at_complex, libhorner),
        Int32,
        (
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{ComplexF64},
            Csize_t,
            Ptr{ComplexF64},
        ),
        p,
        p_len,
        q,
        q_len,
        z,
        count,
        w,
    )
end

function horner_eval_many_2d(a, x_len, y_len, x, y, count, out)
    return ccall(
        (:horner_eval_many_2d, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Csize_t, Ptr{Float64}, Ptr{Float64}, Csize_t, Ptr{Float64}),
        a,
        x_len,
        y_len,
        x,
        y,
        count,
        out,
    )
end

function horner_eval_many_3d(a, x_len, y_len, z_len, x, y, z, count, out)
    return ccall(
        (:horner_eval_many_3d, libhorner),
        Int32,
        (
            Ptr{Float64},
            Csize_t,
            Csize_t,
            Csize_t,
            Ptr{Float64},
            Ptr{Float64},
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
        ),
        a,
        x_len,
        y_len,
        z_len,
        x,
        y,
        z,
        count,
        out,
    )
end

@inline function horner_fit(form, breaks, x, y, weights, count, a, len, residual)
    return ccall(
        (:horner_fit, libhorner),
        Int32,
        (
            Int32,
            Ptr{Float64},
            Ptr{Float64},
            Ptr{Float64},
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
            Csize_t,
            Ptr{Float64},
        ),
        form,
        breaks,
        x,
        y,
        weights,
        count,
        a,
        len,
        residual,
    )
end

function horner_spline(kind, x, y, count, slopes, a)
    return ccall(
        (:horner_spline, libhorner),
        Int32,
        (Int32, Ptr{Float64}, Ptr{Float64}, Csize_t, Ptr{Float64}, Ptr{Float64}),
        kind,
        x,
        y,
        count,
        slopes,
        a,
    )
end

function horner_spline_hermite(x, y, count, orders, a)
    return ccall(
        (:horner_spline_hermite, libhorner),
        Int32,
        (Ptr{Float64}, Ptr{Float64}, Csize_t, Csize_t, Ptr{Float64}),
        x,
        y,
        count,
        orders,
        a,
    )
end

function horner_curve_from_bezier(breaks, pieces, control, len, a)
    return ccall(
        (:horner_curve_from_bezier, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        breaks,
        pieces,
        control,
        len,
        a,
    )
end

@inline function horner_curve_from_bspline(knots, control, count, len, breaks, a, pieces)
    return ccall(
        (:horner_curve_from_bspline, libhorner),
        Int32,
        (
            Ptr{Float64},
            Ptr{Float64},
            Csize_t,
            Csize_t,
            Ptr{Float64},
            Ptr{Float64},
            Ptr{Csize_t},
        ),
        knots,
        control,
        count,
        len,
        breaks,
        a,
        pieces,
    )
end
