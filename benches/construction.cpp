// Fits and splines against GSL and Eigen, and the factored form against a loop on std::complex.
#include "harness.hpp"

#include <Eigen/QR>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <gsl/gsl_interp.h>
#include <gsl/gsl_multifit.h>
#include <memory>

namespace {

void check(int status) {
    if (status) std::abort();
}

struct Fit {
    std::size_t count, len;
    std::vector<double> x, y, a;

    // A smooth function on [lo, hi], in no order, with noise.
    Fit(std::size_t n, int degree, double lo = 2, double hi = 5)
        : count(n), len(degree + 1), x(uniform(n)), y(uniform(n)), a(len) {
        for (std::size_t j = 0; j < n; j++) {
            y[j] = std::exp(x[j]) + 1e-3 * y[j];
            x[j] = lo + (x[j] + 1) / 2 * (hi - lo);
        }
    }

    Timer ours(bool with_residual, const double *weights = nullptr) {
        return timer([this, with_residual, weights] {
            double residual;
            check(horner_fit(HORNER_FORM_POWERS, nullptr, x.data(), y.data(), weights, count, a.data(), len,
                             with_residual ? &residual : nullptr));
        });
    }

    // Each rival fills its matrix, in memory that it was given beforehand.
    Rival gsl(double target) {
        const std::shared_ptr<gsl_multifit_linear_workspace> work(gsl_multifit_linear_alloc(count, len),
                                                                  gsl_multifit_linear_free);
        const std::shared_ptr<gsl_matrix> powers(gsl_matrix_alloc(count, len), gsl_matrix_free),
            covariance(gsl_matrix_alloc(len, len), gsl_matrix_free);
        return {"GSL", target, {timer([this, work, powers, covariance] {
                    for (std::size_t j = 0; j < count; j++) {
                        double *row = powers->data + j * len;
                        row[0] = 1;
                        for (std::size_t k = 1; k < len; k++) row[k] = row[k - 1] * x[j];
                    }
                    gsl_vector_view values = gsl_vector_view_array(y.data(), count),
                                    out = gsl_vector_view_array(a.data(), len);
                    double residual;
                    check(gsl_multifit_linear(powers.get(), &values.vector, &out.vector, covariance.get(),
                                              &residual, work.get()));
                })}};
    }

    Rival eigen(double target) {
        using Vector = Eigen::Map<Eigen::VectorXd>;
        const Eigen::Index rows = Eigen::Index(count), columns = Eigen::Index(len);
        const auto powers = std::make_shared<Eigen::MatrixXd>(rows, columns);
        return {"Eigen", target, {timer([this, powers, rows, columns] {
                    powers->col(0).setOnes();
                    for (Eigen::Index k = 1; k < columns; k++) {
                        powers->col(k) = powers->col(k - 1).cwiseProduct(Vector(x.data(), rows));
                    }
                    const Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>> in_place(*powers);
                    Vector(a.data(), columns) = in_place.solve(Vector(y.data(), rows));
                })}};
    }

    void report(const std::string &kind, Timer time, const std::vector<Rival> &rivals) const {
        compare("horner_fit" + kind, int(len - 1), count, 1, std::move(time), rivals);
    }
};

const Group fits("fit", [] {
    Fit large(100000, 5), small(20, 3), times(100000, 5, 1.6e9, 1.6e9 + 3600), high(2000, 30);
    // GSL always gives the residual, and Eigen does not.
    // GSL goes first: until its large arrays are freed, glibc gives Eigen fresh pages for each solve.
    large.report(", with residual", large.ours(true), {large.gsl(10)});
    large.report(", with residual", large.ours(true), {large.eigen(0)});
    large.report("", large.ours(false), {large.eigen(2)});
    small.report(", with residual", small.ours(true), {small.gsl(1)});
    for (Fit *fit : {&small, &high}) fit->report("", fit->ours(false), {fit->eigen(0)});
    times.report(", timestamps", times.ours(false), {});
    std::vector<double> weights = uniform(large.count);
    for (double &weight : weights) weight = std::abs(weight);
    large.report(", weighted", large.ours(false, weights.data()), {});

    // The coefficients above the line are rounding errors in the one, and exactly 0 in the other.
    for (Fit *fit : {&large, &small}) {
        for (std::size_t j = 0; j < fit->count; j++) fit->y[j] = 0.1 + 0.3 * fit->x[j];
        fit->report(", a rounded line", fit->ours(true), {fit->gsl(0)});
        fit->y = fit->x;
        fit->report(", an exact line", fit->ours(true), {fit->gsl(0)});
    }
});

const Group splines("spline", [] {
    for (const std::size_t count : {10, 10000}) {
        std::vector<double> x = uniform(count), y = uniform(count), a(4 * count);
        for (std::size_t j = 0; j < count; j++) x[j] = double(j) + 0.4 * x[j];
        y.back() = y.front();
        const auto against = [&](const char *name, horner_spline_kind kind, const gsl_interp_type *type,
                                 double target) {
            const std::shared_ptr<gsl_interp> interp(gsl_interp_alloc(type, count), gsl_interp_free);
            const Timer gsl = timer([&] { check(gsl_interp_init(interp.get(), x.data(), y.data(), count)); });
            compare(name, 3, count, 1,
                    timer([&] { check(horner_spline(kind, x.data(), y.data(), count, nullptr, a.data())); }),
                    {{"GSL", target, {gsl}}});
        };
        against("horner_spline, natural", HORNER_SPLINE_NATURAL, gsl_interp_cspline, count == 10 ? 0 : 1.3);
        against("horner_spline, periodic", HORNER_SPLINE_PERIODIC, gsl_interp_cspline_periodic, 0);
        against("horner_spline, monotone", HORNER_SPLINE_MONOTONE, gsl_interp_steffen, 0);
    }
});

const Group factored("factored", [] {
    using Complex = std::complex<double>;
    constexpr std::size_t COUNT = 4099;
    const auto on_a_circle = [](std::size_t count, double radius) {
        std::vector<Complex> points;
        for (const double angle : uniform(count)) points.push_back(std::polar(radius, 3 * angle));
        return points;
    };
    const auto against = [&](const char *name, std::size_t order, double scale, double target) {
        const std::vector<Complex> zeros = on_a_circle(order, 0.8 * scale), poles = on_a_circle(order, 0.9 * scale),
                                   z = on_a_circle(COUNT, scale);
        std::vector<Complex> w(COUNT);
        const Timer loop = timer([&] {
            for (std::size_t j = 0; j < COUNT; j++) {
                Complex above = 0.5, below = 1;
                for (const Complex zero : zeros) above *= z[j] - zero;
                for (const Complex pole : poles) below *= z[j] - pole;
                w[j] = above / below;
            }
        });
        const Timer ours = timer([&] {
            const auto in = [](const std::vector<Complex> &v) {
                return reinterpret_cast<const horner_complex *>(v.data());
            };
            check(horner_factored_eval_many(in(zeros), order, in(poles), order, 0.5, in(z), COUNT,
                                            reinterpret_cast<horner_complex *>(w.data())));
        });
        // The loop has no answer where its products overflow.
        std::vector<Rival> rivals;
        if (scale == 1) rivals.push_back({"std::complex loop", target, {loop}});
        compare(name, int(order), COUNT, COUNT, ours, rivals);
    };
    against("horner_factored_eval_many", 10, 1, 4);
    against("horner_factored_eval_many", 127, 1, 0);
    against("horner_factored_eval_many, huge products", 127, 1e6, 0);
});

} // namespace
