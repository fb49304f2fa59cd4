/* libhorner_legacy: the polynomial routines of GSL, Cephes and TOMS, for programs that are only
 * relinked. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * A program may keep using its own headers; this one is for those that no longer have them. Include
 * it after GSL's, if both. docs/migrating.md has the details.
 *
 * Evaluation takes an unfused step, a product and then a sum, and so gives the old code's bits.
 * Pointers point to as many elements as their lengths say. A bad argument is returned as a code,
 * as NaN or as no roots: nothing prints or aborts, and GSL's error handler is never called.
 */

#ifndef HORNER_LEGACY_H
#define HORNER_LEGACY_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* GSL: c[i] multiplies x^i. Functions that return a status give 0, or one of GSL's codes: EDOM (1)
 * for a coefficient that is not finite, EFAULT (3) for NULL, EINVAL (4) for a bad length, overlap
 * or a zero leading coefficient, EFAILED (5), ENOMEM (8), and EOVRFLW (16) for too large a root. */

#ifndef __GSL_COMPLEX_H__
typedef struct {
    double dat[2];
} gsl_complex;
#endif

#ifndef __GSL_POLY_H__
typedef struct {
    size_t nc;      /* the degree */
    double *matrix; /* always NULL */
} gsl_poly_complex_workspace;

/* The value at a point. */
double gsl_poly_eval(const double c[], int len, double x);
gsl_complex gsl_poly_complex_eval(const double c[], int len, gsl_complex z);
gsl_complex gsl_complex_poly_complex_eval(const gsl_complex c[], int len, gsl_complex z);

/* res[k] is the k-th derivative at x, for k < lenres. */
int gsl_poly_eval_derivs(const double c[], size_t lenc, double x, double res[], size_t lenres);

/* Divided differences of the points (xa[i], ya[i]). dd may be ya. */
int gsl_poly_dd_init(double dd[], const double xa[], const double ya[], size_t size);
/* The same with the slopes dya. dd and the doubled nodes za have 2 * size entries. */
int gsl_poly_dd_hermite_init(double dd[], double za[], const double xa[], const double ya[],
                             const double dya[], size_t size);
/* Their polynomial at x. */
double gsl_poly_dd_eval(const double dd[], const double xa[], size_t size, double x);
/* Its Taylor coefficients c about xp, with workspace w. Both have size entries. */
int gsl_poly_dd_taylor(double c[], double xp, const double dd[], const double xa[], size_t size,
                       double w[]);

/* The roots of a x^2 + b x + c, and of x^3 + a x^2 + b x + c. These return the number of roots,
 * counted with multiplicity, and leave the other outputs untouched. Roots ascend by real and then
 * imaginary part. The first and third give only real roots, the same as their complex twins.
 * A quadratic has a double root where b * b - 4 * a * c is zero in doubles. A cubic has one in place
 * of a conjugate pair that rounding the coefficients can explain. Here and below, such a pair is
 * within 2^-8 of its size from the axis. */
int gsl_poly_solve_quadratic(double a, double b, double c, double *x0, double *x1);
int gsl_poly_complex_solve_quadratic(double a, double b, double c, gsl_complex *z0,
                                     gsl_complex *z1);
int gsl_poly_solve_cubic(double a, double b, double c, double *x0, double *x1, double *x2);
int gsl_poly_complex_solve_cubic(double a, double b, double c, gsl_complex *z0, gsl_complex *z1,
                                 gsl_complex *z2);

/* A workspace for n coefficients; NULL if n is 0 or above 20001. Freeing NULL does nothing. */
gsl_poly_complex_workspace *gsl_poly_complex_workspace_alloc(size_t n);
void gsl_poly_complex_workspace_free(gsl_poly_complex_workspace *w);
/* The n - 1 roots from horner_roots, as real and imaginary parts in turn. They ascend by real part,
 * and a root above the axis is followed by its conjugate. A pair that rounding the coefficients can
 * explain becomes a real double root. */
int gsl_poly_complex_solve(const double *a, size_t n, gsl_poly_complex_workspace *w, double *z);
#endif

/* Cephes: coef[0] multiplies x^N. p1evl implies a leading 1, so its coef has N entries. */
double polevl(double x, const double coef[], int N);
double p1evl(double x, const double coef[], int N);

/* FORTRAN 77's HORNER(N, A, K, R, X0, B): R(0:K) gets the derivatives of A(0:N) at X0 if B, and else
 * the Taylor coefficients. A bad call leaves R untouched. */
void horner_(const int *n, const double *a, const int *k, double *r, const double *x0,
             const int *b);

/* RPOLY and CPOLY of TOMS 493 and 419: DEGREE + 1 descending coefficients, and DEGREE roots by
 * increasing modulus. In RPOLY a root above the axis is followed by its conjugate. With real
 * coefficients, a pair that their rounding can explain becomes a real double root. FAIL is set for
 * a zero leading coefficient and wherever horner_roots fails; RPOLY then sets DEGREE to 0. */
void rpoly_(const double *op, int *degree, double *zeror, double *zeroi, int *fail);
void cpoly_(const double *opr, const double *opi, const int *degree, double *zeror, double *zeroi,
            int *fail);

#ifdef __cplusplus
}
#endif

#endif /* HORNER_LEGACY_H */
