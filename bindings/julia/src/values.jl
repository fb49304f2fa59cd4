"The value at a point, or at each of a vector of points."
function evaluate(a::Doubles, x::Real)
    return ccall(
        (:horner_eval, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64),
        dense(a),
        length(a),
        x,
    )
end

evaluate(a::StridedVector, z::Complex) = evaluate(a, ComplexF64[z])[1]
evaluate(a::StridedVector, x::StridedVector) = evaluate!(similar(x), a, x)

"The values at `x`, into `y`, which may be `x`."
function evaluate!(y::Doubles, a::Doubles, x::Doubles)
    status = ccall(
        (:horner_eval_many, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(y, length(x)),
    )
    check(status)
    return y
end

function evaluate!(
    y::StridedVector{Float32},
    a::StridedVector{Float32},
    x::StridedVector{Float32},
)
    status = ccall(
        (:horner_eval_many_f32, libhorner),
        Int32,
        (Ptr{Float32}, Csize_t, Ptr{Float32}, Csize_t, Ptr{Float32}),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(y, length(x)),
    )
    check(status)
    return y
end

function evaluate!(y::Complexes, a::Doubles, x::Complexes)
    status = ccall(
        (:horner_eval_many_at_complex, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(y, length(x)),
    )
    check(status)
    return y
end

function evaluate!(y::Complexes, a::Complexes, x::Complexes)
    status = ccall(
        (:horner_eval_many_complex, libhorner),
        Int32,
        (Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}, Csize_t, Ptr{ComplexF64}),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(y, length(x)),
    )
    check(status)
    return y
end

"The value at one point, sooner, and with other last bits."
function evaluate_fast(a::Doubles, x::Real)
    return ccall(
        (:horner_eval_fast, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64),
        dense(a),
        length(a),
        x,
    )
end

"Row `j` of `a` is the polynomial for `x[j]`."
function evaluate_each!(y::Doubles, a::StridedMatrix{Float64}, x::Doubles)
    status = ccall(
        (:horner_eval_each, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}),
        sized(a, length(x), size(a, 2)),
        size(a, 2),
        dense(x),
        length(x),
        sized(y, length(x)),
    )
    check(status)
    return y
end

evaluate_each(a, x) = evaluate_each!(similar(x), a, x)

"The compensated value, and a bound on its error."
function evaluate_bounded(a::Doubles, x::Real)
    bound = Ref(0.0)
    value = ccall(
        (:horner_eval_accurate, libhorner),
        Float64,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        dense(a),
        length(a),
        x,
        bound,
    )
    return (value = value, bound = bound[])
end

"The value as if computed in twice the precision, at a point or at each of a vector."
evaluate_accurate(a::Doubles, x::Real) = evaluate_bounded(a, x).value
evaluate_accurate(a::Doubles, x::Doubles) = evaluate_accurate!(similar(x), a, x)

"The compensated values at `x`, into `y`; and their bounds, if asked for."
function evaluate_accurate!(
    y::Doubles,
    a::Doubles,
    x::Doubles;
    bounds::Union{Doubles, Nothing} = nothing,
)
    wanted = bounds === nothing ? C_NULL : sized(bounds, length(x))
    status = ccall(
        (:horner_eval_many_accurate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Ptr{Float64}, Ptr{Float64}),
        dense(a),
        length(a),
        dense(x),
        length(x),
        sized(y, length(x)),
        wanted,
    )
    check(status)
    return y
end

"The `Float64` nearest to the true value."
function evaluate_exact(a::Doubles, x::Real)
    y = Ref(0.0)
    status = ccall(
        (:horner_eval_exact, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        dense(a),
        length(a),
        x,
        y,
    )
    check(status)
    return y[]
end
