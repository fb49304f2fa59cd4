"Divide by `x - x0`. Returns the quotient, one shorter than `a`, and the remainder."
function divide!(quotient::Doubles, a::Doubles, x0::Real)
    remainder = Ref(0.0)
    status = ccall(
        (:horner_divide, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Ptr{Float64}),
        dense(a),
        length(a),
        x0,
        sized(quotient, less_one(a)),
        remainder,
    )
    check(status)
    return quotient, remainder[]
end

divide(a, x0) = divide!(similar(a, less_one(a)), a, x0)

"Taylor coefficients about `x0`, as many as `out` holds."
function taylor!(out::Doubles, a::Doubles, x0::Real)
    status = ccall(
        (:horner_taylor, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        x0,
        dense(out),
        length(out),
    )
    check(status)
    return out
end

taylor(a, x0::Real, orders = length(a)) = taylor!(similar(a, orders), a, x0)

"The value and the derivatives at `x0`, as many as `out` holds."
function derivs!(out::Doubles, a::Doubles, x0::Real)
    status = ccall(
        (:horner_derivs, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        x0,
        dense(out),
        length(out),
    )
    check(status)
    return out
end

derivs(a, x0::Real, orders = length(a)) = derivs!(similar(a, orders), a, x0)

"Divide by `x - x0`, with compensated steps. Returns the quotient, one shorter than `a`, and the remainder."
function divide_accurate!(quotient::Doubles, a::Doubles, x0::Real)
    remainder = Ref(0.0)
    status = ccall(
        (:horner_divide_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Ptr{Float64}),
        dense(a),
        length(a),
        x0,
        sized(quotient, less_one(a)),
        remainder,
    )
    check(status)
    return quotient, remainder[]
end

divide_accurate(a, x0) = divide_accurate!(similar(a, less_one(a)), a, x0)

"Taylor coefficients about `x0`, as many as `out` holds, with compensated steps."
function taylor_accurate!(out::Doubles, a::Doubles, x0::Real)
    status = ccall(
        (:horner_taylor_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        x0,
        dense(out),
        length(out),
    )
    check(status)
    return out
end

taylor_accurate(a, x0::Real, orders = length(a)) = taylor_accurate!(
    similar(a, orders),
    a,
    x0,
)

"The value and the derivatives at `x0`, as many as `out` holds, with compensated steps."
function derivs_accurate!(out::Doubles, a::Doubles, x0::Real)
    status = ccall(
        (:horner_derivs_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        x0,
        dense(out),
        length(out),
    )
    check(status)
    return out
end

derivs_accurate(a, x0::Real, orders = length(a)) = derivs_accurate!(
    similar(a, orders),
    a,
    x0,
)

"Row `j` of `out` gets the value and the derivatives at `x[j]`."
function derivs!(out::StridedMatrix{Float64}, a::Doubles, x::Doubles)
    status = ccall(
        (:horner_derivs_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(out, length(x), size(out, 2)),
        size(out, 2),
    )
    check(status)
    return out
end

derivs(a, x::Doubles, orders = length(a)) = derivs!(similar(x, length(x), orders), a, x)

"The ALGOL procedure: derivatives if `b`, and else Taylor coefficients. Neither array is empty."
function algol!(r::Doubles, a::Doubles, x0::Real, b::Bool)
    status = ccall(
        (:horner_algol, libhorner),
        Int32,
        (Cint, Ptr{Float64}, Cint, Ptr{Float64}, Float64, Cint),
        length(a) - 1,
        dense(a),
        length(r) - 1,
        dense(r),
        x0,
        b,
    )
    check(status)
    return r
end
