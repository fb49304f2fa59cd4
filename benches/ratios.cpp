// Ratios, polynomials in several variables and changes of form, against the compiler and the machine.
#include "baseline.hpp"

#include <algorithm>
#include <boost/math/tools/rational.hpp>
#include <cmath>
#include <complex>

namespace {

constexpr std::size_t COUNT = 4099;
constexpr int DEGREE = 7, LEN = DEGREE + 1;

template <class T> T fixed_degree(const double *a, T x) {
    T value = a[DEGREE];
#pragma GCC unroll 16
    for (int i = DEGREE - 1; i >= 0; i--) value = value * x + a[i];
    return value;
}

// Vectorised for doubles, and with no care for overflow.
template <class T>
[[gnu::noipa]] void bare_loop(const double *__restrict p, const double *__restrict q, const T *__restrict x,
                              std::size_t count, T *__restrict y) {
    for (std::size_t j = 0; j < count; j++) y[j] = fixed_degree(p, x[j]) / fixed_degree(q, x[j]);
}

[[gnu::noipa]] void with_boost(const double *__restrict p, const double *__restrict q, const double *__restrict x,
                               std::size_t count, double *__restrict y) {
    using Fixed = const double(*)[LEN];
    for (std::size_t j = 0; j < count; j++) {
        y[j] = boost::math::tools::evaluate_rational(*reinterpret_cast<Fixed>(p), *reinterpret_cast<Fixed>(q), x[j]);
    }
}

const Group ratios("ratios", [] {
    const std::vector<double> top = uniform(LEN), bottom = uniform(LEN), points = uniform(2 * COUNT);
    std::vector<double> values(2 * COUNT);
    const double *p = top.data(), *q = bottom.data(), *x = points.data();
    double *y = values.data();
    const auto at = [=](const double *where) {
        return timer([=] { horner_ratio_eval_many(p, LEN, q, LEN, where, COUNT, y); });
    };
    compare("horner_ratio_eval_many", DEGREE, COUNT, COUNT, at(x),
            {{"fixed-degree loop", 0.8, {timer([=] { bare_loop(p, q, x, COUNT, y); })}},
             {"Boost", 0, {timer([=] { with_boost(p, q, x, COUNT, y); })}}});

    std::vector<double> huge = points;
    for (double &point : huge) point *= 1e80;
    compare("horner_ratio_eval_many, overflowing", DEGREE, COUNT, COUNT, at(huge.data()),
            {{"Boost", 0, {timer([&] { with_boost(p, q, huge.data(), COUNT, y); })}}});

    using Complex = std::complex<double>;
    compare("horner_ratio_eval_many_at_complex", DEGREE, COUNT, COUNT, timer([=] {
                horner_ratio_eval_many_at_complex(p, LEN, q, LEN, reinterpret_cast<const horner_complex *>(x), COUNT,
                                                  reinterpret_cast<horner_complex *>(y));
            }),
            {{"std::complex", 0, {timer([=] {
                  bare_loop(p, q, reinterpret_cast<const Complex *>(x), COUNT, reinterpret_cast<Complex *>(y));
              })}}});
});

// Each ordinary input that leaves the first route, beside its easy twin.
const Group unusual_ratios("ratios-unusual", [] {
    using Complex = std::complex<double>;
    const auto real = [](const std::vector<double> &p, const std::vector<double> &q, const std::vector<double> &x) {
        return timer([=, y = x]() mutable { horner_ratio_eval_many(p.data(), p.size(), q.data(), q.size(), x.data(), COUNT, y.data()); });
    };
    const auto complex = [](const std::vector<double> &p, const std::vector<double> &q, const std::vector<double> &z) {
        return timer([=, w = z]() mutable {
            horner_ratio_eval_many_at_complex(p.data(), p.size(), q.data(), q.size(), reinterpret_cast<const horner_complex *>(z.data()),
                                              COUNT, reinterpret_cast<horner_complex *>(w.data()));
        });
    };
    // A low-pass filter of order 8, over two decades on either side of its corner.
    const auto butterworth = [&](double corner) {
        std::vector<Complex> product{1};
        for (int k = 0; k < 8; k++) {
            const Complex pole = std::polar(corner, M_PI * (2 * k + 9) / 16);
            product.insert(product.begin(), 0);
            for (int i = 0; i <= k; i++) product[i] -= pole * product[i + 1];
        }
        std::vector<double> q, s = uniform(2 * COUNT);
        for (const Complex &c : product) q.push_back(c.real());
        for (std::size_t j = 0; j < COUNT; j++) s[2 * j] = 0, s[2 * j + 1] = corner * std::pow(100, s[2 * j + 1]);
        return complex({q[0]}, q, s);
    };
    compare("complex ratio, Butterworth at 1 GHz", 8, COUNT, COUNT, butterworth(2e9 * M_PI), {{"easy twin", 1.0 / 3, {butterworth(1)}}});

    // p vanishes at 1, which is every eighth point.
    const std::vector<double> p{1, 5, 9, 5, -5, -9, -5, -1}, q = uniform(LEN), easy = uniform(2 * COUNT);
    for (double special : {1.0, double(NAN)}) {
        const std::string name = special == 1 ? "ratio, exact zeros" : "ratio, NaN gaps";
        std::vector<double> x = easy, z = easy;
        for (std::size_t j = 0; j < COUNT; j += 8) x[j] = z[2 * j] = special, z[2 * j + 1] = 0;
        compare(name, DEGREE, COUNT, COUNT, real(p, q, x), {{"easy twin", 1.0 / 3, {real(p, q, easy)}}});
        compare("complex " + name, DEGREE, COUNT, COUNT, complex(p, q, z), {{"easy twin", 1.0 / 3, {complex(p, q, easy)}}});
        const auto singly = [&](double at) { return timer([&, at] { keep(horner_ratio_eval(p.data(), LEN, q.data(), LEN, at)); }); };
        compare(name + ", one point", DEGREE, 1, 1, singly(special), {{"easy twin", 1.0 / 3, {singly(0.5)}}});
    }
    compare("horner_ratio_eval", DEGREE, 1, 1, timer([&] { keep(horner_ratio_eval(p.data(), LEN, q.data(), LEN, easy[0])); }),
            {{"inlined loop", 0, {timer([&] { keep(fixed_degree(p.data(), easy[0]) / fixed_degree(q.data(), easy[0])); })}}});
});

const Group unusual_variables("variables-unusual", [] {
    // No term is free of x, so the value is 0 wherever x is.
    std::vector<double> a = uniform(LEN * LEN), out(COUNT);
    std::fill_n(a.begin(), 2 * LEN, 0);
    const std::vector<double> easy = uniform(COUNT), y = uniform(COUNT), z = uniform(COUNT);
    for (double special : {0.0, double(NAN)}) {
        const std::string name = special == 0 ? ", on an axis" : ", at NaN";
        const std::vector<double> hard(COUNT, special);
        const auto plane = [&](const double *x) {
            return timer([&, x] { horner_eval_many_2d(a.data(), LEN, LEN, x, y.data(), COUNT, out.data()); });
        };
        const auto space = [&](const double *x) {
            return timer([&, x] { horner_eval_many_3d(a.data(), 4, 4, 4, x, y.data(), z.data(), COUNT, out.data()); });
        };
        compare("horner_eval_many_2d" + name, DEGREE, COUNT, COUNT, plane(hard.data()), {{"easy twin", 1.0 / 3, {plane(easy.data())}}});
        compare("horner_eval_many_3d" + name, 3, COUNT, COUNT, space(hard.data()), {{"easy twin", 1.0 / 3, {space(easy.data())}}});
    }
});

const Group conversions("convert", [] {
    const struct {
        const char *name;
        horner_form from, to;
    } changes[] = {{"local to powers", HORNER_FORM_LOCAL, HORNER_FORM_POWERS},
                   {"local to Chebyshev", HORNER_FORM_LOCAL, HORNER_FORM_CHEBYSHEV},
                   {"Chebyshev to local", HORNER_FORM_CHEBYSHEV, HORNER_FORM_LOCAL},
                   {"Legendre to Chebyshev", HORNER_FORM_LEGENDRE, HORNER_FORM_CHEBYSHEV}};
    for (std::size_t pieces : {1000, 1}) {
        std::vector<double> breaks = uniform(pieces + 1), a = uniform(4 * pieces), out = a;
        std::sort(breaks.begin(), breaks.end());
        for (const auto &change : changes) {
            const auto by = [&](auto convert) {
                return timer([&, convert] { convert(change.from, breaks.data(), pieces, a.data(), 4, change.to, out.data()); });
            };
            compare(std::string("horner_curve_convert, ") + change.name, 3, pieces, double(pieces), by(horner_curve_convert),
                    with_baseline({}, pieces > 1 ? 15 : 0, by(BASELINE(horner_curve_convert))));
        }
    }
});

const Group variables("variables", [] {
    const std::vector<double> square = uniform(LEN * LEN), points = uniform(3 * COUNT);
    std::vector<double> triangle = square, values(COUNT);
    for (int i = 0; i < LEN; i++) std::fill_n(triangle.begin() + (i + 1) * LEN - i, i, 0);
    const double *x = points.data(), *y = x + COUNT, *z = y + COUNT;
    double *out = values.data();
    const auto plane = [=](const double *a) {
        return timer([=] { horner_eval_many_2d(a, LEN, LEN, x, y, COUNT, out); });
    };
    // A step for each coefficient but one.
    compare("horner_eval_many_2d", DEGREE, COUNT, COUNT, plane(square.data()), {{"limit", 0.75, {bare_fma(63 * COUNT)}}});
    compare("horner_eval_many_2d, triangle", DEGREE, COUNT, COUNT, plane(triangle.data()),
            {{"limit", 0, {bare_fma(35 * COUNT)}}});
    compare("horner_eval_many_3d", 3, COUNT, COUNT,
            timer([&] { horner_eval_many_3d(square.data(), 4, 4, 4, x, y, z, COUNT, out); }),
            {{"limit", 0, {bare_fma(63 * COUNT)}}});
});

} // namespace
