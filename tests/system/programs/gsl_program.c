/* A program that knows only GSL. Its output must not change with the library behind it: every bit
 * for evaluation and divided differences, and eight digits for the solvers. */
#define _GNU_SOURCE
#include "check.h"
#include <dlfcn.h>
#include <fenv.h>
#include <gsl/gsl_poly.h>
#include <math.h>

enum { MOST = 48 };

static void exactly(const char *name, const double *values, size_t count) {
    printf("%s", name);
    for (size_t i = 0; i < count; i++) printf(" %a", values[i]);
    printf("\n");
}

static void roughly(const char *name, int result, const double *values, int count) {
    printf("%s %d", name, result);
    for (int i = 0; i < count; i++) printf(" %.7e", fabs(values[i]) < 1e-12 ? 0 : values[i]);
    printf("\n");
}

/* Either random, or small integers and zeros of both signs. */
static double draw(int plain) {
    const double unit = random_unit();
    return plain ? unit : copysign((int)(2 * unit), unit);
}

static void evaluation(int len, int plain) {
    double c[2 * MOST], xa[MOST], dd[2 * MOST], z[2 * MOST], out[MOST + 2], w[MOST];
    for (int i = 0; i < 2 * len; i++) c[i] = draw(plain);
    for (int i = 0; i < len; i++) xa[i] = (plain ? random_unit() / 3 : 0) + (i % 2 ? i : -i);
    const double x = draw(plain), y = draw(plain);
    const gsl_complex point = {{x, y}};

    out[0] = gsl_poly_eval(c, len, x);
    exactly("eval", out, 1);
    gsl_complex value = gsl_poly_complex_eval(c, len, point);
    exactly("complex_eval", value.dat, 2);
    value = gsl_complex_poly_complex_eval((const gsl_complex *)c, len, point);
    exactly("complex_poly", value.dat, 2);
    for (int orders = len + 2; orders > 0; orders -= 2) {
        CHECK(!gsl_poly_eval_derivs(c, (size_t)len, x, out, (size_t)orders));
        exactly("derivs", out, (size_t)orders);
    }
    CHECK(!gsl_poly_dd_init(dd, xa, c, (size_t)len));
    exactly("dd_init", dd, (size_t)len);
    out[0] = gsl_poly_dd_eval(dd, xa, (size_t)len, x);
    exactly("dd_eval", out, 1);
    CHECK(!gsl_poly_dd_taylor(out, x, dd, xa, (size_t)len, w));
    exactly("dd_taylor", out, (size_t)len);
    CHECK(!gsl_poly_dd_hermite_init(dd, z, xa, c, c + len, (size_t)len));
    exactly("hermite", dd, 2 * (size_t)len);
    exactly("nodes", z, 2 * (size_t)len);
}

static int by_parts(const void *p, const void *q) {
    const double *z = p, *w = q;
    return z[0] != w[0] ? (z[0] > w[0]) - (z[0] < w[0]) : (z[1] > w[1]) - (z[1] < w[1]);
}

static void solvers(int len) {
    const double *c = random_array((size_t)len + 2), a = len % 5 ? c[0] : 0;
    double x[2 * MOST];
    gsl_complex z[3];
    int count = gsl_poly_solve_quadratic(a, c[1], c[2], x, x + 1);
    roughly("quadratic", count, x, count);
    count = gsl_poly_complex_solve_quadratic(a, c[1], c[2], z, z + 1);
    roughly("complex_quadratic", count, (double *)z, 2 * count);
    count = gsl_poly_solve_cubic(3 * c[0], 3 * c[1], c[2], x, x + 1, x + 2);
    roughly("cubic", count, x, count);
    count = gsl_poly_complex_solve_cubic(3 * c[0], 3 * c[1], c[2], z, z + 1, z + 2);
    roughly("complex_cubic", count, (double *)z, 2 * count);

    gsl_poly_complex_workspace *w = gsl_poly_complex_workspace_alloc((size_t)len + 1);
    CHECK(w && w->nc == (size_t)len);
    const int status = gsl_poly_complex_solve(c, (size_t)len + 1, w, x);
    gsl_poly_complex_workspace_free(w);
    /* GSL documents no order for these. */
    qsort(x, (size_t)len, 2 * sizeof *x, by_parts);
    roughly("solve", status, x, 2 * len);
    free((void *)c);
}

/* Repeated and zero roots, with traps on as old programs like them. */
static void degenerate(void) {
    const double cubics[][3] = {{-3, 3, -1}, {0, 0, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}};
    double x[3];
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    for (int i = 0; i < 6; i++) {
        const double *c = cubics[i];
        int count = gsl_poly_solve_quadratic(1, c[0], c[1], x, x + 1);
        roughly("quadratic", count, x, count);
        /* The double root of the third is at the mercy of rounding in GSL. */
        count = gsl_poly_solve_cubic(c[0], c[1], c[2], x, x + 1, x + 2);
        if (i != 2) roughly("cubic", count, x, count);
    }
}

int main(void) {
    Dl_info origin;
    CHECK(dladdr(dlsym(RTLD_DEFAULT, "gsl_poly_eval"), &origin));
    printf("%s\n", origin.dli_fname);
    for (int len = 1; len < MOST; len++) {
        for (int round = 0; round < (len < 8 ? 60 : 2); round++) evaluation(len, round % 3 == 0);
        solvers(len);
    }
    degenerate();
    return 0;
}
