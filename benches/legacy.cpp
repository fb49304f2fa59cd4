// Each legacy symbol against the one it replaces. Both libraries define GSL's names, so each is
// looked up in its own. Cephes and HORNER are measured against their recurrences, written out here.
#include "harness.hpp"

#include <algorithm>
#include <dlfcn.h>
#include <horner_legacy.h>
#include <stdexcept>

namespace {

constexpr int CALLS = 512;

void *symbol(const char *library, const char *name) {
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    void *address = handle ? dlsym(handle, name) : nullptr;
    if (!address) throw std::runtime_error(dlerror());
    return address;
}

// `call` gets a function and the number of the call.
template <class F, class Call> Timer calls(void *function, int count, Call call) {
    return timer([=] {
        for (int j = 0; j < count; j++) call(reinterpret_cast<F>(function), j);
    });
}

template <class F, class Call>
void against(const char *name, const char *rival, void *theirs, int degree, double target, int count, Call call) {
    compare(name, degree, 1, count, calls<F>(symbol("libhorner_legacy.so", name), count, call),
            {{rival, target, {calls<F>(theirs, count, call)}}});
}

#define AGAINST_GSL(name, degree, target, count, ...)                                        \
    against<decltype(&name)>(#name, "GSL", symbol("libgsl.so", #name), degree, target, count, \
                             [&](auto f, [[maybe_unused]] int j) { __VA_ARGS__; })
#define AGAINST_LOOP(name, degree, ...)                                                         \
    against<decltype(&name)>(#name, "unfused loop", reinterpret_cast<void *>(loop_##name), degree, \
                             1, CALLS, [&](auto f, int j) { __VA_ARGS__; })

// Fused, these would no longer give the old bits.
#define UNFUSED [[gnu::noipa, gnu::optimize("fp-contract=off")]]

UNFUSED double loop_polevl(double x, const double *c, int n) {
    double sum = c[0];
    for (int i = 1; i <= n; i++) sum = sum * x + c[i];
    return sum;
}

UNFUSED double loop_p1evl(double x, const double *c, int n) {
    double sum = x + c[0];
    for (int i = 1; i < n; i++) sum = sum * x + c[i];
    return sum;
}

UNFUSED void loop_horner_(const int *n, const double *a, const int *k, double *r, const double *x, const int *b) {
    std::fill(r, r + *k + 1, a[*n]);
    for (int j = *n - 1; j >= 0; j--) {
        double below = a[j];
        for (int i = 0; i <= std::min(j, *k); i++) below = r[i] = r[i] * *x + below;
    }
    double factorial = 1;
    for (int i = 2; *b && i <= *k; i++) r[i] *= factorial *= i;
}

const Group legacy("legacy", [] {
    const std::vector<double> a = uniform(20000), x = uniform(3 * CALLS);
    std::vector<double> y(1024), w(1024);
    auto *z = reinterpret_cast<gsl_complex *>(y.data());
    for (const int degree : {3, 16, 64}) {
        const int len = degree + 1, yes = 1;
        const auto *c = reinterpret_cast<const gsl_complex *>(a.data());
        const auto point = [&](int j) { return gsl_complex{{x[j], x[j + 1]}}; };
        AGAINST_GSL(gsl_poly_eval, degree, 1, CALLS, y[j] = f(a.data(), len, x[j]));
        AGAINST_GSL(gsl_poly_complex_eval, degree, 1, CALLS, z[j] = f(a.data(), len, point(j)));
        AGAINST_GSL(gsl_complex_poly_complex_eval, degree, 1, CALLS, z[j] = f(c, len, point(j)));
        AGAINST_GSL(gsl_poly_eval_derivs, degree, 1, CALLS, f(a.data(), len, x[j], y.data(), len));
        AGAINST_GSL(gsl_poly_dd_init, degree, 1, CALLS, f(y.data(), &x[j], a.data(), len));
        AGAINST_GSL(gsl_poly_dd_eval, degree, 1, CALLS, y[j] = f(a.data(), x.data(), len, x[j]));
        AGAINST_GSL(gsl_poly_dd_taylor, degree, 1, CALLS, f(y.data(), x[j], a.data(), x.data(), len, w.data()));
        AGAINST_GSL(gsl_poly_dd_hermite_init, degree, 1, CALLS, f(y.data(), w.data(), &x[j], a.data(), &a[len], len));
        AGAINST_LOOP(polevl, degree, y[j] = f(x[j], a.data(), degree));
        AGAINST_LOOP(p1evl, degree, y[j] = f(x[j], a.data(), degree));
        AGAINST_LOOP(horner_, degree, f(&degree, a.data(), &degree, y.data(), &x[j], &yes));
    }

    // So many different equations that no branch predictor learns them.
    const int equations = 200'000;
    const std::vector<double> e = uniform(equations + 2);
    AGAINST_GSL(gsl_poly_solve_quadratic, 2, 1, equations, f(e[j], e[j + 1], e[j + 2], &y[0], &y[1]));
    AGAINST_GSL(gsl_poly_complex_solve_quadratic, 2, 1, equations, f(e[j], e[j + 1], e[j + 2], z, z + 1));
    AGAINST_GSL(gsl_poly_solve_cubic, 3, 1, equations, f(4 * e[j], 4 * e[j + 1], e[j + 2], &y[0], &y[1], &y[2]));
    AGAINST_GSL(gsl_poly_complex_solve_cubic, 3, 1, equations, f(4 * e[j], 4 * e[j + 1], e[j + 2], z, z + 1, z + 2));

    const auto allocation = [](const char *library) {
        const auto release = reinterpret_cast<decltype(&gsl_poly_complex_workspace_free)>(symbol(library, "gsl_poly_complex_workspace_free"));
        return calls<decltype(&gsl_poly_complex_workspace_alloc)>(symbol(library, "gsl_poly_complex_workspace_alloc"), 1, [=](auto f, int) { release(f(21)); });
    };
    compare("workspace_alloc and _free", 20, 1, 1, allocation("libhorner_legacy.so"), {{"GSL", 1, {allocation("libgsl.so")}}});

    // No package has the TOMS codes, so RPOLY and CPOLY are held against GSL's solver too.
    for (auto goal : {std::pair{5, 0.7}, {20, 2.0}, {100, 5.0}, {500, 25.0}}) {
        int degree = goal.first, fail;
        const int count = std::max(1, 20000 / (degree * degree)), len = degree + 1;
        std::vector<double> matrix(degree * degree);
        gsl_poly_complex_workspace workspace{static_cast<std::size_t>(degree), matrix.data()};
        const auto solve = [&](auto f, int j) { f(&a[j * len], len, &workspace, y.data()); };
        const auto solver = [&](const char *library) {
            return calls<decltype(&gsl_poly_complex_solve)>(symbol(library, "gsl_poly_complex_solve"), count, solve);
        };
        const Rival gsl{"GSL", goal.second, {solver("libgsl.so")}};
        compare("gsl_poly_complex_solve", degree, 1, count, solver("libhorner_legacy.so"), {gsl});
        compare("rpoly_", degree, 1, count, calls<decltype(&rpoly_)>(symbol("libhorner_legacy.so", "rpoly_"), count, [&](auto f, int j) {
                    f(&a[j * len], &degree, y.data(), w.data(), &fail);
                }), {gsl});
        compare("cpoly_", degree, 1, count, calls<decltype(&cpoly_)>(symbol("libhorner_legacy.so", "cpoly_"), count, [&](auto f, int j) {
                    f(&a[j * len], &a[10000 + j * len], &degree, y.data(), w.data(), &fail);
                }), {gsl});
    }
});

// One equation over and over, against GSL on the roots 1, 2, 3 or 1, 2. GSL's own time for a hard
// case says little, since it may skip the work and give other roots.
const Group special("legacy-hard", [] {
    double x[3];
    const auto cubic = [&](const char *library, double p, double q, double r) {
        const double a = -(p + q + r), b = p * q + (p + q) * r, c = -p * q * r;
        return calls<decltype(&gsl_poly_solve_cubic)>(symbol(library, "gsl_poly_solve_cubic"), CALLS,
                                                      [=, &x](auto f, int) { f(a, b, c, x, x + 1, x + 2); });
    };
    const struct {
        std::string name;
        double p, q, r;
    } cases[] = {
        {"1, 2, 3", 1, 2, 3},
        {"30, 31, 32", 30, 31, 32},
        {"1e7, 2e7, 3e7", 1e7, 2e7, 3e7},
        {"1e-7, 2e-7, 3e-7", 1e-7, 2e-7, 3e-7},
        {"1e90, 2e90, 3e90", 1e90, 2e90, 3e90},
        {"1, 1, 2", 1, 1, 2},
        {"0.1, 0.1, 0.1", 0.1, 0.1, 0.1},
        {"1e-8, 1, 1e8", 1e-8, 1, 1e8},
        {"1e-200, 1, 1e200", 1e-200, 1, 1e200},
    };
    for (const auto &[name, p, q, r] : cases) {
        compare("gsl_poly_solve_cubic, roots " + name, 3, 1, CALLS, cubic("libhorner_legacy.so", p, q, r),
                {{"GSL on 1, 2, 3", 1.0 / 3, {cubic("libgsl.so", 1, 2, 3)}}});
    }

    const auto quadratic = [&](const char *library, double b, double c) {
        return calls<decltype(&gsl_poly_solve_quadratic)>(symbol(library, "gsl_poly_solve_quadratic"), CALLS,
                                                          [=, &x](auto f, int) { f(1, b, c, x, x + 1); });
    };
    const Rival gsl{"GSL on 1, 2", 0, {quadratic("libgsl.so", -3, 2)}};
    compare("gsl_poly_solve_quadratic, roots 0.3, 0.3", 2, 1, CALLS, quadratic("libhorner_legacy.so", -0.6, 0.09), {gsl});
    compare("gsl_poly_solve_quadratic, roots 30, 31", 2, 1, CALLS, quadratic("libhorner_legacy.so", -61, 930), {gsl});
});

} // namespace
