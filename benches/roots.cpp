// horner_roots on random coefficients, with another polynomial for each call, and on hard ones.
#include "harness.hpp"
#include "polynomials.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <gsl/gsl_poly.h>
#include <stdexcept>
#include <unistd.h>

extern "C" void dgeev_(const char *left, const char *right, const int *order, double *matrix, const int *stride,
                       double *re, double *im, double *left_vectors, const int *left_stride, double *right_vectors,
                       const int *right_stride, double *work, const int *work_len, int *info, std::size_t, std::size_t);

namespace {

using namespace polynomials;

// MPSolve as a program, asked for 16 digits on one thread. The time to start it, taken on a
// polynomial of degree 1, is subtracted.
Timer mpsolve(const std::vector<double> &a, std::size_t len) {
    const auto run = [](const double *coefficients, std::size_t count) {
        char path[] = "/tmp/horner-bench-XXXXXX";
        std::FILE *file = fdopen(mkstemp(path), "w");
        std::fprintf(file, "Monomial;\nDense;\nReal;\nFloatingPoint;\nDegree=%zu;\n\n", count - 1);
        for (std::size_t i = 0; i < count; i++) std::fprintf(file, "%.17e\n", coefficients[i]);
        std::fclose(file);
        const std::string command = std::string("mpsolve -Ga -o16 -j1 >/dev/null ") + path;
        const double seconds = timer([&] {
            if (std::system(command.c_str()) != 0) throw std::runtime_error("mpsolve failed");
        })(1);
        unlink(path);
        return seconds;
    };
    return [&a, len, run](long repetitions) {
        const double line[] = {-1, 1};
        double seconds = 0;
        for (long i = 0; i < repetitions; i++) seconds += run(a.data(), len) - run(line, 2);
        return seconds;
    };
}

const Group roots("roots", [] {
    for (auto [degree, target] : {std::pair{2, 0.0}, {3, 1.0}, {4, 1.0}, {5, 0.7}, {20, 2.0}, {100, 5.0}, {500, 25.0}}) {
        const std::size_t len = degree + 1, calls = std::max(1, 20000 / (degree * degree));
        std::vector<double> a = uniform(len * calls), radii(len), packed(2 * len);
        std::vector<horner_complex> z(len);
        gsl_poly_complex_workspace *workspace = gsl_poly_complex_workspace_alloc(len);
        const auto ours = [&](std::size_t polynomials) {
            return timer([&, polynomials] {
                std::size_t count;
                for (std::size_t k = 0; k < polynomials; k++) {
                    if (horner_roots(&a[k * len], len, z.data(), radii.data(), &count)) std::abort();
                }
            });
        };
        compare("horner_roots", degree, 1, static_cast<double>(calls), ours(calls),
                {{"GSL", target, {timer([&] {
                      for (std::size_t k = 0; k < calls; k++) gsl_poly_complex_solve(&a[k * len], len, workspace, packed.data());
                  })}}});
        if (degree >= 100) compare("horner_roots", degree, 1, 1, ours(1), {{"MPSolve", 0, {mpsolve(a, len)}}});
        gsl_poly_complex_workspace_free(workspace);
    }
});

Timer solver(const Doubles &a) {
    return timer([&a, z = std::vector<horner_complex>(a.size()), radii = a]() mutable {
        std::size_t count;
        if (horner_roots(a.data(), a.size(), z.data(), radii.data(), &count)) std::abort();
    });
}

// The eigenvalues of the companion matrix, which is what NumPy's and MATLAB's `roots` compute.
Timer companion(const Doubles &a) {
    const int n = static_cast<int>(a.size()) - 1, work_len = 64 * n + 8192;
    return timer([&a, n, work_len, matrix = Doubles(n * n), re = a, im = a, work = Doubles(work_len)]() mutable {
        std::fill(matrix.begin(), matrix.end(), 0);
        for (int j = 0; j < n; j++) {
            matrix[j * n] = -a[n - 1 - j] / a[n];
            if (j + 1 < n) matrix[j * n + j + 1] = 1;
        }
        int info;
        dgeev_("N", "N", &n, matrix.data(), &n, re.data(), im.data(), nullptr, &n, nullptr, &n, work.data(), &work_len, &info, 1, 1);
        if (info) std::abort();
    });
}

void hard(const std::string &name, const Doubles &a, const std::vector<Rival> &rivals) {
    compare("horner_roots, " + name, static_cast<int>(a.size()) - 1, 1, 1, solver(a), rivals);
}

void against_lapack(const std::string &name, const Doubles &a, double target) {
    hard(name, a, {{"LAPACK", target, {companion(a)}}});
}

const Group rounded_and_repeated("roots-hard", [] {
    against_lapack("(x - 3)^n", {9, -6, 1}, 0.25);
    against_lapack("(x - 3)^n", {-27, 27, -9, 1}, 1.5);
    Doubles power{1};
    for (int k = 0; k < 16; k++) power = product(power, {-3, 1});
    against_lapack("(x - 3)^n", power, 0);
    against_lapack("Butterworth", butterworth(16, 0.05), 1);
    against_lapack("Wilkinson", wilkinson(50), 1);
    for (const int degree : {100, 400}) against_lapack("Chebyshev", chebyshev(degree), 3);
    // x^n - 2 (1000 x - 1)^2 has two roots that only big numbers can part.
    for (const int degree : {16, 100}) {
        Doubles a(degree + 1);
        a[0] = -2, a[1] = 4e3, a[2] = -2e6, a[degree] = 1;
        against_lapack("Mignotte", a, 0);
    }
});

// MPSolve needs over a minute for these, so it is run only once on each.
const Group long_ones("roots-long", [] {
    const auto against_mpsolve = [](const std::string &name, const Doubles &a) {
        const double seconds = mpsolve(a, a.size())(1);
        hard(name, a, {{"MPSolve", 10, {[seconds](long repetitions) { return seconds * static_cast<double>(repetitions); }}}});
    };
    against_mpsolve("Legendre", legendre(320));
    against_mpsolve("Mandelbrot", mandelbrot(1023));
    for (const int n : {1600, 3200}) against_mpsolve("partitions", partitions(n));
    hard("partitions", partitions(6400), {});
});

const Group shared("roots-threads", [] {
    for (const auto &[name, a] : {std::pair{"random", uniform(3200)}, {"partitions", partitions(3200)}}) {
        const auto on = [solve = solver(a)](std::size_t threads) -> Timer {
            return [solve, threads](long repetitions) {
                horner_set_threads(threads);
                const double seconds = solve(repetitions);
                horner_set_threads(1);
                return seconds;
            };
        };
        compare(std::string("horner_roots, 2 threads, ") + name, 3199, 1, 1, on(2), {{"1 thread", 0, {on(1)}}});
    }
});

} // namespace
