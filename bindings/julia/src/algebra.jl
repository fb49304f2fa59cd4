product_length(a_len, b_len) = a_len > 0 && b_len > 0 ? a_len + b_len - 1 : 0

"The product of two polynomials, into `out` of `length(a) + length(b) - 1`."
function multiply!(out::Doubles, a::Doubles, b::Doubles)
    sized(out, product_length(length(a), length(b)))
    check(horner_multiply(dense(a), length(a), dense(b), length(b), out))
    return out
end

function multiply(a::Coefficients, b::Coefficients)
    return multiply!(blank(product_length(length(a), length(b))), doubles(a), doubles(b))
end

"Divide by any polynomial. Returns the quotient and the remainder."
function long_divide!(q::Doubles, r::Doubles, a::Doubles, b::Doubles)
    foreach(dense, (q, r, a, b))
    check(horner_long_divide(a, length(a), b, length(b), q, length(q), r, length(r)))
    return q, r
end

true_length(a) = something(findlast(!iszero, a), 0)

function long_divide(a::Coefficients, b::Coefficients)
    dividend, divisor = doubles(a), doubles(b)
    degree = max(true_length(divisor) - 1, 0)
    q = blank(max(true_length(dividend) - degree, 0))
    return long_divide!(q, blank(degree), dividend, divisor)
end

"Remove a known root, stably. The quotient is one shorter than `a`."
function deflate!(quotient::Doubles, a::Doubles, root::Real)
    check(horner_deflate(dense(a), length(a), root, sized(quotient, less_one(a))))
    return quotient
end

deflate(a::Coefficients, root::Real) = deflate!(blank(less_one(a)), doubles(a), root)

"The complete scheme: column `k` is pass `k`."
function table!(out::StridedMatrix{Float64}, a::Doubles, x0::Real)
    check(horner_table(dense(a), length(a), x0, sized(out, length(a), length(a))))
    return out
end

table(a::Coefficients, x0::Real) = table!(blank(length(a), length(a)), doubles(a), x0)

"""
The multiplicity of `x0` as a root; exact if `tolerance` is 0. `a` and `x0` must convert to `Float64`
exactly: for a root such as `1//3`, use `rational_roots`.
"""
function multiplicity(a::Coefficients, x0::Real; tolerance::Real = 0.0)
    result = Ref{Csize_t}(0)
    check(horner_multiplicity(unrounded(a), length(a), unrounded(x0), tolerance, result))
    return Int(result[])
end

"The rational roots, each as `root => multiplicity`, and what is left without them."
function rational_roots(a::Coefficients)
    found = Vector{RationalRoot}(undef, less_one(a))
    total = Ref{Csize_t}(0)
    cofactor = Vector{Int64}(undef, length(a))
    check(horner_rational_roots(flat(Int64, a), length(a), found, total, cofactor))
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
    check(horner_eval_matrix(dense(a), length(a), m, order, leading(m), out, leading(out)))
    return out
end

function evaluate_matrix(a::Coefficients, m::AbstractMatrix)
    return evaluate_matrix!(blank(size(m)...), doubles(a), double_array(m))
end

"The `Float64` nearest to a number written in base 2 to 36."
function from_digits(text::AbstractString, base::Integer)
    bytes = String(text)
    value = Ref(0.0)
    check(horner_from_digits(bytes, sizeof(bytes), base, value))
    return value[]
end
