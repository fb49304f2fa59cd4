// Real roots in an interval. There are too many polynomials for a branch predictor.
#include "baseline.hpp"
#include "harness.hpp"

#include <algorithm>
#include <boost/math/tools/quartic_roots.hpp>
#include <cmath>
#include <cstdlib>
#include <gsl/gsl_poly.h>
#include <memory>

extern "C" std::size_t poly_cool_roots(const double *a, std::size_t len, double lo, double hi, double *roots);

namespace {

using Polynomial = std::vector<double>;

Polynomial times(const Polynomial &a, const Polynomial &b) {
    Polynomial c(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); i++) {
        for (std::size_t j = 0; j < b.size(); j++) c[i + j] += a[i] * b[j];
    }
    return c;
}

Polynomial with_roots(const std::vector<double> &roots) {
    Polynomial a{1};
    for (double root : roots) a = times(a, {-root, 1});
    return a;
}

double draw() { return uniform(1)[0]; }

Polynomial random_coefficients(int degree) { return uniform(degree + 1); }

Polynomial all_real(int degree) { return with_roots(uniform(degree)); }

// Two bodies that graze: a pair of roots, real or not, 1e-3 to 1e-8 of their size apart, and two
// more within 1e-1 to 1e-3.
Polynomial near_tangent(int) {
    const double centre = std::pow(10, 2 + draw()), apart = std::pow(10, 2.5 * draw() - 5.5), side = std::pow(10, draw() - 2);
    const Polynomial pair{centre * centre * (1 + std::copysign(apart * apart, draw())), -2 * centre, 1};
    return times(pair, with_roots({centre * (1 - side), centre * (1 + side)}));
}

Polynomial spread(int degree) {
    std::vector<double> roots = uniform(degree);
    for (double &root : roots) root *= std::pow(10, 8 * draw());
    return with_roots(roots);
}

Polynomial scaled(int degree) { return times(all_real(degree), {1e-200}); }

Polynomial padded(int degree) {
    Polynomial a = all_real(degree - (draw() > 0));
    a.resize(degree + 1);
    return a;
}

// Multiples of 1/64, so that no coefficient is rounded.
Polynomial on_a_grid(int degree, double first, double second) {
    std::vector<double> roots = uniform(degree);
    for (double &root : roots) root = (2 * std::floor(32 * root) + 1) / 64;
    roots[0] = first, roots[1] = second;
    return with_roots(roots);
}

Polynomial root_at_an_end(int degree) { return on_a_grid(degree, 1, 0.5); }

Polynomial repeated(int degree) { return on_a_grid(degree, 0.5, 0.5); }

Polynomial around_1000(int degree) {
    std::vector<double> roots = uniform(degree);
    for (double &root : roots) root += 1000;
    return with_roots(roots);
}

// From -5 to 5, so that they often repeat.
Polynomial small_integers(int degree) {
    std::vector<double> roots = uniform(degree);
    for (double &root : roots) root = std::round(5.49 * root);
    return with_roots(roots);
}

// The two kinds that are hard among the times at which billiard balls collide, in equal shares: a
// fourfold root that rounding has parted, and two pairs up to ninety decades apart.
Polynomial collision(int) {
    const double time = std::pow(10, 3 + draw()), late = draw() > 0 ? std::pow(10, 30 * (draw() + 1) * (draw() + 1) * 0.75) : 0;
    if (late == 0) return with_roots({time * (1 + 1e-4 * draw()), time * (1 + 1e-4 * draw()), time, time});
    return with_roots({draw(), 3 + draw(), late * (2 + draw()), late * 4});
}

// The same polynomials one after another, and side by side.
struct Problems {
    std::size_t len, count;
    double lo, hi;
    std::vector<double> rows, columns, roots;
    std::vector<int32_t> counts;

    Problems(Polynomial (*make)(int), int degree, std::size_t n, double low, double high)
        : len(degree + 1), count(n), lo(low), hi(high), columns(len * n), roots(2 * len * n), counts(n) {
        for (std::size_t j = 0; j < count; j++) {
            const Polynomial a = make(degree);
            rows.insert(rows.end(), a.begin(), a.end());
            for (std::size_t i = 0; i < len; i++) columns[i * count + j] = a[i];
        }
    }

    template <class Solve> Timer one_by_one(Solve solve) {
        return timer([this, solve] {
            for (std::size_t j = 0; j < count; j++) solve(&rows[j * len], roots.data());
        });
    }
    Timer each(decltype(&horner_real_roots_each) call = horner_real_roots_each) {
        return timer([this, call] {
            if (call(columns.data(), len, count, lo, hi, roots.data(), counts.data())) std::abort();
        });
    }
    Timer alone(decltype(&horner_real_roots) call = horner_real_roots) {
        return one_by_one([this, call](const double *a, double *out) {
            std::size_t found;
            if (call(a, len, lo, hi, out, &found)) std::abort();
        });
    }
    Timer all_roots(decltype(&horner_roots) call = horner_roots) {
        return one_by_one([this, call](const double *a, double *out) {
            std::size_t found;
            if (call(a, len, reinterpret_cast<horner_complex *>(out), nullptr, &found)) std::abort();
        });
    }
    Timer yuksel() {
        return one_by_one([this](const double *a, double *out) { poly_cool_roots(a, len, lo, hi, out); });
    }
    // The rivals need not sort, or pick the roots in the interval.
    Timer qr() {
        const std::shared_ptr<gsl_poly_complex_workspace> workspace(gsl_poly_complex_workspace_alloc(len), gsl_poly_complex_workspace_free);
        return one_by_one([this, workspace](const double *a, double *out) { gsl_poly_complex_solve(a, len, workspace.get(), out); });
    }
    Timer cardano() {
        return one_by_one([](const double *a, double *out) {
            const double inverse = 1 / a[3];
            gsl_poly_solve_cubic(a[2] * inverse, a[1] * inverse, a[0] * inverse, out, out + 1, out + 2);
        });
    }
    Timer boost() {
        return one_by_one([](const double *a, double *) { keep(boost::math::tools::quartic_roots(a[4], a[3], a[2], a[1], a[0])); });
    }
    void report(const std::string &name, Timer ours, const std::vector<Rival> &rivals) {
        compare(name, static_cast<int>(len) - 1, 1, static_cast<double>(count), std::move(ours), rivals);
    }
};

const std::string EACH = "horner_real_roots_each, ", ALONE = "horner_real_roots, ";

const Group usual("real", [] {
    for (auto [kind, make] : {std::pair{"random", random_coefficients}, {"all real", all_real}}) {
        Problems cubics(make, 3, 200000, -1, 1), quartics(make, 4, 100000, -1, 1);
        cubics.report(EACH + kind, cubics.each(), {{"GSL's cubic", 1.5, {cubics.cardano()}}});
        quartics.report(EACH + kind, quartics.each(), {{"Boost's quartic", 2, {quartics.boost()}}});
        for (auto [degree, target] : {std::pair{3, 0.0}, {4, 12.0}, {6, 10.0}, {10, 6.0}}) {
            Problems p(make, degree, 100000 / degree, -1, 1);
            p.report(EACH + kind, p.each(), {{"GSL's QR", target, {p.qr()}}});
            p.report(ALONE + kind, p.alone(), {{"GSL's QR", degree <= 4 ? 2.0 : 0.0, {p.qr()}}});
        }
    }
    Problems grazing(near_tangent, 4, 20000, 0, INFINITY), wide(spread, 4, 20000, 0, INFINITY);
    grazing.report(EACH + "near-tangent", grazing.each(), {{"GSL's QR", 3, {grazing.qr()}}});
    wide.report(EACH + "spread", wide.each(), {{"GSL's QR", 3, {wide.qr()}}});
});

const Group unfriendly("real-unfriendly", [] {
    for (auto [kind, make] : {std::pair{"scaled", scaled}, {"padded", padded}, {"root at an end", root_at_an_end}, {"repeated", repeated}}) {
        for (int degree : {3, 6}) {
            Problems p(make, degree, 2000, -1, 1);
            p.report(EACH + kind, p.each(), {{"horner_roots", 0.8, {p.all_roots()}}});
            p.report(ALONE + kind, p.alone(), {{"horner_roots", 0.8, {p.all_roots()}}});
        }
    }
    for (auto [kind, make] : {std::pair{"random", random_coefficients}, {"all real", all_real}}) {
        for (int degree : {12, 20, 100, 1000}) {
            if (make == all_real && degree > 100) continue;
            Problems p(make, degree, std::max(1, 20000 / (degree * degree)), -1, 1);
            if (degree <= 20) p.report(EACH + kind, p.each(), {{"horner_roots", 0.8, {p.all_roots()}}});
            p.report(ALONE + kind, p.alone(), {{"horner_roots", 0.8, {p.all_roots()}}});
        }
    }
    const auto loan = [](int payments) {
        Polynomial a(payments + 1, 1200 + 300 * draw());
        a[0] = -200000;
        return a;
    };
    Problems loans(loan, 360, 8, 0, INFINITY);
    loans.report(ALONE + "loan", loans.alone(), {{"horner_roots", 30, {loans.all_roots()}}});
});

const Group batches("real-each", [] {
    const auto earlier = BASELINE(horner_real_roots_each);
    for (auto [kind, make] : {std::pair{"random", random_coefficients}, {"all real", all_real}, {"spread", spread}}) {
        for (int degree : {2, 3, 4, 5, 6, 8, 10, 20}) {
            Problems p(make, degree, 40000 / (degree * degree), make == spread ? -INFINITY : -1, make == spread ? INFINITY : 1);
            // Code of its own for degree 5 would gain a quarter there, and double the cascade's size.
            p.report(EACH + kind, p.each(), with_baseline({}, degree == 5 ? 0 : 0.9, p.each(earlier)));
        }
    }
    Problems grazing(near_tangent, 4, 4000, 0, INFINITY);
    grazing.report(EACH + "near-tangent", grazing.each(), with_baseline({}, 0.9, grazing.each(earlier)));
});

const Group lone("real-alone", [] {
    const auto earlier = BASELINE(horner_real_roots);
    for (auto [degree, gain] : {std::pair{2, 4.0}, {3, 2.5}, {4, 1.8}, {6, 2.0}, {10, 2.0}}) {
        Problems p(random_coefficients, degree, 60000 / degree, -1, 1), real(all_real, degree, 20000 / degree, -1, 1);
        const double level = degree > 2 ? 1 : 0;
        p.report(ALONE + "random", p.alone(), with_baseline({{"poly-cool", level, {p.yuksel()}}}, gain, p.alone(earlier)));
        real.report(ALONE + "all real", real.alone(), with_baseline({{"poly-cool", level, {real.yuksel()}}}, 1, real.alone(earlier)));
    }
    Problems quadratics(random_coefficients, 2, 30000, -1, 1);
    quadratics.report("horner_roots, random", quadratics.all_roots(),
                      with_baseline({{"GSL's QR", 0, {quadratics.qr()}}}, 5, quadratics.all_roots(BASELINE(horner_roots))));
    for (auto [kind, make] : {std::pair{"spread", spread}, {"1000 +- 1", around_1000}, {"small integers", small_integers}}) {
        for (int degree : {4, 6, 10}) {
            Problems p(make, degree, 2000 / degree, -INFINITY, INFINITY);
            p.report(ALONE + kind, p.alone(), with_baseline({}, 0.9, p.alone(earlier)));
        }
    }
});

// Each beside its easy twin: a target of 0.1 allows ten times the twin's time.
const Group cliffs("real-cliffs", [] {
    for (auto [degree, gain] : {std::pair{2, 15.0}, {3, 10.0}, {4, 5.0}}) {
        Problems p(repeated, degree, 4000, -1, 1);
        p.report(EACH + "double root", p.each(), with_baseline({}, gain, p.each(BASELINE(horner_real_roots_each))));
    }
    const auto beside_random = [](const char *kind, Polynomial (*make)(int), int degree) {
        Problems p(make, degree, 4000, -INFINITY, INFINITY), twin(random_coefficients, degree, 4000, -INFINITY, INFINITY);
        p.report(EACH + kind, p.each(), {{"random ones", 0.1, {twin.each()}}});
    };
    for (int degree = 2; degree <= 6; degree++) {
        beside_random("1000 +- 1", around_1000, degree);
        beside_random("small integers", small_integers, degree);
    }
    beside_random("collisions", collision, 4);

    // In x = 1 + rate, the payments' value is 1 / rate of one payment.
    static const auto loan = [](int payments, double rate) {
        Polynomial a(payments + 1, 1.0);
        a[payments] = -(1 + 0.01 * draw()) / rate;
        return a;
    };
    Problems dear([](int n) { return loan(n, 0.25); }, 3600, 4, 0, INFINITY), cheap([](int n) { return loan(n, 0.15); }, 3600, 4, 0, INFINITY);
    dear.report(ALONE + "loan at 25%", dear.alone(), {{"one at 15%", 0.2, {cheap.alone()}}});
    Problems anywhere([](int n) { return loan(n, 0.15); }, 3600, 4, -INFINITY, INFINITY);
    anywhere.report(ALONE + "loan, all x", anywhere.alone(), {{"x >= 0", 0.1, {cheap.alone()}}});

    // (x^50 - 1)^2 + 1e-300 x has fifty pairs of roots 1e-150 apart, none of them in the interval.
    const auto pairs = [](int degree) {
        Polynomial a(degree + 1);
        a[0] = a[degree] = 1, a[degree / 2] = -2, a[1] = 1e-300;
        return a;
    };
    Problems far(pairs, 100, 8, 2, 3), twin(random_coefficients, 100, 8, -INFINITY, INFINITY);
    far.report(ALONE + "close pairs outside", far.alone(), {{"random, all x", 1.0 / 3, {twin.alone()}}});
});

} // namespace
