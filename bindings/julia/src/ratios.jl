"`p(x) / q(x)`, where only the quotient can overflow or underflow; at a point or each of an array."
function evaluate_ratio(p::Coefficients, q::Coefficients, x::Real)
    y = horner_ratio_eval(doubles(p), length(p), doubles(q), length(q), x)
    # Only a batch tells a bad `q` from a value that is NaN.
    return isnan(y) ? evaluate_ratio(p, q, (x,))[1] : y
end

evaluate_ratio(p::Coefficients, q::Coefficients, z::Complex) = evaluate_ratio(p, q, (z,))[1]

function evaluate_ratio(p::Coefficients, q::Coefficients, x::Points)
    T = is_complex(x) ? ComplexF64 : Float64
    return pointwise((y, at) -> evaluate_ratio!(y, doubles(p), doubles(q), at), T, x)
end

"The ratios at `x`, into `y`, which may be `x`."
function evaluate_ratio!(y::Doubles, p::Doubles, q::Doubles, x::Doubles)
    return ratios!(horner_ratio_eval_many, y, p, q, x)
end

function evaluate_ratio!(y::Complexes, p::Doubles, q::Doubles, x::Complexes)
    return ratios!(horner_ratio_eval_many_at_complex, y, p, q, x)
end

function ratios!(raw, y, p, q, x)
    sized(y, length(x))
    check(raw(dense(p), length(p), dense(q), length(q), dense(x), length(x), y))
    return y
end

"`gain` times the product of `z - zero` over that of `z - pole`; into `w`, which may be `z`."
function evaluate_factored!(
    w::Complexes,
    tops::Complexes,
    poles::Complexes,
    gain::Real,
    z::Complexes,
)
    foreach(dense, (tops, poles, z))
    sized(w, length(z))
    check(horner_factored_eval_many(
        tops,
        length(tops),
        poles,
        length(poles),
        gain,
        z,
        length(z),
        w,
    ))
    return w
end

"A filter's response from its zeros `tops`, its poles and its gain; at a point or each of an array."
function evaluate_factored(tops::Coefficients, poles::Coefficients, gain::Real, z::Points)
    above, below = flat(ComplexF64, tops), flat(ComplexF64, poles)
    return pointwise(
        (w, at) -> evaluate_factored!(w, above, below, gain, at),
        ComplexF64,
        z,
    )
end

function evaluate_factored(tops::Coefficients, poles::Coefficients, gain::Real, z::Number)
    return evaluate_factored(tops, poles, gain, (z,))[1]
end
