"Divide by any polynomial. Returns the quotient and the remainder."
function long_divide!(q::Doubles, r::Doubles, a::Doubles, b::Doubles)
    status = ccall(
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
        dense(a),
        length(a),
        dense(b),
        length(b),
        dense(q),
        length(q),
        dense(r),
        length(r),
    )
    check(status)
    return q, r
end

true_length(a) = something(findlast(!iszero, a), 0)

function long_divide(a, b)
    degree = max(true_length(b) - 1, 0)
    return long_divide!(
        similar(a, max(true_length(a) - degree, 0)),
        similar(a, degree),
        a,
        b,
    )
end

"Remove a known root, stably. The quotient is one shorter than `a`."
function deflate!(quotient::Doubles, a::Doubles, root::Real)
    status = ccall(
        (:horner_deflate, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        dense(a),
        length(a),
        root,
        sized(quotient, less_one(a)),
    )
    check(status)
    return quotient
end

deflate(a, root) = deflate!(similar(a, less_one(a)), a, root)

"The complete scheme: column `k` is pass `k`."
function table!(out::StridedMatrix{Float64}, a::Doubles, x0::Real)
    status = ccall(
        (:horner_table, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Ptr{Float64}),
        dense(a),
        length(a),
        x0,
        sized(out, length(a), length(a)),
    )
    check(status)
    return out
end

table(a, x0) = table!(similar(a, length(a), length(a)), a, x0)

"The multiplicity of `x0` as a root; exact if `tolerance` is 0."
function multiplicity(a::Doubles, x0::Real; tolerance::Real = 0.0)
    result = Ref{Csize_t}(0)
    status = ccall(
        (:horner_multiplicity, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Float64, Float64, Ptr{Csize_t}),
        dense(a),
        length(a),
        x0,
        tolerance,
        result,
    )
    check(status)
    return Int(result[])
end

struct RationalRoot
    numerator::Int64
    denominator::Int64
    multiplicity::Csize_t
end

"The rational roots, each as `root => multiplicity`, and what is left without them."
function rational_roots(a::StridedVector{Int64})
    found = Vector{RationalRoot}(undef, less_one(a))
    total = Ref{Csize_t}(0)
    cofactor = similar(a)
    status = ccall(
        (:horner_rational_roots, libhorner),
        Int32,
        (Ptr{Int64}, Csize_t, Ptr{RationalRoot}, Ptr{Csize_t}, Ptr{Int64}),
        dense(a),
        length(a),
        found,
        total,
        cofactor,
    )
    check(status)
    counted = [
        (r.numerator // r.denominator) => Int(r.multiplicity)
        for r in resize!(found, total[])
    ]
    return (roots = counted, cofactor = resize!(cofactor, true_length(cofactor)))
end

"The polynomial of a square matrix. Both matrices may be blocks of larger ones."
function evaluate_matrix!(
    out::StridedMatrix{Float64},
    a::Doubles,
    m::StridedMatrix{Float64},
)
    order = size(m, 1)
    size(m) == size(out) == (order, order) ||
        throw(DimensionMismatch("expected equal squares"))
    status = ccall(
        (:horner_eval_matrix, libhorner),
        Int32,
        (Ptr{Float64}, Csize_t, Ptr{Float64}, Csize_t, Csize_t, Ptr{Float64}, Csize_t),
        dense(a),
        length(a),
        m,
        order,
        leading(m),
        out,
        leading(out),
    )
    check(status)
    return out
end

evaluate_matrix(a, m) = evaluate_matrix!(similar(m), a, m)

"The `Float64` nearest to a number written in base 2 to 36."
function from_digits(text::Union{String, SubString{String}}, base::Integer)
    value = Ref(0.0)
    status = ccall(
        (:horner_from_digits, libhorner),
        Int32,
        (Ptr{UInt8}, Csize_t, UInt32, Ptr{Float64}),
        text,
        sizeof(text),
        base,
        value,
    )
    check(status)
    return value[]
end
