"The type of the values: complex if anything is, `Float32` if everything is, and else `Float64`."
function value_type(a, x)
    (is_complex(a) || is_complex(x)) && return ComplexF64
    return eltype(a) === Float32 && eltype(x) === Float32 ? Float32 : Float64
end

"The value at a point, or at each of an array of points."
function evaluate(a::Coefficients, x::Number)
    value_type(a, x) === Float64 || return evaluate(a, (x,))[1]
    return horner_eval(doubles(a), length(a), x)
end

function evaluate(a::Coefficients, x::Points)
    T = value_type(a, x)
    c = T === ComplexF64 && !is_complex(a) ? doubles(a) : flat(T, a)
    return pointwise((y, points) -> evaluate!(y, c, points), T, x)
end

"The values at `x`, into `y`, which may be `x`."
function evaluate!(y::Doubles, a::Doubles, x::Doubles)
    sized(y, length(x))
    check(horner_eval_many(dense(a), length(a), dense(x), length(x), y))
    return y
end

function evaluate!(y::Singles, a::Singles, x::Singles)
    sized(y, length(x))
    check(horner_eval_many_f32(dense(a), length(a), dense(x), length(x), y))
    return y
end

function evaluate!(y::Complexes, a::Doubles, x::Complexes)
    sized(y, length(x))
    check(horner_eval_many_at_complex(dense(a), length(a), dense(x), length(x), y))
    return y
end

function evaluate!(y::Complexes, a::Complexes, x::Complexes)
    sized(y, length(x))
    check(horner_eval_many_complex(dense(a), length(a), dense(x), length(x), y))
    return y
end

"The value at one point, sooner, and with other last bits."
evaluate_fast(a::Coefficients, x::Real) = horner_eval_fast(doubles(a), length(a), x)

"Row `j` of `a` is the polynomial for `x[j]`."
function evaluate_each!(y::Doubles, a::StridedMatrix{Float64}, x::Doubles)
    sized(a, length(x), size(a, 2))
    check(horner_eval_each(a, size(a, 2), dense(x), length(x), sized(y, length(x))))
    return y
end

function evaluate_each(a::AbstractMatrix, x::Points)
    return pointwise((y, points) -> evaluate_each!(y, double_array(a), points), Float64, x)
end

"Divide by `x - x0`. Returns the quotient, one shorter than `a`, and the remainder."
function divide!(quotient::Doubles, a::Doubles, x0::Real)
    remainder = Ref(0.0)
    sized(quotient, less_one(a))
    check(horner_divide(dense(a), length(a), x0, quotient, remainder))
    return quotient, remainder[]
end

function divide(a::Coefficients, x0::Real)
    return divide!(blank(less_one(a)), doubles(a), x0)
end

"Taylor coefficients about `x0`, as many as `out` holds."
function taylor!(out::Doubles, a::Doubles, x0::Real)
    check(horner_taylor(dense(a), length(a), x0, dense(out), length(out)))
    return out
end

function taylor(a::Coefficients, x0::Real, orders = length(a))
    return taylor!(blank(orders), doubles(a), x0)
end

"The value and the derivatives at `x0`, as many as `out` holds."
function derivs!(out::Doubles, a::Doubles, x0::Real)
    check(horner_derivs(dense(a), length(a), x0, dense(out), length(out)))
    return out
end

function derivs(a::Coefficients, x0::Real, orders = length(a))
    return derivs!(blank(orders), doubles(a), x0)
end

"Row `j` of `out` gets the value and the derivatives at `x[j]`."
function derivs!(out::StridedMatrix{Float64}, a::Doubles, x::Doubles)
    orders = size(out, 2)
    sized(out, length(x), orders)
    check(horner_derivs_many(dense(a), length(a), dense(x), length(x), out, orders))
    return out
end

"The result has the shape of `x`, and one more index for the order."
function derivs(a::Coefficients, x::Points, orders = length(a))
    out = derivs!(blank(length(x), orders), doubles(a), doubles(x))
    return reshape(out, shape(x)..., size(out, 2))
end

"The ALGOL procedure: derivatives if `b`, and else Taylor coefficients. Neither array is empty."
function algol!(r::Doubles, a::Doubles, x0::Real, b::Bool)
    check(horner_algol(length(a) - 1, dense(a), length(r) - 1, dense(r), x0, b))
    return r
end
