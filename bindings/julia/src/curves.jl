function form_code(form::Symbol)
    form === :powers && return HORNER_FORM_POWERS
    form === :local && return HORNER_FORM_LOCAL
    form === :scaled && return HORNER_FORM_SCALED
    form === :chebyshev && return HORNER_FORM_CHEBYSHEV
    form === :legendre && return HORNER_FORM_LEGENDRE
    throw(ArgumentError("no form is named $form"))
end

function outside_code(outside::Symbol)
    outside === :extend && return 0
    outside === :nan && return HORNER_NAN_OUTSIDE
    outside === :clamp && return HORNER_CLAMP_OUTSIDE
    outside === :periodic && return HORNER_PERIODIC
    throw(ArgumentError("no rule for the outside is named $outside"))
end

const ANY_FLAG = HORNER_NAN_OUTSIDE | HORNER_CLAMP_OUTSIDE | HORNER_PERIODIC

"The code of a new curve for which no flag would be right: `NaN` beyond its ends."
unknown_outside(code) = (code & ~ANY_FLAG) | HORNER_NAN_OUTSIDE

"""
    Curve(form, breaks, a; outside = :extend)
    Curve(form, a; outside = :extend)
    Curve(c; outside)

One or more polynomials laid end to end, to be called at a point or at an array of points. It keeps
a copy of `breaks` and `a`. Without `breaks` it is one piece on `[-1, 1]`.

`form` is `:powers`, `:local`, `:scaled`, `:chebyshev` or `:legendre`. `a` is a matrix with a column
for each piece, a list of the pieces' coefficients, or the coefficients of the only piece. Beyond
the ends it follows `outside`: `:extend`, `:nan`, `:clamp` or `:periodic`. `nan_outside = true` is
`outside = :nan`.
"""
struct Curve
    code::Int32
    breaks::Vector{Float64}
    coefficients::Matrix{Float64}

    Curve(code::Integer, breaks::Vector, a::Matrix) = new(code, breaks, a)
end

function Curve(
    form::Symbol,
    breaks::Coefficients,
    a::Points;
    nan_outside::Bool = false,
    outside::Symbol = :extend,
)
    code = form_code(form) | outside_code(outside) | (nan_outside ? HORNER_NAN_OUTSIDE : 0)
    c = Curve(code, owned(breaks), piece_columns(a))
    # A batch checks all the breaks, as one point does not.
    evaluate!(Float64[], c, Float64[])
    return c
end

Curve(form::Symbol, a::Points; rule...) = Curve(form, (-1, 1), a; rule...)

function Curve(c::Curve; outside::Symbol)
    code = (c.code & ~ANY_FLAG) | outside_code(outside)
    return Curve(code, copy(c.breaks), copy(c.coefficients))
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

"The ends of piece `i`, and a copy of its coefficients."
function curve_piece(c::Curve, i::Integer)
    return (lo = c.breaks[i], hi = c.breaks[i + 1], coefficients = c.coefficients[:, i])
end

"The integral from `lo` to `hi`."
function curve_area(c::Curve, lo::Real = first(c.breaks), hi::Real = last(c.breaks))
    area = Ref(0.0)
    check(horner_curve_area(curve_arguments(c)..., lo, hi, area))
    return area[]
end

"The derivative, as a curve of the same form and breaks. That of a clamped curve is `NaN` outside."
function curve_derivative(c::Curve)
    len, pieces = size(c.coefficients)
    out = blank(max(len - 1, 0), pieces)
    check(horner_curve_derivative(curve_arguments(c)..., out))
    code = iszero(c.code & HORNER_CLAMP_OUTSIDE) ? c.code : unknown_outside(c.code)
    return Curve(code, copy(c.breaks), out)
end

"""
The integral from `x0`, as a continuous curve of the same form and breaks. That of a clamped or
periodic curve is `NaN` beyond its ends, and `x0` must lie between them.
"""
function curve_integral(c::Curve, x0::Real)
    kept = iszero(c.code & (HORNER_CLAMP_OUTSIDE | HORNER_PERIODIC))
    require_domain(kept || first(c.breaks) <= x0 <= last(c.breaks))
    len, pieces = size(c.coefficients)
    out = blank(len + 1, pieces)
    check(horner_curve_integral(curve_arguments(c)..., x0, out))
    return Curve(kept ? c.code : unknown_outside(c.code), copy(c.breaks), out)
end

"The same curve in another form, each coefficient correctly rounded from those that `c` holds."
function curve_convert(c::Curve, form::Symbol)
    code = form_code(form) | (c.code & ANY_FLAG)
    out = similar(c.coefficients)
    check(horner_curve_convert(curve_arguments(c)..., code, out))
    return Curve(code, copy(c.breaks), out)
end

"The product of curves with the same form and breaks. It is `NaN` outside if their rules differ."
function curve_multiply(c::Curve, other::Curve)
    require_domain(iszero(xor(c.code, other.code) & ~ANY_FLAG) && c.breaks == other.breaks)
    len, pieces = size(c.coefficients)
    b_len = size(other.coefficients, 1)
    b = sized(other.coefficients, b_len, pieces)
    out = blank(product_length(len, b_len), pieces)
    check(horner_curve_multiply(curve_arguments(c)..., b, b_len, out))
    code = c.code == other.code ? c.code : unknown_outside(c.code)
    return Curve(code, copy(c.breaks), out)
end
