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
