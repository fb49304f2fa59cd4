// The functions of one point.
#include "harness.hpp"

#include <gsl/gsl_poly.h>

extern "C" double fast_polynomial_eval(const double *a, std::size_t len, double x);

namespace {

const Group chains("chained", [] {
    for_degrees<3, 8, 16, 64, 256, 1024>([](auto constant) {
        constexpr int degree = decltype(constant)::value;
        const std::vector<double> coefficients = uniform(degree + 1);
        const double *a = coefficients.data();
        const Timer gsl = chained([=](double x) { return gsl_poly_eval(a, degree + 1, x); });
        const Timer plain = chained([=](double x) { return horner_eval(a, degree + 1, x); });
        compare("horner_eval", degree, 1, CHAIN, plain, {{"GSL", degree >= 16 ? 1.3 : 0.95, {gsl}}});

        const double target = degree >= 1024 ? 15 : degree >= 64 ? 4 : degree >= 16 ? 1.8 : 0;
        compare("horner_eval_fast", degree, 1, CHAIN,
                chained([=](double x) { return horner_eval_fast(a, degree + 1, x); }),
                {{"GSL", target, {gsl}},
                 {"horner_eval", 1, {plain}},
                 {"fast_polynomial", 1, {chained([=](double x) { return fast_polynomial_eval(a, degree + 1, x); })}}});
    });

    // Where a library must lose: the caller's own loop, inlined, at points that do not wait.
    const std::vector<double> coefficients = uniform(4), points = uniform(1);
    const double *a = coefficients.data(), *x = points.data();
    compare("horner_eval, independent", 3, 1, 1, timer([=] { keep(horner_eval(a, 4, *x)); }),
            {{"inlined loop", 0, {timer([=] { keep(((a[3] * *x + a[2]) * *x + a[1]) * *x + a[0]); })}}});
});

// Rows of a table in random order. Padded, each has up to three zeros at its high end.
const Group padding("padded", [] {
    for (std::size_t len : {4, 9, 17, 65}) {
        constexpr std::size_t ROWS = 64, CALLS = 1 << 17;
        std::vector<double> full = uniform(ROWS * len), padded = full, x = uniform(CALLS);
        for (std::size_t row = 0; row < ROWS; row++) {
            for (std::size_t k = 1; k <= row % 4; k++) padded[(row + 1) * len - k] = 0;
        }
        std::vector<unsigned char> rows;
        for (double draw : uniform(CALLS)) rows.push_back(static_cast<unsigned char>((draw + 1) * ROWS / 2) % ROWS);
        const auto on = [&](const std::vector<double> &table) {
            return timer([&, a = table.data()] {
                for (std::size_t j = 0; j < CALLS; j++) keep(horner_eval(a + rows[j] * len, len, x[j]));
            });
        };
        // A peer too, or slowing the full rows would pass for a gain.
        const Timer gsl = timer([&, a = padded.data(), n = static_cast<int>(len)] {
            for (std::size_t j = 0; j < CALLS; j++) keep(gsl_poly_eval(a + rows[j] * len, n, x[j]));
        });
        compare("horner_eval, padded rows", static_cast<int>(len) - 1, 1, CALLS, on(padded),
                {{"full rows", 1 / 1.2, {on(full)}}, {"GSL", 0, {gsl}}});
    }
});

const Group expansions("taylor", [] {
    for (auto [degree, target] : {std::pair{3, 1.0}, {8, 1.0}, {16, 1.5}, {64, 3.0}, {1024, 10.0}}) {
        const std::size_t len = degree + 1;
        std::vector<double> coefficients = uniform(len), results(len);
        const double *a = coefficients.data();
        double *out = results.data();
        const Rival gsl{"GSL", target, {timer([=] { gsl_poly_eval_derivs(a, len, 0.75, out, len); })}};
        compare("horner_taylor", degree, 1, 1, timer([=] { horner_taylor(a, len, 0.75, out, len); }), {gsl});
        compare("horner_derivs", degree, 1, 1, timer([=] { horner_derivs(a, len, 0.75, out, len); }), {gsl});
    }
});

} // namespace
