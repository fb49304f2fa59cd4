// Ratios, and polynomials in several variables, against the compiler and the machine.
#include "harness.hpp"

#include <algorithm>
#include <boost/math/tools/rational.hpp>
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
