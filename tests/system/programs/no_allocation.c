/* Not even the first call allocates, which reads the environment and asks the CPU. For glibc. */
#include "check.h"
#include <horner.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t);
static volatile int allocations;

void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }

int main(void) {
    static double x[200000], a[300] = {1, 2, [299] = 3};
    horner_complex roots[1];
    size_t count;
    allocations = 0;
    CHECK(!horner_eval_many(a, 300, x, 200000, x) && !horner_derivs(a, 300, 0.5, x, 200));
    CHECK(!horner_divide(a, 300, 0.5, x, NULL) && horner_eval(a, 2, 3) == 7);
    static const double breaks[] = {-1, 0, 0.5, 2};
    static horner_complex z[100];
    for (horner_form form = HORNER_FORM_POWERS; form <= HORNER_FORM_LEGENDRE; form++) {
        CHECK(!horner_curve_eval_many(form, NULL, 1, a, 300, x, 2000, x));
        CHECK(!horner_curve_eval_many(form, breaks, 3, a, 100, x, 2000, x));
        CHECK(!horner_curve_derivative(form, breaks, 3, a, 100, x) && !horner_curve_integral(form, breaks, 3, a, 100, 0, x));
        CHECK(!horner_curve_derivs(form, breaks, 3, a, 50, 2, 0.25, x, 70, NULL));
        CHECK(!horner_curve_derivs_many(form, breaks, 3, a, 10, 10, x, 1000, x + 1000, 12));
        CHECK(!horner_curve_area(form, breaks, 3, a, 100, -0.5, 1, x));
        CHECK(!horner_curve_multiply(form, breaks, 3, a, 100, a, 100, x));
        CHECK(horner_curve_eval(form, NULL, 1, a, 1, 0.5) == 1);
    }
    CHECK(!horner_ratio_eval_many(a, 300, a, 2, x, 2000, x) && horner_ratio_eval(a, 300, a, 300, 1e80) == 1);
    CHECK(!horner_ratio_eval_many_at_complex(a, 300, a, 2, z, 100, z));
    CHECK(!horner_eval_many_2d(a, 15, 20, x, a, 300, x) && !horner_eval_many_3d(a, 5, 6, 10, x, a, a, 300, x));
    CHECK(!horner_multiply(a, 300, a, 300, x) && !horner_factored_eval_many(z, 50, z, 20, 2, z + 50, 50, z + 50));
    for (int j = 0; j < 300; j++) x[j] = j;
    for (horner_spline_kind kind = HORNER_SPLINE_NOT_A_KNOT; kind <= HORNER_SPLINE_MONOTONE; kind++) {
        CHECK(!horner_spline(kind, x, a + 2, 290, a, x + 300));
    }
    CHECK(!horner_spline_hermite(x, a, 30, 8, x + 300) && !horner_curve_from_bezier(x, 30, a, 10, x + 300));
    CHECK(!horner_curve_from_bspline(x, a, 100, 20, x + 300, x + 400, &count));
    for (int j = 0; j < 300; j++) x[1000 + j] = random_unit();
    CHECK(!horner_fit(HORNER_FORM_CHEBYSHEV, (const double[]){0, 299}, x, x + 1000, NULL, 300, x + 300, 6, x + 310));
    CHECK(allocations == 0);
    /* The counter does see the library. */
    CHECK(!horner_roots(a, 2, roots, NULL, &count) && allocations > 0);
    return 0;
}
