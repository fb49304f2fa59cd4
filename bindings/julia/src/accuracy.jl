"The value as if computed in twice the precision, at a point or at each of an array."
function evaluate_accurate(a::Coefficients, x::Real)
    return horner_eval_accurate(doubles(a), length(a), x, C_NULL)
end

function evaluate_accurate(a::Coefficients, x::Points)
    return pointwise((y, points) -> evaluate_accurate!(y, doubles(a), points), Float64, x)
end

"The compensated values at `x`, into `y`; and their bounds, if asked for."
function evaluate_accurate!(
    y::Doubles,
    a::Doubles,
    x::Doubles;
    bounds::Union{Doubles, Nothing} = nothing,
)
    sized(y, length(x))
    wanted = optional(bounds, length(x))
    check(horner_eval_many_accurate(dense(a), length(a), dense(x), length(x), y, wanted))
    return y
end

"The compensated value, and a bound on its error. `a` and `x` must convert to `Float64` exactly."
function evaluate_bounded(a::Coefficients, x::Real)
    bound = Ref(0.0)
    value = horner_eval_accurate(unrounded(a), length(a), unrounded(x), bound)
    return (value = value, bound = bound[])
end

"The `Float64` nearest to the true value. `a` and `x` must convert to `Float64` exactly."
function evaluate_exact(a::Coefficients, x::Real)
    y = Ref(0.0)
    check(horner_eval_exact(unrounded(a), length(a), unrounded(x), y))
    return y[]
end

"Divide by `x - x0`, with compensated steps. Returns the quotient, one shorter than `a`, and the remainder."
function divide_accurate!(quotient::Doubles, a::Doubles, x0::Real)
    remainder = Ref(0.0)
    sized(quotient, less_one(a))
    check(horner_divide_accurate(dense(a), length(a), x0, quotient, remainder))
    return quotient, remainder[]
end

function divide_accurate(a::Coefficients, x0::Real)
    return divide_accurate!(blank(less_one(a)), doubles(a), x0)
end

"Taylor coefficients about `x0`, as many as `out` holds, with compensated steps."
function taylor_accurate!(out::Doubles, a::Doubles, x0::Real)
    check(horner_taylor_accurate(dense(a), length(a), x0, dense(out), length(out)))
    return out
end

function taylor_accurate(a::Coefficients, x0::Real, orders = length(a))
    return taylor_accurate!(blank(orders), doubles(a), x0)
end

"The value and the derivatives at `x0`, as many as `out` holds, with compensated steps."
function derivs_accurate!(out::Doubles, a::Doubles, x0::Real)
    check(horner_derivs_accurate(dense(a), length(a), x0, dense(out), length(out)))
    return out
end

function derivs_accurate(a::Coefficients, x0::Real, orders = length(a))
    return derivs_accurate!(blank(orders), doubles(a), x0)
end
