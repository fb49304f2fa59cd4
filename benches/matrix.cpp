// horner_eval_matrix against Horner's scheme on a tuned product, and on a naive one.
#include "harness.hpp"

#include <cblas.h>
#include <cstring>

namespace {

// Starts from a[degree] M + a[degree - 1] I, and so takes degree - 1 products.
template <class Product>
[[gnu::noipa]] void plain(const double *a, int degree, const double *m, int order, double *value,
                          double *next, Product multiply) {
    for (int e = 0; e < order * order; e++) value[e] = a[degree] * m[e];
    for (int i = degree - 1; i >= 0; i--) {
        for (int d = 0; d < order; d++) value[d * (order + 1)] += a[i];
        if (i > 0) multiply(order, value, m, next);
        std::swap(value, next);
    }
}

const Group matrix("matrix", [] {
    const auto blas = [](int n, const double *a, const double *b, double *c) {
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, b, n, 0, c, n);
    };
    const auto naive = [](int n, const double *a, const double *b, double *c) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double sum = 0;
                for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
                c[i * n + j] = sum;
            }
        }
    };
    for (auto shape : {std::pair{3, 3}, {3, 20}, {256, 20}}) {
        const int order = shape.first, degree = shape.second;
        std::vector<double> a = uniform(degree + 1), m = uniform(order * order), out(m.size()), work(m.size());
        const auto rival = [&](auto product) {
            return timer([&, product] { plain(a.data(), degree, m.data(), order, out.data(), work.data(), product); });
        };
        compare("horner_eval_matrix", degree, order, 1,
                timer([&] { horner_eval_matrix(a.data(), a.size(), m.data(), order, order, out.data(), order); }),
                {order == 3 ? Rival{"naive loop", 1, {rival(naive)}}
                            : Rival{std::string("OpenBLAS ") + openblas_get_corename(), 1.8, {rival(blas)}}});
    }
});

} // namespace
