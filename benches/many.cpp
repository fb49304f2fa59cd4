// horner_eval_many against other libraries, the compiler and the machine.
#include "harness.hpp"

#include <Eigen/Core>
#include <boost/math/tools/rational.hpp>
#include <cstring>
#include <gsl/gsl_poly.h>

namespace {

// The strongest rival: the compiler knows the degree, unrolls it and vectorises across points.
template <int Degree>
[[gnu::noipa]] void fixed_degree(const double *__restrict a, const double *__restrict x,
                                 std::size_t count, double *__restrict y) {
    for (std::size_t j = 0; j < count; j++) {
        double value = a[Degree];
#pragma GCC unroll 256
        for (int i = Degree - 1; i >= 0; i--) value = value * x[j] + a[i];
        y[j] = value;
    }
}

template <int Degree>
[[gnu::noipa]] void with_boost(const double *__restrict a, const double *__restrict x,
                               std::size_t count, double *__restrict y) {
    const auto &fixed = *reinterpret_cast<const double(*)[Degree + 1]>(a);
    for (std::size_t j = 0; j < count; j++) y[j] = boost::math::tools::evaluate_polynomial(fixed, x[j]);
}

// In pieces that stay in the first cache, since each step is a pass over the arrays.
[[gnu::noipa]] void with_eigen(const double *a, int degree, const double *x, long count, double *y) {
    for (long first = 0; first < count; first += 1024) {
        const long size = std::min(1024L, count - first);
        Eigen::Map<const Eigen::ArrayXd> points(x + first, size);
        Eigen::Map<Eigen::ArrayXd> values(y + first, size);
        values = a[degree] * points + a[degree - 1];
        for (int i = degree - 2; i >= 0; i--) values = values * points + a[i];
    }
}

const Group many("many", [] {
    for (std::size_t count : {7, 37, 4099, 10'000'000}) {
        std::vector<double> points = uniform(count), values(count);
        for_degrees<3, 8, 16, 64, 256>([&](auto constant) {
            constexpr int degree = decltype(constant)::value;
            const std::vector<double> coefficients = uniform(degree + 1);
            const double *a = coefficients.data(), *x = points.data(), n = static_cast<double>(count);
            double *y = values.data();
            const bool large = count > 37;
            std::vector<Rival> rivals = {
                {"GSL", !large ? 1.0 : count == 4099 ? 10.0 : 4.0, {timer([=] {
                     for (std::size_t j = 0; j < count; j++) y[j] = gsl_poly_eval(a, degree + 1, x[j]);
                 })}},
                {"Boost", 0, {timer([=] { with_boost<degree>(a, x, count, y); })}},
                {"Eigen", 0, {timer([=] { with_eigen(a, degree, x, static_cast<long>(count), y); })}},
                {"fixed-degree loop", !large ? 0 : degree >= 64 ? 1.3 : 0.9,
                 {timer([=] { fixed_degree<degree>(a, x, count, y); })}},
            };
            if (large) {
                rivals.push_back({"limit", 0.85, {bare_fma(n * degree), timer([=] { std::memcpy(y, x, 8 * count); })}});
            }
            compare("horner_eval_many", degree, count, n,
                    timer([=] { horner_eval_many(a, degree + 1, x, count, y); }), rivals);
        });
    }
});

} // namespace
