"""
    CurveStack(form, breaks, a; outside = :extend)
    CurveStack(curves)

Curves on the same breaks, which one search serves. `a[:, :, c]` has the columns of curve `c`. Given
`curves` have one form, breaks and rule for the outside, and the shorter ones are padded.

`s(x, orders)` is the state at `x`: a row for each curve, and a column for each order.
"""
struct CurveStack
    code::Int32
    breaks::Vector{Float64}
    coefficients::Array{Float64, 3}

    CurveStack(code::Integer, breaks::Vector, a::Array) = new(code, breaks, a)
end

function CurveStack(form::Symbol, breaks::Coefficients, a::AbstractArray{<:Any, 3}; rule...)
    c = Curve(form, breaks, a[:, :, begin]; rule...)
    return CurveStack(c.code, c.breaks, Array{Float64, 3}(double_array(a)))
end

function CurveStack(curves::Coefficients)
    model = first(curves)
    require_domain(all(c -> c.code == model.code && c.breaks == model.breaks, curves))
    len = maximum(c -> size(c.coefficients, 1), curves)
    a = zeros(len, size(model.coefficients, 2), length(curves))
    for (i, c) in enumerate(curves)
        a[1:size(c.coefficients, 1), :, i] = c.coefficients
    end
    return CurveStack(model.code, copy(model.breaks), a)
end

Base.broadcastable(s::CurveStack) = Ref(s)

(s::CurveStack)(x::Union{Real, Points}, orders::Integer = 1) = curve_derivs(s, x, orders)

"A copy of curve `i`."
function curve_component(s::CurveStack, i::Integer)
    return Curve(s.code, copy(s.breaks), s.coefficients[:, :, i])
end

const Curves = Union{Curve, CurveStack}

function curve_arguments(s::CurveStack)
    len, pieces = size(s.coefficients)
    return (s.code, sized(s.breaks, pieces + 1), pieces, s.coefficients, len)
end

"The index that a stack's results have and a curve's lack."
curve_index(::Curve) = ()
curve_index(s::CurveStack) = (size(s.coefficients, 3),)

"""
The value and the derivatives at `x`, along the last index of `out`; a stack has a row for each
curve. `piece` is a guess at the piece's number. Returns that number, for the next call.
"""
function curve_derivs!(
    out::StridedVecOrMat{Float64},
    c::Curves,
    x::Real,
    piece::Integer = 1,
)
    orders, curves = size(out, ndims(out)), size(c.coefficients, 3)
    sized(out, curve_index(c)..., orders)
    index = Ref{Csize_t}(max(piece, 1) - 1)
    check(horner_curve_derivs(curve_arguments(c)..., curves, x, out, orders, index))
    return Int(index[]) + 1
end

"The same at each of `x`, which the first index of `out` runs over."
function curve_derivs!(out::Array{Float64}, c::Curves, x::Doubles)
    orders, curves = size(out, ndims(out)), size(c.coefficients, 3)
    sized(out, length(x), curve_index(c)..., orders)
    check(horner_curve_derivs_many(
        curve_arguments(c)...,
        curves,
        dense(x),
        length(x),
        out,
        orders,
    ))
    return out
end

function curve_derivs(c::Curves, x::Real, orders::Integer)
    out = blank(curve_index(c)..., orders)
    curve_derivs!(out, c, x)
    return out
end

"The result has the indices of `x`, then for a stack one for the curve, and one for the order."
function curve_derivs(c::Curves, x::Points, orders::Integer)
    out = curve_derivs!(blank(length(x), curve_index(c)..., orders), c, doubles(x))
    return reshape(out, shape(x)..., curve_index(c)..., orders)
end
