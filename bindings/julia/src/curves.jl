function form_code(form::Symbol)
    form === :powers && return HORNER_FORM_POWERS
    form === :local && return HORNER_FORM_LOCAL
    form === :scaled && return HORNER_FORM_SCALED
    form === :chebyshev && return HORNER_FORM_CHEBYSHEV
    form === :legendre && return HORNER_FORM_LEGENDRE
    throw(ArgumentError("no form is named $form"))
end

"""
    Curve(form, breaks, a; nan_outside = false)
    Curve(form, a; nan_outside = false)

One or more polynomials laid end to end, to be called at a point or at an array of points. It keeps
a copy of `breaks` and `a`. Without `breaks` it is one piece on `[-1, 1]`.

`form` is `:powers`, `:local`, `:scaled`, `:chebyshev` or `:legendre`. `a` is a matrix with a column
for each piece, a list of the pieces' coefficients, or the coefficients of the only piece. Beyond
the ends the end pieces are extended, unless `nan_outside`.
"""
struct Curve
    code::Int32
    breaks::Vector{Float64}
    coefficients::Matrix{Float64}

    Curve(code::Integer, breaks::Vector, a::Matrix) = new(code, breaks, a)
end

function Curve(form::Symbol, breaks::Coefficients, a::Points; nan_outside::Bool = false)
    code = form_code(form) | (nan_outside ? HORNER_NAN_OUTSIDE : 0)
    c = Curve(code, Vector{Float64}(doubles(breaks)), piece_columns(a))
    # A batch checks all the breaks, as one point does not.
    evaluate!(Float64[], c, Float64[])
    return c
end

function Curve(form::Symbol, a::Points; nan_outside::Bool = false)
    return Curve(form, (-1, 1), a; nan_outside = nan_outside)
end

# One curve for all points, in `evaluate.(c, xs)`.
Base.broadcastable(c::Curve) = Ref(c)

piece_columns(a::AbstractMatrix) = Matrix{Float64}(double_array(a))

function piece_columns(a::Coefficients)
    pieces = all(c -> c isa Number, a) ? (a,) : a
    columns = zeros(maximum(length, pieces), length(pieces))
    for (i, piece) in enumerate(pieces)
        columns[1:length(piece), i] = doubles(piece)
    end
    return columns
end

"The five arguments that a curve is in C."
function curve_arguments(c::Curve)
    len, pieces = size(c.coefficients)
    return (c.code, sized(c.breaks, pieces + 1), pieces, c.coefficients, len)
end

(c::Curve)(x::Real) = horner_curve_eval(curve_arguments(c)..., x)
(c::Curve)(x::Points) = pointwise((y, points) -> evaluate!(y, c, points), Float64, x)

evaluate(c::Curve, x::Union{Real, Points}) = c(x)

function evaluate!(y::Doubles, c::Curve, x::Doubles)
    sized(y, length(x))
    check(horner_curve_eval_many(curve_arguments(c)..., dense(x), length(x), y))
    return y
end

"The derivative, as a curve of the same form and breaks."
function curve_derivative(c::Curve)
    len, pieces = size(c.coefficients)
    out = blank(max(len - 1, 0), pieces)
    check(horner_curve_derivative(curve_arguments(c)..., out))
    return Curve(c.code, copy(c.breaks), out)
end

"The integral from `x0`, as a continuous curve of the same form and breaks."
function curve_integral(c::Curve, x0::Real)
    len, pieces = size(c.coefficients)
    out = blank(len + 1, pieces)
    check(horner_curve_integral(curve_arguments(c)..., x0, out))
    return Curve(c.code, copy(c.breaks), out)
end

"The same curve in another form, each coefficient correctly rounded from those that `c` holds."
function curve_convert(c::Curve, form::Symbol)
    code = form_code(form) | (c.code & HORNER_NAN_OUTSIDE)
    out = similar(c.coefficients)
    check(horner_curve_convert(curve_arguments(c)..., code, out))
    return Curve(code, copy(c.breaks), out)
end

"`p(x) / q(x)`, where only the quotient can overflow or underflow; at a point or each of an array."
function evaluate_ratio(p::Coefficients, q::Coefficients, x::Real)
    y = horner_ratio_eval(doubles(p), length(p), doubles(q), length(q), x)
    # Only a batch tells a bad `q` from a value that is NaN.
    return isnan(y) ? evaluate_ratio(p, q, (x,))[1] : y
end

evaluate_ratio(p::Coefficients, q::Coefficients, z::Complex) = evaluate_ratio(p, q, (z,))[1]

function evaluate_ratio(p::Coefficients, q::Coefficients, x::Points)
    T = is_complex(x) ? ComplexF64 : Float64
    return pointwise((y, at) -> evaluate_ratio!(y, doubles(p), doubles(q), at), T, x)
end

"The ratios at `x`, into `y`, which may be `x`."
function evaluate_ratio!(y::Doubles, p::Doubles, q::Doubles, x::Doubles)
    return ratios!(horner_ratio_eval_many, y, p, q, x)
end

function evaluate_ratio!(y::Complexes, p::Doubles, q::Doubles, x::Complexes)
    return ratios!(horner_ratio_eval_many_at_complex, y, p, q, x)
end

function ratios!(raw, y, p, q, x)
    sized(y, length(x))
    check(raw(dense(p), length(p), dense(q), length(q), dense(x), length(x), y))
    return y
end

# Julia's first index is the fastest and C's the slowest, so C gets the variables in reverse. It
# works in place only on the first that it gets.
apart(x, out) = x === out ? copy(x) : x

function require_one_shape(x, others...)
    all(other -> shape(other) == shape(x), others) ||
        throw(DimensionMismatch("the arrays of points differ in size"))
    return nothing
end

"`a[i + 1, j + 1]` multiplies `x^i * y^j`. `out` may be `x` or `y`."
function evaluate_2d!(out::Doubles, a::StridedMatrix{Float64}, x::Doubles, y::Doubles)
    foreach(v -> sized(v, length(x)), (out, x, y))
    x_len, y_len = size(a)
    check(horner_eval_many_2d(dense(a), y_len, x_len, y, apart(x, out), length(x), out))
    return out
end

evaluate_2d(a::AbstractMatrix, x::Real, y::Real) = evaluate_2d(a, (x,), (y,))[1]

function evaluate_2d(a::AbstractMatrix, x::Points, y::Points)
    require_one_shape(x, y)
    out = blank(shape(x)...)
    evaluate_2d!(vec(out), double_array(a), doubles(x), doubles(y))
    return out
end

"`a[i + 1, j + 1, k + 1]` multiplies `x^i * y^j * z^k`. `out` may be `x`, `y` or `z`."
function evaluate_3d!(
    out::Doubles,
    a::Array{Float64, 3},
    x::Doubles,
    y::Doubles,
    z::Doubles,
)
    foreach(v -> sized(v, length(x)), (out, x, y, z))
    x_len, y_len, z_len = size(a)
    xs, ys = apart(x, out), apart(y, out)
    check(horner_eval_many_3d(a, z_len, y_len, x_len, z, ys, xs, length(x), out))
    return out
end

function evaluate_3d(a::AbstractArray{<:Any, 3}, x::Real, y::Real, z::Real)
    return evaluate_3d(a, (x,), (y,), (z,))[1]
end

function evaluate_3d(a::AbstractArray{<:Any, 3}, x::Points, y::Points, z::Points)
    require_one_shape(x, y, z)
    out = blank(shape(x)...)
    evaluate_3d!(vec(out), double_array(a), doubles(x), doubles(y), doubles(z))
    return out
end
