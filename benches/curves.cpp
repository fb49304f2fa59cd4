// Series, splines and other curves against GSL, Boost and loops written by hand.
#include "baseline.hpp"

#include <algorithm>
#include <boost/math/special_functions/chebyshev.hpp>
#include <cmath>
#include <gsl/gsl_chebyshev.h>
#include <gsl/gsl_sf_legendre.h>
#include <gsl/gsl_spline.h>
#include <memory>
#include <numeric>

namespace {

// Not [-1, 1], so that each point pays for its t.
constexpr double LO = 2, HI = 5;
// More random points than a branch predictor can learn.
constexpr std::size_t UNLEARNED = 1 << 16;

std::vector<double> points(std::size_t count, bool sorted = false) {
    std::vector<double> x = uniform(count);
    for (double &point : x) point = LO + (point + 1) / 2 * (HI - LO);
    if (sorted) std::sort(x.begin(), x.end());
    return x;
}

struct Curve {
    horner_form form;
    std::size_t pieces, len;
    std::vector<double> breaks, a;

    // Uneven breaks lie at random.
    Curve(horner_form f, std::size_t n, int degree, bool even = false)
        : form(f), pieces(n), len(degree + 1), breaks(points(n + 1, true)), a(uniform(n * len)) {
        for (std::size_t i = 0; even && i < n; i++) breaks[i] = LO + (HI - LO) * double(i) / double(n);
        breaks.front() = LO, breaks.back() = HI;
    }
    double operator()(double x) const { return horner_curve_eval(form, breaks.data(), pieces, a.data(), len, x); }
    // GSL halves the first coefficient, which does not change its time.
    gsl_cheb_series series(std::size_t i) {
        return {&a[i * len], len - 1, breaks[i], breaks[i + 1], len - 1, nullptr};
    }
};

// GSL's cubic spline on the same breaks, with its accelerator.
struct Spline {
    std::shared_ptr<gsl_spline> spline;
    std::shared_ptr<gsl_interp_accel> accelerator{gsl_interp_accel_alloc(), gsl_interp_accel_free};

    explicit Spline(const Curve &c) : spline(gsl_spline_alloc(gsl_interp_cspline, c.pieces + 1), gsl_spline_free) {
        gsl_spline_init(spline.get(), c.breaks.data(), uniform(c.pieces + 1).data(), c.pieces + 1);
    }
    double operator()(double x) const { return gsl_spline_eval(spline.get(), x, accelerator.get()); }
};

// A cubic spline by hand. Its piece is computed, or is found from a table that was made beforehand.
template <bool EVEN> struct Cubic {
    const double *breaks, *a;
    long last;
    double per_unit;
    std::shared_ptr<int[]> firsts;

    explicit Cubic(const Curve &c) : breaks(c.breaks.data()), a(c.a.data()), last(long(c.pieces) - 1) {
        const std::size_t buckets = EVEN ? c.pieces : 4 * c.pieces;
        per_unit = double(buckets) / (HI - LO);
        firsts.reset(new int[buckets + 1]);
        for (std::size_t i = 0; i <= buckets; i++)
            firsts[i] = int(std::upper_bound(breaks + 1, breaks + c.pieces, LO + double(i) / per_unit) - breaks - 1);
    }
    double operator()(double x) const {
        long i = long((x - LO) * per_unit);
        i = EVEN ? std::min(i, last) : firsts[i];
        while (!EVEN && i < last && x >= breaks[i + 1]) i++;
        const double d = x - breaks[i], *row = a + 4 * i;
        return ((row[3] * d + row[2]) * d + row[1]) * d + row[0];
    }
};

struct Batch {
    std::vector<double> x, y;
    explicit Batch(std::vector<double> at) : x(std::move(at)), y(x.size()) {}

    template <class F> Timer loop(F f) {
        return timer([f, in = x.data(), out = y.data(), count = x.size()] {
#pragma GCC ivdep
            for (std::size_t j = 0; j < count; j++) out[j] = f(in[j]);
        });
    }
    Timer many(const Curve &c, decltype(&horner_curve_eval_many) eval_many = horner_curve_eval_many) {
        return timer([this, &c, eval_many] {
            eval_many(c.form, c.breaks.data(), c.pieces, c.a.data(), c.len, x.data(), x.size(), y.data());
        });
    }
    void race(const std::string &name, const Curve &c, const std::vector<Rival> &rivals) {
        compare(name, int(c.len) - 1, x.size(), double(x.size()), many(c),
                with_baseline(rivals, 0, many(c, BASELINE(horner_curve_eval_many))));
    }
    void race_singly(const std::string &name, const Curve &c, const std::vector<Rival> &rivals) {
        const Timer earlier = loop([&c, eval = BASELINE(horner_curve_eval)](double at) {
            return eval(c.form, c.breaks.data(), c.pieces, c.a.data(), c.len, at);
        });
        compare(name, int(c.len) - 1, 1, double(x.size()), loop(std::cref(c)), with_baseline(rivals, 0, earlier));
    }
};

const Group series("series", [] {
    for_degrees<12, 32>([](auto constant) {
        constexpr int degree = decltype(constant)::value;
        Batch batch(points(4099));
        Curve curve(HORNER_FORM_CHEBYSHEV, 1, degree);
        const double *a = curve.a.data();
        const auto t = [](double x) { return (2 * x - (LO + HI)) * (1 / (HI - LO)); };
        const Timer gsl = batch.loop([s = curve.series(0)](double x) { return gsl_cheb_eval(&s, x); });
        // Boost is told the degree and the interval at compile time, and so may be vectorised.
        const Timer boost =
            batch.loop([=](double x) { return boost::math::chebyshev_clenshaw_recurrence(a, degree + 1, t(x)); });
        batch.race("Chebyshev series", curve, {{"GSL", degree == 12 ? 12.0 : 20.0, {gsl}}, {"Boost", 0, {boost}}});
        batch.race_singly("Chebyshev series, one point", curve, {{"GSL", 1, {gsl}}});

        // NetCDF's mark for a missing reading, and a series with a missing coefficient.
        Batch filled(std::vector<double>(batch.x.size(), 9.969e36));
        Curve broken = curve;
        broken.a[3] = NAN;
        const std::vector<Rival> ordinary{{"ordinary input", 1.0 / 8, {batch.many(curve)}}};
        filled.race("Chebyshev series, fill values", curve, ordinary);
        batch.race("Chebyshev series, a NaN coefficient", broken, ordinary);

        curve.form = HORNER_FORM_LEGENDRE;
        batch.race("Legendre series", curve, {{"GSL", 0, {batch.loop([=](double x) {
            double p[degree + 1];
            gsl_sf_legendre_Pl_array(degree, t(x), p);
            return std::inner_product(p, p + degree + 1, a, 0.0);
        })}}});
    });
});

const Group pieces("pieces", [] {
    for (bool sorted : {false, true}) {
        const std::string order = sorted ? ", sorted" : ", random";
        Batch batch(points(UNLEARNED, sorted)), large(points(1'000'000, sorted));

        // A sensor's ranges. GSL has only cubics, and so does a third of the arithmetic.
        const Curve ranges(HORNER_FORM_POWERS, 3, 9, true);
        const auto by_hand = [a = ranges.a.data(), b = ranges.breaks.data()](double x) {
            const double *row = a + 10 * ((x >= b[1]) + (x >= b[2]));
            double value = row[9];
            for (int k = 8; k >= 0; k--) value = value * x + row[k];
            return value;
        };
        for (Batch *readings : {&batch, &large}) {
            readings->race("3 pieces" + order, ranges,
                           {{"GSL", sorted ? 2.5 : 5, {readings->loop(Spline(ranges))}},
                            {"fixed-degree loop", 0, {readings->loop(by_hand)}}});
        }

        for (bool even : {false, true}) {
            const Curve spline(HORNER_FORM_LOCAL, 1000, 3, even);
            const std::string name = even ? "1000 even pieces" : "1000 pieces";
            const Timer gsl = batch.loop(Spline(spline));
            const Rival by_hand = even ? Rival{"loop that computes the piece", sorted ? 0 : 0.75, {batch.loop(Cubic<true>(spline))}}
                                       : Rival{"loop with buckets", sorted ? 0 : 0.75, {batch.loop(Cubic<false>(spline))}};
            batch.race(name + order, spline, {{"GSL", sorted ? 2.0 : 4.0, {gsl}}, by_hand});
            batch.race_singly(name + order + ", one point", spline, {{"GSL", 1, {gsl}}});
        }
        // Four points to a piece, so that no vector lies within one. The benchmark repeats these few
        // so often that the CPU learns the branches of GSL's search, as it would for no real input.
        const Curve spline(HORNER_FORM_LOCAL, 1000, 3);
        Batch sparse(points(4099, sorted));
        sparse.race(sorted ? "1000 pieces, sorted" : "1000 pieces, random but learned", spline,
                    {{"GSL", sorted ? 2.0 : 0, {sparse.loop(Spline(spline))}}});

        const Curve table(HORNER_FORM_LOCAL, 1'000'000, 3);
        large.race("1000000 pieces" + order, table, {{"GSL", 0, {large.loop(Spline(table))}}});

        Curve ephemeris(HORNER_FORM_CHEBYSHEV, 1000, 12, true);
        batch.race("1000 Chebyshev pieces" + order, ephemeris, {{"GSL", 0, {batch.loop([&](double x) {
            const gsl_cheb_series s = ephemeris.series(std::min(std::size_t((x - LO) * (1000 / (HI - LO))), std::size_t{999}));
            return gsl_cheb_eval(&s, x);
        })}}});
    }
    // The fill values all fall to the last piece, and every piece has a NaN.
    const Curve ephemeris(HORNER_FORM_CHEBYSHEV, 1000, 12, true);
    Batch times(points(4099, true)), filled(std::vector<double>(4099, 9.969e36));
    Curve broken = ephemeris;
    for (std::size_t i = 0; i < broken.pieces; i++) broken.a[i * broken.len] = NAN;
    const std::vector<Rival> ordinary{{"ordinary input", 1.0 / 8, {times.many(ephemeris)}}};
    filled.race("1000 Chebyshev pieces, fill values", ephemeris, ordinary);
    times.race("1000 Chebyshev pieces, NaN coefficients", broken, ordinary);

    // A call checks all the breaks, which a few points cannot repay.
    const Curve spline(HORNER_FORM_LOCAL, 1000, 3);
    Batch few(points(7));
    few.race("1000 pieces, random", spline, {{"horner_curve_eval", 0, {few.loop(std::cref(spline))}}});
});

} // namespace
