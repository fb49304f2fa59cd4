// Questions to a curve: where it meets a level, and where it is least and greatest.
#include "harness.hpp"

#include <cmath>
#include <cstdlib>
#include <gsl/gsl_poly.h>

namespace {

struct Curve {
    horner_form form;
    std::vector<double> breaks, a;
    std::size_t pieces() const { return breaks.size() - 1; }
    std::size_t len() const { return a.size() / pieces(); }
};

// The spline through f at uneven knots, about 1 apart.
template <class F> Curve spline(std::size_t pieces, F f, horner_spline_kind kind = HORNER_SPLINE_NOT_A_KNOT) {
    Curve curve{HORNER_FORM_LOCAL, uniform(pieces + 1), std::vector<double>(4 * pieces)};
    std::vector<double> y(pieces + 1);
    for (std::size_t i = 0; i <= pieces; i++)
        y[i] = f(curve.breaks[i] = static_cast<double>(i) + 0.4 * curve.breaks[i]);
    if (horner_spline(kind, curve.breaks.data(), y.data(), pieces + 1, nullptr, curve.a.data())) std::abort();
    return curve;
}

// Crosses 0.1 twenty times in 1,000 pieces. Its peaks differ by less than a tenth.
double waves(double x) { return std::sin(0.0628 * x + 1) + 0.05 * std::sin(0.0173 * x); }

// With room for `room` solutions, among the first `pieces`.
Timer solving(const Curve &c, double y, std::size_t room, std::size_t pieces) {
    return timer([&c, y, room, pieces, x = std::vector<double>(room)]() mutable {
        std::size_t count;
        if (horner_curve_solve(c.form, c.breaks.data(), pieces, c.a.data(), c.len(), y, -INFINITY, INFINITY,
                               x.data(), room, &count) ||
            count == 0)
            std::abort();
    });
}

Timer solving(const Curve &c, double y, std::size_t room) { return solving(c, y, room, c.pieces()); }

Timer peaking(const Curve &c, std::size_t pieces) {
    return timer([&c, pieces] {
        double x[2], y[2];
        if (horner_curve_extrema(c.form, c.breaks.data(), pieces, c.a.data(), c.len(), -INFINITY, INFINITY, x, y))
            std::abort();
    });
}

Timer gsl_cubics(const Curve &c, double y) {
    return timer([&c, y, x = std::vector<double>(c.a.size())]() mutable {
        std::size_t count = 0;
        for (std::size_t i = 0; i < c.pieces(); i++) {
            const double *a = &c.a[4 * i], width = c.breaks[i + 1] - c.breaks[i];
            double r[3];
            const int n = gsl_poly_solve_cubic(a[2] / a[3], a[1] / a[3], (a[0] - y) / a[3], r, r + 1, r + 2);
            for (int k = 0; k < n; k++)
                if (r[k] >= 0 && r[k] < width) x[count++] = c.breaks[i] + r[k];
        }
        keep(x[0]);
    });
}

Timer gsl_quadratics(const Curve &c) {
    return timer([&c] {
        double x[2] = {}, y[2] = {INFINITY, -INFINITY};
        for (std::size_t i = 0; i < c.pieces(); i++) {
            const double *a = &c.a[4 * i], width = c.breaks[i + 1] - c.breaks[i];
            const auto consider = [&](double h) {
                const double value = a[0] + h * (a[1] + h * (a[2] + h * a[3]));
                if (value < y[0]) y[0] = value, x[0] = c.breaks[i] + h;
                if (value > y[1]) y[1] = value, x[1] = c.breaks[i] + h;
            };
            double r[2];
            const int n = gsl_poly_solve_quadratic(3 * a[3], 2 * a[2], a[1], r, r + 1);
            consider(0);
            for (int k = 0; k < n; k++)
                if (r[k] > 0 && r[k] < width) consider(r[k]);
            if (i + 1 == c.pieces()) consider(width);
        }
        keep(x), keep(y);
    });
}

// GSL has no solver for a series, so it gets random powers of the same degree.
Timer gsl_qr(std::size_t degree) {
    return [degree, a = uniform(degree + 1)](long repetitions) {
        gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(degree + 1);
        std::vector<double> z(2 * degree);
        const double seconds =
            timer([&] { gsl_poly_complex_solve(a.data(), degree + 1, workspace, z.data()); })(repetitions);
        gsl_poly_complex_workspace_free(workspace);
        return seconds;
    };
}

Timer times(long factor, Timer once) {
    return [=](long repetitions) { return once(factor * repetitions); };
}

Curve legendre(std::size_t degree) {
    Curve curve{HORNER_FORM_LEGENDRE, {-1, 1}, std::vector<double>(degree + 1)};
    curve.a[degree] = 1;
    return curve;
}

const Group questions("questions", [] {
    const auto crossings = [](const char *name, const Curve &c, double y, std::size_t room, double target) {
        compare(name, 3, c.pieces(), 1, solving(c, y, room), {{"GSL's cubic", target, {gsl_cubics(c, y)}}});
    };
    const auto extrema = [](const char *name, const Curve &c, double target) {
        compare(name, 3, c.pieces(), 1, peaking(c, c.pieces()), {{"GSL's quadratic", target, {gsl_quadratics(c)}}});
    };
    const Curve smooth = spline(1000, waves), noisy = spline(1000, [](double) { return uniform(1)[0]; });
    crossings("horner_curve_solve", smooth, 0.1, 64, 5);
    crossings("horner_curve_solve, room for all", smooth, 0.1, 4001, 0);
    crossings("horner_curve_solve, noise", noisy, 0.1, 4001, 0);
    extrema("horner_curve_extrema", smooth, 1);
    extrema("horner_curve_extrema, noise", noisy, 0);

    // Counts, which often rest on the level or touch it at a knot.
    const Curve counts =
        spline(1000, [](double) { return std::floor(2 + 2 * uniform(1)[0]); }, HORNER_SPLINE_MONOTONE);
    crossings("horner_curve_solve, counts at 0", counts, 0, 4001, 0);
    crossings("horner_curve_solve, counts at 1", counts, 1, 4001, 0);
    extrema("horner_curve_extrema, counts", counts, 0);
    const Curve one{HORNER_FORM_LOCAL, {0, 1.3}, {0.3, 1.1, -0.7, -0.2}};
    crossings("horner_curve_solve", one, 0.4, 5, 0);
    extrema("horner_curve_extrema", one, 0);

    const Curve random{HORNER_FORM_CHEBYSHEV, {-1, 1}, uniform(101)}, gauss = legendre(100), high = legendre(1000);
    const Rival qr{"GSL's QR", 15, {gsl_qr(100)}};
    compare("horner_curve_solve, Chebyshev", 100, 1, 1, solving(random, 0, 101), {qr});
    compare("horner_curve_solve, Legendre", 100, 1, 1, solving(gauss, 0, 101), {qr});
    compare("horner_curve_solve, Legendre", 1000, 1, 1, solving(high, 0, 1001),
            {{"100 at degree 100", 0.7, {times(100, solving(gauss, 0, 101))}}});
});

// The rivals are the same calls on less of the curve, so a ratio near 1 is the promise kept.
const Group growth("questions-growth", [] {
    constexpr std::size_t MANY = 1000000, FEW = 10000;
    const Curve smooth = spline(MANY, waves), rising = spline(MANY, [](double x) { return x + waves(x); });
    compare("horner_curve_solve, the first", 3, MANY, 1, solving(rising, 1000, 1),
            {{"1,010 pieces", 0.8, {solving(rising, 1000, 1, 1010)}}});
    compare("horner_curve_solve", 3, MANY, 1, solving(smooth, 0.1, MANY / 40),
            {{"100 of 10,000 pieces", 0.5, {times(MANY / FEW, solving(smooth, 0.1, FEW / 40, FEW))}}});
    compare("horner_curve_extrema", 3, MANY, 1, peaking(smooth, MANY),
            {{"100 of 10,000 pieces", 0.5, {times(MANY / FEW, peaking(smooth, FEW))}}});
});

} // namespace
