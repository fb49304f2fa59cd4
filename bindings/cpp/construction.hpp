// Construction

// The one piece of this degree that makes the sum of weights[j] (p(x[j]) - y[j])^2 least. No weights
// are ones. That sum goes to *residual, if given.
inline curve fit(form basis, input breaks, input x, input y, std::size_t degree, input weights = {},
                 double *residual = nullptr) {
    detail::require_length(breaks.size() == 2);
    if (degree > HORNER_MAX_CONVERT_DEGREE) detail::check(HORNER_ERROR_LIMIT);
    const detail::layout points = weights.size() > 0 ? detail::common_layout({x, y, weights}) : detail::common_layout({x, y});
    const detail::ordered ys(y, points), ws(weights, points);
    std::vector<double> a(degree + 1);
    detail::check(horner_fit(static_cast<horner_form>(basis), breaks.data(), x.data(), ys.data(),
                             weights.size() > 0 ? ws.data() : nullptr, x.size(), a.data(), a.size(), residual));
    return curve(basis, breaks, a);
}
// On the range of the points that have weight, or on [-1, 1] if that is a single x.
inline curve fit(form basis, input x, input y, std::size_t degree, input weights = {}, double *residual = nullptr) {
    if (weights.size() > 0) detail::require_alike(x, weights);
    const detail::ordered ws(weights, x.layout());
    double lo = detail::infinity, hi = -lo;
    for (std::size_t j = 0; j < x.size(); j++) {
        if ((weights.size() > 0 && ws.data()[j] == 0) || !std::isfinite(x.data()[j])) continue;
        lo = (std::min)(lo, x.data()[j]), hi = (std::max)(hi, x.data()[j]);
    }
    return fit(basis, {lo < hi ? lo : -1, lo < hi ? hi : 1}, x, y, degree, weights, residual);
}
// As a Chebyshev series, which keeps the digits of any fit.
inline curve fit(input x, input y, std::size_t degree, input weights = {}, double *residual = nullptr) {
    return fit(form::chebyshev, x, y, degree, weights, residual);
}
HORNER_REFUSE(curve, fit, input)

enum class spline_kind : horner_spline_kind {
    not_a_knot = HORNER_SPLINE_NOT_A_KNOT,
    natural = HORNER_SPLINE_NATURAL,
    clamped = HORNER_SPLINE_CLAMPED,   // with the slopes at the two ends
    periodic = HORNER_SPLINE_PERIODIC, // and it repeats beyond its ends
    monotone = HORNER_SPLINE_MONOTONE,
};

// The cubic spline through points with ascending x.
inline curve spline(input x, input y, spline_kind kind = spline_kind::not_a_knot, input slopes = {}) {
    detail::require_length(y.size() == x.size() && slopes.size() == (kind == spline_kind::clamped ? 2 : 0));
    const auto fill = [&](output a) {
        detail::check(horner_spline(static_cast<horner_spline_kind>(kind), x.data(), y.data(), x.size(), slopes.data(), a.data()));
    };
    return curve(form::local, x, detail::made<double>(detail::less_one(x.size()), 4, fill),
                 kind == spline_kind::periodic ? outside::periodic : outside::extend);
}
HORNER_REFUSE(curve, spline, input)

// y[k * x.size() + j] is the k-th derivative at x[j], for as many orders as y holds.
inline curve spline_hermite(input x, input y) {
    const std::size_t orders = x.size() > 0 ? y.size() / x.size() : 0;
    detail::require_table(y, orders, x.size());
    const auto fill = [&](output a) { detail::check(horner_spline_hermite(x.data(), y.data(), x.size(), orders, a.data())); };
    return curve(form::local, x, detail::made<double>(detail::less_one(x.size()), 2 * orders, fill));
}
HORNER_REFUSE(curve, spline_hermite, input)

// control has a row for each piece. Without breaks it is one piece, on [0, 1].
inline curve curve_from_bezier(input breaks, input control) {
    const std::size_t pieces = detail::less_one(breaks.size()), len = pieces > 0 ? control.size() / pieces : 0;
    detail::require_table(control, pieces, len);
    const auto fill = [&](output a) { detail::check(horner_curve_from_bezier(breaks.data(), pieces, control.data(), len, a.data())); };
    return curve(form::local, breaks, detail::made<double>(pieces, len, fill));
}
inline curve curve_from_bezier(input control) { return curve_from_bezier({0.0, 1.0}, control); }
HORNER_REFUSE(curve, curve_from_bezier, input)

// Its degree is knots.size() - control.size() - 1.
inline curve curve_from_bspline(input knots, input control) {
    detail::require_length(knots.size() > control.size() && knots.size() - control.size() <= control.size());
    const std::size_t len = knots.size() - control.size(), room = control.size() - len + 1;
    std::vector<double> breaks(room + 1);
    std::size_t pieces = 0;
    const std::vector<double> a = detail::made<double>(room, len, [&](output rows) {
        detail::check(horner_curve_from_bspline(knots.data(), control.data(), control.size(), len, breaks.data(), rows.data(), &pieces));
    });
    return curve(form::local, input(breaks.data(), pieces + 1), input(a.data(), pieces * len));
}
HORNER_REFUSE(curve, curve_from_bspline, input)
