// horner_roots on random coefficients, with another polynomial for each call.
#include "harness.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <gsl/gsl_poly.h>
#include <stdexcept>
#include <unistd.h>

namespace {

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
        double seconds = 0;
        for (long i = 0; i < repetitions; i++) seconds += run(a.data(), len) - run(a.data(), 2);
        return seconds;
    };
}

const Group roots("roots", [] {
    for (auto [degree, target] : {std::pair{5, 0.7}, {20, 2.0}, {100, 5.0}, {500, 25.0}}) {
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

} // namespace
