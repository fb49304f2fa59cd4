# The answers are proved for the numbers given, so those must convert to `Float64` exactly.

"Where in `[lo, hi]` the curve meets `y`, ascending, until `x` is full. Returns their number."
function curve_solve!(x::Doubles, c::Curve, y::Real, lo::Real = -Inf, hi::Real = Inf)
    total = Ref{Csize_t}(0)
    level, from, to = unrounded(y), unrounded(lo), unrounded(hi)
    check(horner_curve_solve(
        curve_arguments(c)...,
        level,
        from,
        to,
        dense(x),
        length(x),
        total,
    ))
    return Int(total[])
end

function curve_solve(c::Curve, y::Real, lo::Real = -Inf, hi::Real = Inf)
    x = blank(length(c.coefficients) + 1)
    return resize!(x, curve_solve!(x, c, y, lo, hi))
end

"The `least` and the `greatest` value on `[lo, hi]`, each with its `x` and `y`."
function curve_extrema(c::Curve, lo::Real = -Inf, hi::Real = Inf)
    x, y = blank(2), blank(2)
    check(horner_curve_extrema(curve_arguments(c)..., unrounded(lo), unrounded(hi), x, y))
    return (least = (x = x[1], y = y[1]), greatest = (x = x[2], y = y[2]))
end

"The inverse of a curve that rises or falls, at each of `y`; into `x`, which may be `y`."
function curve_invert!(x::Doubles, c::Curve, y::Doubles)
    sized(x, length(y))
    check(horner_curve_invert_many(curve_arguments(c)..., dense(y), length(y), x))
    return x
end

curve_invert(c::Curve, y::Real) = horner_curve_invert(curve_arguments(c)..., unrounded(y))

function curve_invert(c::Curve, y::Points)
    x = blank(shape(y)...)
    curve_invert!(vec(x), c, unrounded(y))
    return x
end
