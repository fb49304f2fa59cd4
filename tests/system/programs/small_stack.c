/* The functions with the largest frames fit a thread of musl's default size. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <horner.h>
#include <pthread.h>

enum { LEN = 7, COUNT = 300 };

/* (x - 1)^6 takes every route to the last. */
static void *solve(void *unused) {
    static const double p[LEN] = {1, -6, 15, -20, 15, -6, 1};
    static double a[LEN * COUNT], roots[LEN * COUNT];
    static int32_t counts[COUNT];
    size_t count;
    for (int i = 0; i < LEN * COUNT; i++) a[i] = p[i / COUNT];
    CHECK(horner_real_roots_each(a, LEN, COUNT, -2, 2, roots, counts) == HORNER_OK && counts[0] == 6);
    CHECK(horner_real_roots(p, LEN, -2, 2, roots, &count) == HORNER_OK && count == 6);
    CHECK(horner_invert_many(p, LEN, -2, 2, (const double[]){0, 1}, 2, roots) == HORNER_OK && roots[0] == 1);
    CHECK(horner_invert_each(a, LEN, -2, 2, NULL, COUNT, roots) == HORNER_OK && roots[0] == 1);

    static const double breaks[] = {1, 3}, seventh[] = {-1, 7, -21, 35, -35, 21, -7, 1};
    double x[COUNT], y[COUNT];
    for (horner_form form = HORNER_FORM_POWERS; form <= HORNER_FORM_LEGENDRE; form++) {
        double c[8];
        for (int j = 0; j < COUNT; j++) x[j] = 1 + j / 256.0, y[j] = j % 2 ? j / 4.0 : 1e-30 * j;
        CHECK(!horner_curve_convert(HORNER_FORM_POWERS, breaks, 1, seventh, 8, form, c));
        CHECK(!horner_curve_solve(form, breaks, 1, c, 8, 1e-9, 0, 9, roots, 9, &count) && count == 1);
        CHECK(!horner_curve_extrema(form, breaks, 1, c, 8, 0, 9, roots, roots + 2) && roots[1] == 3);
        CHECK(!horner_curve_invert_many(form, breaks, 1, c, 8, y, COUNT, roots) && roots[3] > 1.9);
        CHECK(horner_curve_invert(form, breaks, 1, c, 8, y[3]) == roots[3]);
        CHECK(!horner_curve_derivs_many(form, breaks, 1, c, 8, 1, x, COUNT, roots, LEN));
        CHECK(!horner_fit(form, breaks, x, y, NULL, COUNT, roots, 20, roots + 20));
        CHECK(!horner_fit(form, breaks, x, x, NULL, COUNT, roots, 5, NULL) && roots[4] == 0);
        CHECK(!horner_curve_from_bspline(x, y, 150, 140, roots, roots + 20, &count));
    }
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, 128 * 1024));
    CHECK(!pthread_create(&thread, &attributes, solve, NULL) && !pthread_join(thread, NULL));
    return 0;
}
