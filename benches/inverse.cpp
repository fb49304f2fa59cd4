// Inverses: x from p(x) = y, for one polynomial, a polynomial for each y, and a curve.
#include "baseline.hpp"
#include "harness.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace {

using Doubles = std::vector<double>;

Doubles between(double lo, double hi, std::size_t count) {
    Doubles x = uniform(count);
    for (double &value : x) value = lo + (hi - lo) * (value + 1) / 2;
    return x;
}

Doubles values(const Doubles &a, Doubles x) {
    horner_eval_many(a.data(), a.size(), x.data(), x.size(), x.data());
    return x;
}

// Unrolled for the length, and to a step of 1e-9: the loop that people write.
template <int Len, class Row> double newton(Row a, double y, double x) {
    double step;
    do {
        double value = a(Len - 1), slope = 0;
        for (int i = Len - 2; i >= 0; i--) slope = slope * x + value, value = value * x + a(i);
        x -= step = (value - y) / slope;
    } while (std::abs(step) > 1e-9);
    return x;
}

// A type J thermocouple's millivolts from -210 to 760 and on to 1200 degrees Celsius (NIST, ITS-90).
constexpr double TYPE_J[2][9] = {
    {0, 0.050381187815, 3.047583693e-05, -8.568106572e-08, 1.3228195295e-10, -1.7052958337e-13, 2.0948090697e-16,
     -1.2538395336e-19, 1.5631725697e-23},
    {296.45625681, -1.4976127786, 3.1787103924e-03, -3.1847686701e-06, 1.5720819004e-09, -3.0691369056e-13}};

// Readings for one polynomial.
struct Readings {
    Doubles a;
    double lo, hi;
    Doubles y, x = y;

    Timer in_calls_of(std::size_t count, decltype(&horner_invert_many) invert = horner_invert_many) {
        return timer([this, count, invert] {
            for (std::size_t j = 0; j < y.size(); j += count) {
                if (invert(a.data(), a.size(), lo, hi, &y[j], count, &x[j])) std::abort();
            }
        });
    }
    Timer together() { return in_calls_of(y.size()); }
    void report(const std::string &name, const std::vector<Rival> &rivals) {
        compare("horner_invert_many" + name, static_cast<int>(a.size()) - 1, y.size(), static_cast<double>(y.size()), together(), rivals);
    }
};

const Group one_polynomial("invert", [] {
    const Doubles a(TYPE_J[0], TYPE_J[0] + 9);
    Readings many{a, -210, 760, values(a, between(-210, 760, 200000))};
    const Timer loop = timer([&] {
        for (std::size_t j = 0; j < many.y.size(); j++) {
            many.x[j] = newton<9>([](int i) { return TYPE_J[0][i]; }, many.y[j], many.y[j] / TYPE_J[0][1]);
        }
    });
    many.report("", {{"Newton's loop", 3, {loop}}});
    Readings few{a, -210, 760, values(a, between(-210, 760, 4096))};
    for (std::size_t count : {1, 4, 16, 256}) {
        compare("horner_invert_many", 8, count, 4096, few.in_calls_of(count),
                with_baseline({}, count == 1 ? 8 : 0, few.in_calls_of(count, BASELINE(horner_invert_many))));
    }
    Readings{a, -210, 760, between(-33, 67, 200000)}.report(", half out of range", {});
});

// Each against its easy twin.
const Group unfriendly("invert-unfriendly", [] {
    constexpr std::size_t COUNT = 1024;
    Doubles annuity(601, 1);
    annuity[0] = 0;
    Readings below{annuity, 1.01, 2, values(annuity, between(1.004, 1.006, COUNT))};
    Readings inside{annuity, 1.01, 2, values(annuity, between(1.014, 1.016, COUNT))};
    below.report(", solutions below lo", {{"solutions inside", 0.5, {inside.together()}}});
    inside.report(", an annuity", {});

    Doubles series{1};
    for (int k = 1; k <= 160; k++) series.push_back(series.back() / k);
    const Doubles shorter(series.begin(), series.begin() + 151);
    for (double lo : {0.0, -3.0}) {
        const Doubles y = values(series, between(lo, 5, COUNT));
        Readings tiny{series, lo, 5, y}, twin{shorter, lo, 5, y};
        tiny.report(lo < 0 ? ", exp's series on [-3, 5]" : ", exp's series on [0, 5]", {{"degree 150", 0.2, {twin.together()}}});
        twin.report(lo < 0 ? ", exp's series on [-3, 5]" : ", exp's series on [0, 5]",
                    with_baseline({}, 0, twin.in_calls_of(COUNT, BASELINE(horner_invert_many))));
    }

    const Doubles flat{0.5, -7, 21, -35, 35, -21, 7, -1}, y = between(-0.49, 0.49, 16 * COUNT);
    Readings whole{flat, 0, 1, y}, part{flat, 0, 0.5, y};
    whole.report(", a flat end", {{"without that end", 0, {part.together()}}});

    const Doubles pt100{100, 0.39083, -5.775e-5};
    Readings at_rest{pt100, -200, 850, Doubles(16 * COUNT, 100)}, moving{pt100, -200, 850, between(90, 300, 16 * COUNT)};
    at_rest.report(", a solution of 0", {{"other readings", 0, {moving.together()}}});
});

const Group each("invert-each", [] {
    // Enthalpy over R for mixtures of nitrogen and steam from 1000 to 3500 K (GRI-Mech 3.0).
    constexpr double NITROGEN[] = {-922.7977, 2.92664, 1.4879768e-3 / 2, -5.68476e-7 / 3, 1.0097038e-10 / 4, -6.753351e-15 / 5};
    constexpr double STEAM[] = {-30004.2971, 3.03399249, 2.17691804e-3 / 2, -1.64072518e-7 / 3, -9.7041987e-11 / 4, 1.68200992e-14 / 5};
    constexpr std::size_t COUNT = 50000;
    const Doubles share = between(0, 1, COUNT), kelvins = between(1000, 3500, COUNT);
    Doubles a(6 * COUNT), y(COUNT), x(COUNT);
    for (std::size_t e = 0; e < a.size(); e++) a[e] = NITROGEN[e / COUNT] + share[e % COUNT] * (STEAM[e / COUNT] - NITROGEN[e / COUNT]);
    horner_eval_each(a.data(), 6, kelvins.data(), COUNT, y.data());
    const Timer loop = timer([&] {
        for (std::size_t j = 0; j < COUNT; j++) x[j] = newton<6>([&](int i) { return a[i * COUNT + j]; }, y[j], 2250);
    });
    const auto ours = [&](std::size_t len, double lo, double hi, const double *levels) {
        return timer([&, len, lo, hi, levels] {
            if (horner_invert_each(a.data(), len, lo, hi, levels, COUNT, x.data())) std::abort();
        });
    };
    compare("horner_invert_each, enthalpy", 5, COUNT, COUNT, ours(6, 1000, 3500, y.data()), {{"Newton's loop", 1.2, {loop}}});

    a = uniform(5 * COUNT);
    Doubles roots(4 * COUNT);
    std::vector<int32_t> counts(COUNT);
    for (double hi : {1.0, HUGE_VAL}) {
        const Timer all = timer([&] { horner_real_roots_each(a.data(), 5, COUNT, 0, hi, roots.data(), counts.data()); });
        compare(hi == 1 ? "horner_invert_each, random on [0, 1]" : "horner_invert_each, random from 0 on", 4, COUNT, COUNT,
                ours(5, 0, hi, nullptr), {{"horner_real_roots_each", 0, {all}}});
    }
});

// Readings for a curve.
struct Table {
    horner_form form;
    Doubles breaks, a, y{}, x{};

    std::size_t pieces() const { return breaks.size() - 1; }
    std::size_t len() const { return a.size() / pieces(); }
    Table &reading(Doubles levels) { return x = y = std::move(levels), *this; }
    Table &at(Doubles points) {
        if (horner_curve_eval_many(form, breaks.data(), pieces(), a.data(), len(), points.data(), points.size(), points.data())) std::abort();
        return reading(points);
    }
    Table in(horner_form other) const {
        Table converted = *this;
        converted.form = other;
        if (horner_curve_convert(form, breaks.data(), pieces(), a.data(), len(), other, converted.a.data())) std::abort();
        return converted;
    }
    Timer together() {
        return timer([this] {
            if (horner_curve_invert_many(form, breaks.data(), pieces(), a.data(), len(), y.data(), y.size(), x.data())) std::abort();
        });
    }
    Timer one_by_one() {
        return timer([this, n = pieces(), len = len()] {
            for (std::size_t j = 0; j < y.size(); j++) x[j] = horner_curve_invert(form, breaks.data(), n, a.data(), len, y[j]);
        });
    }
    void report(const std::string &name, const std::vector<Rival> &rivals) {
        compare("horner_curve_invert_many, " + name, static_cast<int>(len()) - 1, y.size(), static_cast<double>(y.size()), together(), rivals);
    }
};

// A rising spline on uneven breaks from `start` on, with every `rest`-th piece flat, and readings all over it.
Table rising_spline(std::size_t pieces, std::size_t count, double start = 0, std::size_t rest = 0) {
    const Doubles steps = between(0.2, 1.8, 2 * pieces);
    Doubles x{start}, y{0}, a(4 * pieces);
    for (std::size_t i = 0; i < pieces; i++) {
        x.push_back(x.back() + steps[i]);
        y.push_back(y.back() + (rest && i % rest == 1 ? 0 : steps[pieces + i]));
    }
    if (horner_spline(HORNER_SPLINE_MONOTONE, x.data(), y.data(), x.size(), nullptr, a.data())) std::abort();
    return Table{HORNER_FORM_LOCAL, x, a}.reading(between(0, y.back(), count));
}

const Group spline("invert-spline", [] {
    Table curve = rising_spline(1000, 50000);
    Doubles levels(curve.breaks.size());
    horner_curve_eval_many(curve.form, curve.breaks.data(), 1000, curve.a.data(), 4, curve.breaks.data(), 1001, levels.data());
    const Timer loop = timer([&] {
        for (std::size_t j = 0; j < curve.y.size(); j++) {
            const double y = curve.y[j];
            const auto i = static_cast<std::size_t>(std::upper_bound(levels.begin() + 1, levels.end() - 1, y) - levels.begin() - 1);
            const double chord = (curve.breaks[i + 1] - curve.breaks[i]) * (y - levels[i]) / (levels[i + 1] - levels[i]);
            curve.x[j] = curve.breaks[i] + newton<4>([&](int k) { return curve.a[4 * i + k]; }, y, chord);
        }
    });
    curve.report("1000 uneven pieces", {{"bisection and Newton's loop", 1.5, {loop}}});
    compare("horner_curve_invert, 1000 uneven pieces", 3, 1, 50000, curve.one_by_one(), {{"bisection and Newton's loop", 0.5, {loop}}});
});

const Group ranges("invert-ranges", [] {
    Table curve{HORNER_FORM_POWERS | HORNER_NAN_OUTSIDE, {-210, 760, 1200}, Doubles(TYPE_J[0], TYPE_J[0] + 9)};
    curve.a.insert(curve.a.end(), TYPE_J[1], TYPE_J[1] + 9);
    const double joint = curve.at({760}).y[0];
    curve.at(between(-210, 1200, 200000));
    const Timer loop = timer([&] {
        for (std::size_t j = 0; j < curve.y.size(); j++) {
            const double y = curve.y[j], guess = y / TYPE_J[0][1];
            curve.x[j] = y < joint ? newton<9>([](int i) { return TYPE_J[0][i]; }, y, guess) : newton<6>([](int i) { return TYPE_J[1][i]; }, y, guess);
        }
    });
    curve.report("type J's two ranges", {{"Newton's loop", 2.5, {loop}}});
    Table{curve}.reading(between(-47, 108, 200000)).report("half out of range", {{"all in range", 0, {curve.together()}}});
    Table few = Table{curve}.at(between(-210, 1200, 4096));
    compare("horner_curve_invert, type J's two ranges", 8, 1, 4096, few.one_by_one(), {});
});

// Each against random readings of the plain spline.
const Group other_curves("invert-curves", [] {
    constexpr std::size_t COUNT = 20000;
    Table plain = rising_spline(1000, COUNT);
    const std::vector<Rival> twin{{"the plain spline", 0, {plain.together()}}};
    rising_spline(1000, COUNT, 1.7e9).report("breaks near 1.7e9", twin);
    rising_spline(1000, COUNT, 0, 4).report("flat stretches", twin);
    plain.in(HORNER_FORM_SCALED).report("scaled", twin);
    Table series = plain.in(HORNER_FORM_CHEBYSHEV);
    series.report("Chebyshev", twin);
    compare("horner_curve_invert, Chebyshev", 3, 1, COUNT, series.one_by_one(), {});
    Doubles knots(COUNT);
    for (std::size_t j = 0; j < COUNT; j++) knots[j] = plain.breaks[j * 389 % 1000];
    Table{plain}.at(knots).report("its own data", twin);
    Table{plain}.reading(between(plain.a[3996] + 2, plain.a[3996] + 100, COUNT)).report("beyond its end", twin);
});

} // namespace
