"The range of the points that have weight, or `[-1, 1]` if there is none to be had."
function data_range(x, weights)
    lo, hi = Inf, -Inf
    for j in eachindex(x)
        if isfinite(x[j]) && (weights === nothing || weights[j] > 0)
            lo, hi = min(lo, x[j]), max(hi, x[j])
        end
    end
    return lo < hi ? [lo, hi] : [-1.0, 1.0]
end

"""
The one piece of this degree that makes the sum of `weights[j] * (p(x[j]) - y[j])^2` least. The two
`breaks` default to the data's range. A `Ref(0.0)` as `residual` gets that sum.
"""
function fit(
    x::Coefficients,
    y::Coefficients,
    degree::Integer;
    weights::Union{Coefficients, Nothing} = nothing,
    form::Symbol = :chebyshev,
    breaks::Union{Coefficients, Nothing} = nothing,
    residual::Union{Base.RefValue{Float64}, Nothing} = nothing,
)
    total = length(x)
    xs, ys = doubles(x), sized(doubles(y), total)
    ws = weights === nothing ? nothing : sized(doubles(weights), total)
    ends = breaks === nothing ? data_range(xs, ws) : sized(owned(breaks), 2)
    code, a, wanted = form_code(form), blank(degree + 1, 1), something(residual, C_NULL)
    check(horner_fit(code, ends, xs, ys, optional(ws, total), total, a, length(a), wanted))
    return Curve(code, ends, a)
end

function spline_code(kind::Symbol)
    kind === :not_a_knot && return HORNER_SPLINE_NOT_A_KNOT
    kind === :natural && return HORNER_SPLINE_NATURAL
    kind === :clamped && return HORNER_SPLINE_CLAMPED
    kind === :periodic && return HORNER_SPLINE_PERIODIC
    kind === :monotone && return HORNER_SPLINE_MONOTONE
    throw(ArgumentError("no spline is named $kind"))
end

"""
The cubic spline through points with ascending `x`. `kind` is `:not_a_knot`, `:natural`, `:monotone`,
`:periodic`, which repeats beyond its ends, or `:clamped`, with the `slopes` at the two ends.
"""
function spline(
    x::Coefficients,
    y::Coefficients,
    kind::Symbol = :not_a_knot;
    slopes::Coefficients = (),
)
    xs, ys, a = owned(x), sized(doubles(y), length(x)), blank(4, less_one(x))
    ends = sized(doubles(slopes), kind === :clamped ? 2 : 0)
    check(horner_spline(spline_code(kind), xs, ys, length(x), ends, a))
    return Curve(HORNER_FORM_LOCAL | (kind === :periodic ? HORNER_PERIODIC : 0), xs, a)
end

"Row `j` of `y` has the value and the derivatives at `x[j]`."
function spline_hermite(x::Coefficients, y::AbstractMatrix)
    orders = size(y, 2)
    xs, ys = owned(x), sized(double_array(y), length(x), orders)
    a = blank(2 * orders, less_one(x))
    check(horner_spline_hermite(xs, ys, length(x), orders, a))
    return Curve(HORNER_FORM_LOCAL, xs, a)
end

"`control` has a column for each piece. Without `breaks` it is the one piece's vector, on `[0, 1]`."
function curve_from_bezier(breaks::Coefficients, control::AbstractMatrix)
    len, pieces = size(control)
    ends, a = sized(owned(breaks), pieces + 1), blank(len, pieces)
    check(horner_curve_from_bezier(ends, pieces, doubles(control), len, a))
    return Curve(HORNER_FORM_LOCAL, ends, a)
end

function curve_from_bezier(control::Coefficients)
    return curve_from_bezier((0, 1), reshape(doubles(control), :, 1))
end

"A B-spline of degree `length(knots) - length(control) - 1`."
function curve_from_bspline(knots::Coefficients, control::Coefficients)
    total = length(control)
    len = length(knots) - total
    1 <= len <= total ||
        throw(DimensionMismatch("the knots do not suit the control values"))
    breaks, a, pieces = blank(total - len + 2), blank(len, total - len + 1), Ref{Csize_t}(0)
    check(horner_curve_from_bspline(
        doubles(knots),
        doubles(control),
        total,
        len,
        breaks,
        a,
        pieces,
    ))
    used = Int(pieces[])
    return Curve(HORNER_FORM_LOCAL, resize!(breaks, used + 1), a[:, 1:used])
end
