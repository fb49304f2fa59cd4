// Compensated and correctly rounded values, against the usual ways to more digits.
#include "harness.hpp"

#include <gsl/gsl_poly.h>
#include <mpfr.h>
#include <qd/dd_real.h>

namespace {

constexpr std::size_t COUNT = 4099;

template <class F> Timer at_each(const double *x, double *y, F f) {
    return timer([=] {
        for (std::size_t j = 0; j < COUNT; j++) y[j] = f(x[j]);
    });
}

const Group accuracy("accuracy", [] {
    // As many bits as the compensated scheme has: a first try, which proves no rounding.
    mpfr_t value, point;
    mpfr_init2(value, 106);
    mpfr_init2(point, 53);
    for (int degree : {8, 16, 64}) {
        const std::size_t len = degree + 1;
        std::vector<double> coefficients = uniform(len), points = uniform(COUNT), values(COUNT), bounds(COUNT);
        const double *a = coefficients.data(), *x = points.data();
        double *y = values.data();
        const Timer gsl = at_each(x, y, [=](double t) { return gsl_poly_eval(a, degree + 1, t); });
        const Timer qd = at_each(x, y, [=](double t) {
            dd_real sum = a[degree];
            for (int i = degree - 1; i >= 0; i--) sum = sum * t + a[i];
            return to_double(sum);
        });
        const Timer mpfr = at_each(x, y, [&](double t) {
            mpfr_set_d(point, t, MPFR_RNDN);
            mpfr_set_d(value, a[degree], MPFR_RNDN);
            for (int i = degree - 1; i >= 0; i--) {
                mpfr_mul(value, value, point, MPFR_RNDN);
                mpfr_add_d(value, value, a[i], MPFR_RNDN);
            }
            return mpfr_get_d(value, MPFR_RNDN);
        });
        compare("horner_eval_many_accurate", degree, COUNT, COUNT,
                timer([=] { horner_eval_many_accurate(a, len, x, COUNT, y, nullptr); }),
                {{"GSL", 1.5, {gsl}}, {"QD", 0, {qd}}});
        compare("horner_eval_many_accurate, bounds", degree, COUNT, COUNT,
                timer([&] { horner_eval_many_accurate(a, len, x, COUNT, y, bounds.data()); }),
                {{"GSL", 1, {gsl}}});
        const Timer accurate = at_each(x, y, [=](double t) { return horner_eval_accurate(a, len, t, nullptr); });
        const Timer exact = timer([=] {
            for (std::size_t j = 0; j < COUNT; j++) horner_eval_exact(a, len, x[j], y + j);
        });
        compare("horner_eval_exact", degree, 1, COUNT, exact,
                {{"horner_eval_accurate", 0.5, {accurate}}, {"MPFR", 0, {mpfr}}});
    }
    mpfr_clears(value, point, nullptr);
});

} // namespace
