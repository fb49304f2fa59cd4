# Every root is proved for the numbers given, so all of them must convert to `Float64` exactly.

"All roots, into `z` of `length(a) - 1`; and their radii, if asked for. Returns the true degree."
function roots!(
    z::Complexes,
    a::Union{Doubles, Complexes};
    radii::Union{Doubles, Nothing} = nothing,
)
    solve = a isa Doubles ? horner_roots : horner_roots_complex
    degree = Ref{Csize_t}(0)
    sized(z, less_one(a))
    check(solve(dense(a), length(a), z, optional(radii, less_one(a)), degree))
    return Int(degree[])
end

"All roots, and for each a radius within which a true root lies."
function roots_with_radii(a::Coefficients)
    z = Vector{ComplexF64}(undef, less_one(a))
    radii = blank(less_one(a))
    degree = roots!(z, unrounded(is_complex(a) ? ComplexF64 : Float64, a); radii = radii)
    return (roots = resize!(z, degree), radii = resize!(radii, degree))
end

"All roots with multiplicity, by real and then imaginary part."
roots(a::Coefficients) = roots_with_radii(a).roots

"The real roots in `[lo, hi]`, into `out` of `length(a) - 1`, and then `NaN`. Returns their number."
function real_roots!(out::Doubles, a::Doubles, lo::Real = -Inf, hi::Real = Inf)
    total = Ref{Csize_t}(0)
    sized(out, less_one(a))
    check(horner_real_roots(dense(a), length(a), unrounded(lo), unrounded(hi), out, total))
    return Int(total[])
end

"The real roots in `[lo, hi]`, ascending and with multiplicity, each correctly rounded."
function real_roots(a::Coefficients, lo::Real = -Inf, hi::Real = Inf)
    out = blank(less_one(a))
    return resize!(out, real_roots!(out, unrounded(a), lo, hi))
end

"""
Row `j` of `a` is a polynomial, and row `j` of `out`, which has one column less, gets its real roots
in `[lo, hi]` and then `NaN`. `counts[j]` is their number, or minus the status of a bad polynomial.
"""
function real_roots_each!(
    out::StridedMatrix{Float64},
    counts::StridedVector{Int32},
    a::StridedMatrix{Float64},
    lo::Real = -Inf,
    hi::Real = Inf,
)
    total, len = size(a)
    sized(out, total, max(len - 1, 0))
    sized(counts, total)
    from, to = unrounded(lo), unrounded(hi)
    check(horner_real_roots_each(dense(a), len, total, from, to, out, counts))
    return (roots = out, counts = counts)
end

function real_roots_each(a::AbstractMatrix, lo::Real = -Inf, hi::Real = Inf)
    total, len = size(a)
    out = blank(total, max(len - 1, 0))
    counts = Vector{Int32}(undef, total)
    return real_roots_each!(out, counts, reshape(unrounded(a), total, len), lo, hi)
end

"For each of `y`, the least solution of `p(x) = y` in `[lo, hi]`, or `NaN`; into `x`, which may be `y`."
function invert!(x::Doubles, a::Doubles, lo::Real, hi::Real, y::Doubles)
    sized(x, length(y))
    from, to = unrounded(lo), unrounded(hi)
    check(horner_invert_many(dense(a), length(a), from, to, dense(y), length(y), x))
    return x
end

"The least solution of `p(x) = y` in `[lo, hi]`, or `NaN`; for one `y`, or each of an array."
invert(a::Coefficients, lo::Real, hi::Real, y::Real) = invert(a, lo, hi, (y,))[1]

function invert(a::Coefficients, lo::Real, hi::Real, y::Points)
    x = blank(shape(y)...)
    invert!(vec(x), unrounded(a), lo, hi, unrounded(y))
    return x
end

"Row `j` of `a` is the polynomial for `y[j]`, or for 0 if `y` is `nothing`. `x` may be `y`."
function invert_each!(
    x::Doubles,
    a::StridedMatrix{Float64},
    lo::Real,
    hi::Real,
    y::Union{Doubles, Nothing} = nothing,
)
    total, len = size(a)
    from, to = unrounded(lo), unrounded(hi)
    check(horner_invert_each(
        dense(a),
        len,
        from,
        to,
        optional(y, total),
        total,
        sized(x, total),
    ))
    return x
end

function invert_each(
    a::AbstractMatrix,
    lo::Real,
    hi::Real,
    y::Union{Coefficients, Nothing} = nothing,
)
    levels = y === nothing ? nothing : unrounded(y)
    return invert_each!(blank(size(a, 1)), reshape(unrounded(a), size(a)), lo, hi, levels)
end
