/* libhorner: Horner's scheme for polynomials.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from the library's source by `make header`.
 *
 * These rules hold for every function.
 *
 * Coefficients  a[i] multiplies x^i, and len counts them: it is the degree plus one. len 0 is the
 *               zero polynomial. Zeros at the high end are padding and change no result, not even
 *               at infinity. Nothing else is trimmed, however small.
 * Pointers      Each points to as many elements as its length says, aligned as their type asks. It
 *               may be NULL when that length is 0. The caller owns every array.
 * Outputs       They may be uninitialised. Entries past the degree are set to 0. An output may be
 *               the very pointer of an input where a function says "in place"; sharing any other
 *               element with another argument is HORNER_ERROR_OVERLAP.
 * Errors        Lengths are checked first, then NULL, overlap and values. A length that no array
 *               can have, such as a negative int cast to size_t, is found before memory is read.
 *               Outputs are unspecified after OVERFLOW, MEMORY and INTERNAL, and untouched after
 *               NULL, LENGTH, OVERLAP, DOMAIN, NOT_FINITE and LIMIT. Nothing prints, aborts or
 *               unwinds.
 * NaN, infinity They pass through as IEEE 754 has it, with HORNER_OK, unless a function says that
 *               its inputs must be finite.
 * Memory        There is no set-up and nothing to free. On one thread, only horner_multiplicity,
 *               horner_from_digits, the root finders and functions that say so allocate.
 * Threads       Every function is re-entrant. No thread outlives a call, so fork and dlclose are
 *               safe.
 * Same bits     Results do not depend on the CPU, the back end, the number of threads or the place
 *               in a batch. The exceptions are horner_eval_matrix, and the sign and payload of NaN.
 * Rounding      Results are stated for rounding to nearest, with subnormals. In another mode every
 *               call still returns, and bounds and radii still hold or are infinite.
 */

#ifndef HORNER_H
#define HORNER_H

#include <stddef.h>
#include <stdint.h>

#define HORNER_VERSION_MAJOR 1
#define HORNER_VERSION_MINOR 1
#define HORNER_VERSION_PATCH 0
#define HORNER_VERSION_STRING "1.1.0"

/**
 * The highest degree for horner_eval_exact, horner_multiplicity and the root finders.
 */
#define HORNER_MAX_DEGREE 20000

/**
 * The most characters for horner_from_digits, not counting blanks around them.
 */
#define HORNER_MAX_DIGITS 1000000

/**
 * The highest order for horner_eval_matrix.
 */
#define HORNER_MAX_ORDER 10000

/**
 * The most that the quotient's length times the divisor's degree may be in horner_long_divide.
 */
#define HORNER_MAX_DIVISION_STEPS 10000000000

/**
 * The highest degree for horner_curve_convert.
 */
#define HORNER_MAX_CONVERT_DEGREE 500

/**
 * The highest degree of a piece for the functions that solve a curve or find its extrema.
 */
#define HORNER_MAX_SOLVE_DEGREE 2000

/**
 * What a call reports: HORNER_OK, or one of the HORNER_ERROR_* values, which never change.
 */
typedef int32_t horner_status;

/**
 * Laid out as the complex doubles of C, C++, Fortran and Julia are: arrays of those may be cast.
 */
typedef struct horner_complex {
  double re;
  double im;
} horner_complex;

/**
 * The root numerator / denominator, in lowest terms and with denominator > 0.
 */
typedef struct horner_rational_root {
  int64_t numerator;
  int64_t denominator;
  size_t multiplicity;
} horner_rational_root;

/**
 * What a curve's coefficients multiply: one of HORNER_FORM_*, perhaps ORed with a flag.
 *
 * A curve is one or more polynomials laid end to end, and is passed as five arguments. breaks has
 * pieces + 1 entries, finite and strictly ascending; with one piece it may be NULL, for {-1, 1}.
 * Piece i holds breaks[i] <= x < breaks[i + 1], and the last its right end too. Its coefficients
 * are a[i * len + k] for k < len, with any padding. The variable t runs from -1 to 1 across it.
 *
 * No pieces is HORNER_ERROR_LENGTH. An unknown form, more than one flag, bad breaks, or a piece
 * whose width overflows is HORNER_ERROR_DOMAIN.
 */
typedef int32_t horner_form;

/**
 * What horner_spline does at the ends, or instead of a second derivative: one of HORNER_SPLINE_*.
 */
typedef int32_t horner_spline_kind;

/**
 * Success.
 */
#define HORNER_OK 0

/**
 * A pointer is NULL, though its length is not 0.
 */
#define HORNER_ERROR_NULL 1

/**
 * A length is too large for any array, or too small for the result.
 */
#define HORNER_ERROR_LENGTH 2

/**
 * An output shares memory with another argument, other than in place.
 */
#define HORNER_ERROR_OVERLAP 3

/**
 * The function is not defined for this argument.
 */
#define HORNER_ERROR_DOMAIN 4

/**
 * An input is infinite or NaN, and the function needs it finite.
 */
#define HORNER_ERROR_NOT_FINITE 5

/**
 * A result does not fit its type.
 */
#define HORNER_ERROR_OVERFLOW 6

/**
 * An iteration reached its cap.
 */
#define HORNER_ERROR_NO_CONVERGENCE 7

/**
 * The input is beyond one of the HORNER_MAX_* limits.
 */
#define HORNER_ERROR_LIMIT 8

/**
 * Workspace could not be allocated.
 */
#define HORNER_ERROR_MEMORY 9

/**
 * A bug in the library.
 */
#define HORNER_ERROR_INTERNAL 10

/**
 * x^k, as in the polynomial parts of NIST's thermocouple tables and NASA's 7-term fits.
 */
#define HORNER_FORM_POWERS 0

/**
 * (x - breaks[i])^k, as in SciPy's PPoly and MATLAB's pp, though their rows are descending.
 */
#define HORNER_FORM_LOCAL 1

/**
 * t^k, as from NumPy's Polynomial.fit.
 */
#define HORNER_FORM_SCALED 2

/**
 * Chebyshev's T_k(t). The first coefficient counts in full, where GSL and Cephes halve it.
 */
#define HORNER_FORM_CHEBYSHEV 3

/**
 * Legendre's P_k(t).
 */
#define HORNER_FORM_LEGENDRE 4

/**
 * A flag for any form: NaN beyond the first and the last break, where otherwise the end pieces are
 * extended. Evaluation, the area and the inverse heed the flags; the other functions accept them.
 */
#define HORNER_NAN_OUTSIDE 256

/**
 * A flag: beyond the ends, the value at the nearer end, and derivatives of 0.
 */
#define HORNER_CLAMP_OUTSIDE 1024

/**
 * A flag: the curve repeats. An x beyond the ends becomes breaks[0] + r, or the last break if that
 * is less. r is the double nearest to the remainder, not negative, of the rounded x - breaks[0] by
 * the rounded width of the whole curve. An infinite x gives NaN.
 */
#define HORNER_PERIODIC 2048

/**
 * One cubic spans the first two pieces, and one the last two, as in SciPy's CubicSpline and
 * MATLAB's spline. Two points give a line, and three a parabola.
 */
#define HORNER_SPLINE_NOT_A_KNOT 0

/**
 * The second derivative is 0 at both ends, as in GSL's cspline.
 */
#define HORNER_SPLINE_NATURAL 1

/**
 * The slopes at both ends are given.
 */
#define HORNER_SPLINE_CLAMPED 2

/**
 * Both ends have the same first and second derivatives. The last y must be the first, to within
 * 2^-48 of the largest |y|, or the status is HORNER_ERROR_DOMAIN.
 */
#define HORNER_SPLINE_PERIODIC 3

/**
 * Each piece stays between its two y, but for rounding, and the second derivative may jump. The
 * slopes are Fritsch and Butland's, as in SciPy's and MATLAB's pchip.
 */
#define HORNER_SPLINE_MONOTONE 4

#ifdef __cplusplus
extern "C" {
#endif /* __cplusplus */

/* Library -------------------------------------------------------------------------------------- */

/**
 * A short English text for any status, known or not. The text is static: do not free it.
 */
const char *horner_status_message(int32_t status);

/**
 * The version of the library that is running, as static text: "major.minor.patch".
 * HORNER_VERSION_STRING is that of the header.
 */
const char *horner_version(void);

/**
 * The instructions in use, as static text: "avx512", "avx2", "neon" or "scalar".
 *
 * The best that the CPU has is chosen at the first call. The environment variable HORNER_BACKEND
 * can name a lower one; a name that is unknown, or that the CPU lacks, is ignored.
 */
const char *horner_backend(void);

/**
 * Sets, for the whole process, how many threads one large batch call may use, the caller's
 * included. 0 means one for each core.
 *
 * Threads never change a result, and they end before the call returns. If one cannot be started,
 * the others do its work.
 */
void horner_set_threads(size_t threads);

/**
 * The number of threads that a large batch call may use, at least 1. Until horner_set_threads is
 * called it is the environment variable HORNER_NUM_THREADS, or 1 if that is not a number.
 */
size_t horner_threads(void);

/* Evaluation ----------------------------------------------------------------------------------- */

/**
 * p(x), by one fused multiply-add for each degree. NaN for bad arguments.
 *
 * With n the degree and u = 2^-53, the error is at most n u / (1 - n u) times the sum of
 * |a[i]| |x|^i, barring underflow and overflow. A constant has its value at any x, even NaN.
 */
double horner_eval(const double *a, size_t len, double x);

/**
 * Divides by a linear factor: p(x) = (x - x0) q(x) + r.
 *
 * quotient has len - 1 entries, and none if len is 0. remainder may be NULL; it has the bits of
 * horner_eval. In place: quotient == a, and a[len - 1] is then left as it was.
 */
horner_status horner_divide(const double *a,
                            size_t len,
                            double x0,
                            double *quotient,
                            double *remainder);

/**
 * The expansion about x0: out[k] is the coefficient of (x - x0)^k, for k < out_len.
 *
 * Takes time in proportion to len * out_len. out[0] has the bits of horner_eval, and no entry
 * depends on out_len. In place: out == a with out_len == len.
 */
horner_status horner_taylor(const double *a, size_t len, double x0, double *out, size_t out_len);

/**
 * out[k] is the k-th derivative at x0, for k < out_len.
 *
 * It is horner_taylor's entry times k!, with k! rounded to 53 bits but with no limit on its
 * exponent: only the product can overflow, and 0 stays 0. In place: out == a with out_len == len.
 */
horner_status horner_derivs(const double *a, size_t len, double x0, double *out, size_t out_len);

/**
 * The ALGOL procedure HORNER(n, a, k, r, x0, b) of 1969, with its own arguments.
 *
 * a[0..n] are the coefficients. r[0..k] gets what horner_derivs gives if b is not 0, and else what
 * horner_taylor gives. A negative n or k is HORNER_ERROR_LENGTH. In place: r == a with k == n.
 */
horner_status horner_algol(int n, const double *a, int k, double *r, double x0, int b);

/**
 * p(x) with the chain of dependent steps cut short, for callers who wait on each result.
 * NaN for bad arguments.
 *
 * The last bits differ from horner_eval's, though not between machines. The error bound is the
 * same, and the result is finite wherever horner_eval's is.
 */
double horner_eval_fast(const double *a, size_t len, double x);

/**
 * y[j] = p(x[j]) for j < count, on vector instructions, with the bits of horner_eval.
 * In place: y == x.
 */
horner_status horner_eval_many(const double *a,
                               size_t len,
                               const double *x,
                               size_t count,
                               double *y);

/**
 * out[k * count + j] is the k-th derivative at x[j], for k < orders and j < count, with the bits of
 * horner_derivs. In place: out == x with orders == 1.
 */
horner_status horner_derivs_many(const double *a,
                                 size_t len,
                                 const double *x,
                                 size_t count,
                                 double *out,
                                 size_t orders);

/**
 * A polynomial of its own for each point: y[j] is the sum of a[i * count + j] x[j]^i over i < len,
 * with the bits of horner_eval. Each polynomial may have its own padding. In place: y == x.
 */
horner_status horner_eval_each(const double *a,
                               size_t len,
                               const double *x,
                               size_t count,
                               double *y);

/**
 * horner_eval_many in single precision, with fused steps. In place: y == x.
 */
horner_status horner_eval_many_f32(const float *a,
                                   size_t len,
                                   const float *x,
                                   size_t count,
                                   float *y);

/**
 * w[j] = p(z[j]) for real coefficients, with the bits of horner_eval_many_complex.
 * In place: w == z.
 */
horner_status horner_eval_many_at_complex(const double *a,
                                          size_t len,
                                          const struct horner_complex *z,
                                          size_t count,
                                          struct horner_complex *w);

/**
 * w[j] = p(z[j]) for complex coefficients. In place: w == z.
 *
 * A step is re' = fma(re, z.re, fma(-im, z.im, a.re)) and im' = fma(re, z.im, fma(im, z.re, a.im)).
 * Infinities get none of the special care of C's Annex G.
 */
horner_status horner_eval_many_complex(const struct horner_complex *a,
                                       size_t len,
                                       const struct horner_complex *z,
                                       size_t count,
                                       struct horner_complex *w);

/* Accuracy ------------------------------------------------------------------------------------- */

/**
 * p(x) as if computed in twice the precision and then rounded. NaN for bad arguments.
 *
 * With n the degree, u = 2^-53, g(k) = k u / (1 - k u) and S the sum of |a[i]| |x|^i, the error is
 * at most u |p(x)| + g(2n)^2 S, barring underflow and overflow.
 *
 * bound may be NULL, and does not change the result. |result - p(x)| <= *bound always holds, under
 * underflow too. Where the plain or the compensated scheme overflows, or an input that matters is
 * not finite, the result is that of horner_eval and the bound is infinite.
 */
double horner_eval_accurate(const double *a, size_t len, double x, double *bound);

/**
 * horner_eval_accurate at each x[j], j < count, with the same bits, on vector instructions.
 * bounds has count entries, or is NULL. In place: y == x.
 */
horner_status horner_eval_many_accurate(const double *a,
                                        size_t len,
                                        const double *x,
                                        size_t count,
                                        double *y,
                                        double *bounds);

/**
 * horner_divide with compensated steps. The remainder has the bits of horner_eval_accurate, and so
 * has quotient[i] for the polynomial a[i + 1], a[i + 2], ...
 */
horner_status horner_divide_accurate(const double *a,
                                     size_t len,
                                     double x0,
                                     double *quotient,
                                     double *remainder);

/**
 * horner_taylor with compensated steps.
 *
 * Barring underflow and overflow, out[k] is within 2u |t| + (k + 1) g(3n)^2 S of the true t, where
 * S is the same coefficient for |a| at |x0|. An entry that overflows is the plain one. Beyond 32
 * orders it allocates 32 bytes for each.
 */
horner_status horner_taylor_accurate(const double *a,
                                     size_t len,
                                     double x0,
                                     double *out,
                                     size_t out_len);

/**
 * horner_derivs with compensated steps: horner_taylor_accurate's entries times k!.
 */
horner_status horner_derivs_accurate(const double *a,
                                     size_t len,
                                     double x0,
                                     double *out,
                                     size_t out_len);

/**
 * *y is the double nearest to p(x), ties to even, however ill-conditioned, and even where a step
 * of the plain scheme would overflow.
 *
 * A value beyond the range of double gives an infinity, with HORNER_OK; an exact zero gives +0.
 * Inputs must be finite (HORNER_ERROR_NOT_FINITE), and the degree at most HORNER_MAX_DEGREE.
 * Allocates only where the compensated result cannot be proved right.
 */
horner_status horner_eval_exact(const double *a, size_t len, double x, double *y);

/* Algebra -------------------------------------------------------------------------------------- */

/**
 * The product of two polynomials. out has a_len + b_len - 1 entries, and none if either is 0.
 *
 * With m the shorter length, and barring underflow and overflow, a coefficient's error is at most
 * g(m) times the same coefficient for |a| and |b|. So integers are exact while those stay below
 * 2^53. Without padding, the product of the lengths is at most HORNER_MAX_DIVISION_STEPS.
 */
horner_status horner_multiply(const double *a,
                              size_t a_len,
                              const double *b,
                              size_t b_len,
                              double *out);

/**
 * Divides by any polynomial: a = b q + r, with r of lower degree than b.
 *
 * By the true degrees, quotient_len must be at least deg a - deg b + 1 and remainder_len at least
 * deg b, or the status is HORNER_ERROR_LENGTH; a_len and b_len always suffice. b = 0 is
 * HORNER_ERROR_DOMAIN. The degrees fix the number of steps, at most HORNER_MAX_DIVISION_STEPS,
 * and no small remainder is dropped.
 */
horner_status horner_long_divide(const double *a,
                                 size_t a_len,
                                 const double *b,
                                 size_t b_len,
                                 double *quotient,
                                 size_t quotient_len,
                                 double *remainder,
                                 size_t remainder_len);

/**
 * Removes a known root: p(x) = (x - root) q(x).
 *
 * Unlike horner_divide, this is stable whether the root is the smallest, the largest or between.
 * quotient has len - 1 entries, and none if len is 0. In place: quotient == a.
 */
horner_status horner_deflate(const double *a, size_t len, double root, double *quotient);

/**
 * The complete scheme as it is written on paper, in len * len entries.
 *
 * table[k * len + i] is entry i after pass k for i >= k, and 0 for i < k. The diagonal has the
 * bits of horner_taylor.
 */
horner_status horner_table(const double *a, size_t len, double x0, double *table);

/**
 * The multiplicity of x0 as a root, and 0 if it is none.
 *
 * With tolerance 0 the answer is exact for the doubles as given. Otherwise Taylor coefficient k
 * counts as zero when it is at most tolerance times the same coefficient for |a| at |x0|; that
 * too is decided exactly, whatever the exponents. The zero polynomial, or a tolerance outside
 * [0, 1), is HORNER_ERROR_DOMAIN. a and x0 must be finite, and the degree at most
 * HORNER_MAX_DEGREE.
 */
horner_status horner_multiplicity(const double *a,
                                  size_t len,
                                  double x0,
                                  double tolerance,
                                  size_t *multiplicity);

/**
 * The rational roots of a polynomial with integer coefficients, exactly.
 *
 * roots has room for len - 1. It gets the *count distinct roots, ascending, and then zeros.
 * cofactor has len entries, or is NULL: it gets a divided by each
 * (denominator x - numerator)^multiplicity. A result that was asked for and is outside int64_t is
 * HORNER_ERROR_OVERFLOW. The zero polynomial is HORNER_ERROR_DOMAIN. The degree is at most
 * HORNER_MAX_DEGREE.
 */
horner_status horner_rational_roots(const int64_t *a,
                                    size_t len,
                                    struct horner_rational_root *roots,
                                    size_t *count,
                                    int64_t *cofactor);

/**
 * out = p(M) for a square matrix, in about 2 sqrt(degree) matrix products.
 *
 * Both matrices are row-major or both column-major, with strides as the leading dimensions of
 * BLAS. A stride below order is HORNER_ERROR_LENGTH, and order is at most HORNER_MAX_ORDER. The
 * gaps of out stay untouched, and may hold m. Above order 4 it allocates at most
 * min(sqrt(degree), 32) + 3 matrices and 2.7 MB. The last bits may differ between CPUs.
 */
horner_status horner_eval_matrix(const double *a,
                                 size_t len,
                                 const double *m,
                                 size_t order,
                                 size_t m_stride,
                                 double *out,
                                 size_t out_stride);

/**
 * The double nearest to a number written in base 2 to 36, ties to even.
 *
 * The text is an optional sign, then digits in either case with at most one point among them. It
 * needs no terminator, and no locale affects it. Spaces, tabs and line ends around it are ignored.
 * Any other text or base is HORNER_ERROR_DOMAIN, and a number too large for a double is
 * HORNER_ERROR_OVERFLOW. There are at most HORNER_MAX_DIGITS characters.
 */
horner_status horner_from_digits(const char *text, size_t text_len, uint32_t base, double *value);

/* Roots ---------------------------------------------------------------------------------------- */

/**
 * The real roots in [lo, hi], ascending, a root of multiplicity m listed m times.
 *
 * Each is the double nearest to a true root of the doubles as given, ties to even, and a zero is
 * +0. The true root decides whether it lies in the interval. roots has room for len - 1, and past
 * *count it is NaN. lo and hi may be infinite; a NaN, or lo > hi, is HORNER_ERROR_DOMAIN. A root in
 * the interval that is too large for a double is HORNER_ERROR_OVERFLOW.
 *
 * The zero polynomial is HORNER_ERROR_DOMAIN. Coefficients must be finite, and the degree at most
 * HORNER_MAX_DEGREE. Work is capped: after HORNER_ERROR_NO_CONVERGENCE *count is 0. Up to degree
 * 8 it allocates only as a last resort: where twice the precision of a double cannot part the
 * roots, round them or hold them against lo and hi, or where p nears the ends of the range of
 * doubles. A repeated root needs that only if its factor does not divide p in doubles.
 */
horner_status horner_real_roots(const double *a,
                                size_t len,
                                double lo,
                                double hi,
                                double *roots,
                                size_t *count);

/**
 * horner_real_roots for count polynomials, on vector instructions, with the same bits.
 *
 * a[i * count + j] multiplies x^i in polynomial j, and roots[k * count + j], k < len - 1, is its
 * k-th root or NaN: the first row has each one's least. counts[j] is its number of roots, or minus
 * the status that horner_real_roots would give, and its roots are then NaN. One bad polynomial
 * fails neither the others nor the call; a bad interval fails the call. Up to degree 30 it
 * allocates only as a last resort, as horner_real_roots does up to 8.
 */
horner_status horner_real_roots_each(const double *a,
                                     size_t len,
                                     size_t count,
                                     double lo,
                                     double hi,
                                     double *roots,
                                     int32_t *counts);

/**
 * All roots, with multiplicity, sorted by real and then imaginary part.
 *
 * roots and radii have room for len - 1, and *count is the true degree. radii may be NULL, and
 * does not change the roots. The true roots of the doubles as given can be matched one to one with
 * the disks (roots[j], radii[j]). With HORNER_OK, every radius is at most
 * 2e-16 |roots[j]| + 2^-1072, however close or ill-conditioned the roots are.
 *
 * Real roots, and only they, have im == 0. The others come in exactly conjugate pairs, with |im|
 * at least the smallest subnormal. A root too large for a double is HORNER_ERROR_OVERFLOW, and one
 * too small becomes 0.
 *
 * The zero polynomial is HORNER_ERROR_DOMAIN. Coefficients must be finite, and the degree at most
 * HORNER_MAX_DEGREE. Work is capped: after HORNER_ERROR_NO_CONVERGENCE the roots are the best
 * found, none is proved real or not, and the radii are infinite.
 */
horner_status horner_roots(const double *a,
                           size_t len,
                           struct horner_complex *roots,
                           double *radii,
                           size_t *count);

/**
 * horner_roots for complex coefficients. It promises nothing about real roots or conjugates.
 */
horner_status horner_roots_complex(const struct horner_complex *a,
                                   size_t len,
                                   struct horner_complex *roots,
                                   double *radii,
                                   size_t *count);

/**
 * x[j] is the double nearest to the least solution of p(x) = y[j] in [lo, hi], for j < count, with
 * a[0] - y[j] taken exactly. In place: x == y.
 *
 * It is NaN where there is no solution or y[j] is not finite, and infinite where the solution is
 * too large for a double. A constant p is HORNER_ERROR_DOMAIN; otherwise a, lo and hi are checked
 * as in horner_real_roots. A point that reaches the cap on work is NaN, the others are still
 * solved, and the call is HORNER_ERROR_NO_CONVERGENCE. Up to degree 30 it allocates only where
 * doubles cannot settle a point.
 */
horner_status horner_invert_many(const double *a,
                                 size_t len,
                                 double lo,
                                 double hi,
                                 const double *y,
                                 size_t count,
                                 double *x);

/**
 * horner_invert_many with a polynomial for each y: x[j] is the double nearest to the least x in
 * [lo, hi] at which the sum of a[i * count + j] x^i over i < len is y[j]. Each polynomial may have
 * its own padding. y may be NULL, for zeros. In place: x == y.
 *
 * A polynomial that is constant or not finite gives NaN, and fails neither the others nor the call.
 * A bad interval or a degree above HORNER_MAX_DEGREE fails the call. The cap on work and the use of
 * memory are as in horner_invert_many.
 */
horner_status horner_invert_each(const double *a,
                                 size_t len,
                                 double lo,
                                 double hi,
                                 const double *y,
                                 size_t count,
                                 double *x);

/* Curves --------------------------------------------------------------------------------------- */

/**
 * A curve's value at x. NaN for bad arguments, and at a NaN x.
 *
 * It takes time log(pieces) + len, and so checks only the two breaks of the piece that it finds.
 * It stays inside its arrays whatever the others hold.
 *
 * The three forms in powers have the bits of horner_eval at x, at the rounded x - breaks[i], or at
 * the computed t. On [-1, 1] that is x itself. The series use Clenshaw's recurrence, and where
 * that overflows, an unbounded exponent. An infinite x gives the limit.
 *
 * With n the piece's degree, u = 2^-53 and g(k) = k u / (1 - k u), and barring underflow and
 * overflow, t has a relative error of at most 4.01 u. The value's error, that of t included, is at
 * most a factor times a sum over the piece's coefficients:
 *
 *     POWERS     g(n)    |a[k]| |x|^k
 *     LOCAL      g(2n)   |a[k]| |x - breaks[i]|^k
 *     SCALED     g(6n)   |a[k]| |t|^k
 *     CHEBYSHEV  6 u     |a[k]| (k + 1)^2 r^k
 *     LEGENDRE   8 u     |a[k]| (k + 1)^2 r^k
 *
 * r is 1 within the piece and |t| + sqrt(t^2 - 1) beyond it. The last two are for n <= 10^6.
 */
double horner_curve_eval(horner_form form,
                         const double *breaks,
                         size_t pieces,
                         const double *a,
                         size_t len,
                         double x);

/**
 * horner_curve_eval at each x[j], j < count, with the same bits, on vector instructions.
 *
 * The points may be in any order, and are fastest where neighbours are close. Each call checks all
 * the breaks, once. In place: y == x.
 */
horner_status horner_curve_eval_many(horner_form form,
                                     const double *breaks,
                                     size_t pieces,
                                     const double *a,
                                     size_t len,
                                     const double *x,
                                     size_t count,
                                     double *y);

/**
 * Several curves and their derivatives at x: out[k * curves + c] is the k-th derivative by x of
 * curve c, for k < orders. The curves share the form, the breaks and len, and curve c starts at
 * a + c * pieces * len, so each is also an ordinary curve.
 *
 * Order 0 has the bits of horner_curve_eval. POWERS and LOCAL have those of horner_derivs on the
 * piece's row. No entry depends on orders or curves. Where x is NaN, or the flag gives NaN, every
 * entry is NaN, with HORNER_OK. It checks only the two breaks of the piece that it finds.
 *
 * piece may be NULL. Otherwise *piece is a guess going in, and coming out the piece that was used,
 * or 0 if none was. Any guess is safe, and on breaks in order changes no result. One that is right,
 * or one short, costs no search.
 *
 * With n, u and g as for horner_curve_eval, and barring underflow and overflow, the error of an
 * order m > 0 is at most a factor times a sum over the piece's coefficients:
 *
 *     POWERS     g(n + 2)   |a[k]| D(k, |x|)
 *     LOCAL      g(2n + 2)  |a[k]| D(k, |x - breaks[i]|)
 *     SCALED     g(8n)      |a[k]| D(k, |t|) (2 / w)^m
 *     CHEBYSHEV  6 u        |a[k]| D(k, max(1, |t|)) (2 / w)^m (k + 1)^2
 *     LEGENDRE   8 u        |a[k]| D(k, max(1, |t|)) (2 / w)^m (k + 1)^2
 *
 * w is the piece's width, and D(k, v) the m-th derivative at v of v^k, T_k(v) or P_k(v).
 */
horner_status horner_curve_derivs(horner_form form,
                                  const double *breaks,
                                  size_t pieces,
                                  const double *a,
                                  size_t len,
                                  size_t curves,
                                  double x,
                                  double *out,
                                  size_t orders,
                                  size_t *piece);

/**
 * horner_curve_derivs at each x[j], j < count, with the same bits, on vector instructions:
 * out[(k * curves + c) * count + j] is the k-th derivative of curve c.
 *
 * The points may be in any order, and are fastest where neighbours are close. Each call checks all
 * the breaks, once. In place: out == x with one curve and one order.
 */
horner_status horner_curve_derivs_many(horner_form form,
                                       const double *breaks,
                                       size_t pieces,
                                       const double *a,
                                       size_t len,
                                       size_t curves,
                                       const double *x,
                                       size_t count,
                                       double *out,
                                       size_t orders);

/**
 * The integral from lo to hi, which must be finite and may be in either order.
 *
 * It takes time log(pieces), plus len for each piece between them, and checks only those pieces'
 * breaks. Beyond the ends it follows the flag, and with HORNER_NAN_OUTSIDE is NaN, with HORNER_OK.
 * A range that leaves a periodic curve's ends starts where horner_curve_eval places its lower
 * limit, keeps its length to within 4 u of that length, and has twice the bound below.
 *
 * No two large integrals are subtracted, so a short range keeps its digits anywhere. With n, u, g
 * and r as for horner_curve_eval, and barring underflow and overflow, each piece adds to the error
 * at most the length of its part of the range, times a factor, times a sum over its coefficients:
 *
 *     POWERS               g(n + 8)   |a[k]| |x|^k
 *     LOCAL                g(2n + 8)  |a[k]| |x - breaks[i]|^k
 *     SCALED               g(6n + 8)  |a[k]| |t|^k
 *     CHEBYSHEV, LEGENDRE  24 u       |a[k]| (k + 1)^3 r^k
 *
 * The sum is taken at whichever end of that part makes it larger.
 */
horner_status horner_curve_area(horner_form form,
                                const double *breaks,
                                size_t pieces,
                                const double *a,
                                size_t len,
                                double lo,
                                double hi,
                                double *area);

/**
 * The derivative by x, as a curve of the same form and breaks. out has rows of len - 1, and none
 * if len is 0.
 *
 * Barring underflow and overflow, a coefficient's error is at most g(n + 3) times the same
 * coefficient for |a|.
 */
horner_status horner_curve_derivative(horner_form form,
                                      const double *breaks,
                                      size_t pieces,
                                      const double *a,
                                      size_t len,
                                      double *out);

/**
 * The integral from x0, as a continuous curve of the same form and breaks. out has rows of len + 1.
 * x0 must be finite, and beyond the ends it extends the end pieces.
 *
 * Barring underflow and overflow: each coefficient after a row's first is one term or the
 * difference of two, and its error is at most g(4) times their magnitudes' sum. With B the bound of
 * horner_curve_eval for a row of out and n = len, the value at x0 is within B of 0, and the jump at
 * a break is at most twice the sum of both sides' B.
 */
horner_status horner_curve_integral(horner_form form,
                                    const double *breaks,
                                    size_t pieces,
                                    const double *a,
                                    size_t len,
                                    double x0,
                                    double *out);

/**
 * The same curve in the form `to`, each coefficient the double nearest to the exact one, ties to
 * even. Even so, powers cannot hold the digits of a long series, or of a piece far from 0.
 *
 * a must be finite, and each piece's degree at most HORNER_MAX_CONVERT_DEGREE. A coefficient too
 * large for a double is HORNER_ERROR_OVERFLOW. It allocates, and after any error out is untouched.
 * In place: out == a.
 */
horner_status horner_curve_convert(horner_form form,
                                   const double *breaks,
                                   size_t pieces,
                                   const double *a,
                                   size_t len,
                                   horner_form to,
                                   double *out);

/**
 * The x in [lo, hi] where the curve meets y, ascending and each once. Away from the breaks, each is
 * the double nearest to a true solution for the coefficients as given, ties to even.
 *
 * It stops when x_len are found, so an x_len of 1 asks for the first crossing and costs only the
 * pieces up to it; pieces * len + 1 is always room for all. Past *count, x is NaN.
 *
 * Rounded pieces never join exactly, so the breaks have rules. A side's band at a break is 4 times
 * the bound of horner_curve_eval there, and its value is as that function computes it.
 *
 *  - A break, the first and the last included, is a solution if a side's value is within its band
 *    of y, or if the curve jumps across y.
 *  - It stands for all solutions that the curve reaches from it while staying nearer to y than
 *    twice the sum of the break's bands, and for one ulp more. That holds for a break just outside
 *    [lo, hi] too. A larger step between the sides takes the sum's place if it is only rounding:
 *    within that sum and the bands at the pieces' other ends, or at 1000 times the narrower
 *    piece's width if that is nearer.
 *  - Of several breaks that are joined in this way, the first at which the curve's value is y is
 *    given, or failing that the first. So a level stretch gives only its left end, or lo if that
 *    cuts it.
 *  - But if the curve has stayed that near y since a solution before the piece that ends at the
 *    break, the earlier solution is given in the break's place.
 *
 * A rising spline thus meets each y in its range once. It meets a data value at its knot if the
 * values beside it differ from it by more than those distances. The exception is a curve of form
 * POWERS that ends at or near x = 0, where the band all but vanishes: the value at that end may be
 * met just inside it, or not at all.
 *
 * lo and hi may be infinite, and are cut to the curve's ends; a NaN, or lo > hi, is
 * HORNER_ERROR_DOMAIN. y and the coefficients must be finite, and a piece's degree at most
 * HORNER_MAX_SOLVE_DEGREE. Only the pieces that it comes to are checked, with their breaks and
 * perhaps their neighbours. It allocates. Work is capped, which a repeated root in a series of
 * high degree can reach: after HORNER_ERROR_NO_CONVERGENCE *count is 0.
 */
horner_status horner_curve_solve(horner_form form,
                                 const double *breaks,
                                 size_t pieces,
                                 const double *a,
                                 size_t len,
                                 double y,
                                 double lo,
                                 double hi,
                                 double *x,
                                 size_t x_len,
                                 size_t *count);

/**
 * The least value on [lo, hi] in y[0] and the greatest in y[1], and where they are in x[0] and x[1].
 *
 * Each piece that holds a point of the interval is cut to the interval. The candidates are both its
 * ends, and the doubles nearest to the roots of its exact derivative there. Each y is the double
 * nearest to its piece's value at that x, and infinite if that is too large. Ties go to the least x.
 *
 * An interval that misses the curve is HORNER_ERROR_DOMAIN. Otherwise the arguments are checked,
 * memory is allocated and work is capped as in horner_curve_solve. After any error x and y are
 * untouched.
 */
horner_status horner_curve_extrema(horner_form form,
                                   const double *breaks,
                                   size_t pieces,
                                   const double *a,
                                   size_t len,
                                   double lo,
                                   double hi,
                                   double *x,
                                   double *y);

/**
 * The x at which a curve that rises or falls takes the value y: a calibration, a table of ranges, a
 * distribution. NaN for bad arguments, and for a y that is not finite.
 *
 * Let v[i] be horner_curve_eval at breaks[i]. For a rising curve, and mirrored for a falling one:
 *
 * - A y equal to some v[i] gives the first such break, so data points come back exactly.
 * - A y between v[i] and v[i + 1] gives the double nearest to the least solution in piece i, for
 *   the doubles as given. If there is none, as where the curve jumps, it gives the end of the piece
 *   whose value is nearer, or the right end if the two values are equal.
 * - A y beyond v[0] or v[pieces] gives NaN with HORNER_NAN_OUTSIDE or HORNER_PERIODIC, and that end
 *   with HORNER_CLAMP_OUTSIDE. Otherwise it gives the double nearest to the solution on the extended
 *   end piece, as far out as that keeps rising but for rounding, or NaN. One too large for a double
 *   is infinite. If the exact value at that end has already reached y, it gives that end.
 *
 * Where rounding leaves some v out of order, more than one i may fit, and bisection chooses.
 *
 * It looks at log(pieces) pieces, and gives NaN for what it finds wrong there: see
 * horner_curve_invert_many. It allocates only where doubles cannot settle y, as at a level tangent
 * or beyond an extended piece's turn, and gives NaN if that fails or reaches the cap on work.
 */
double horner_curve_invert(horner_form form,
                           const double *breaks,
                           size_t pieces,
                           const double *a,
                           size_t len,
                           double y);

/**
 * horner_curve_invert at each y[j], j < count, with the same bits, on vector instructions.
 * In place: x == y.
 *
 * Each call checks the whole curve, once. a must be finite, and each piece's degree at most
 * HORNER_MAX_SOLVE_DEGREE. It is HORNER_ERROR_DOMAIN if v[0] equals v[pieces], or if the v both rise
 * and fall by more than rounding, which at a break is four times the larger of horner_curve_eval's
 * bounds for the pieces that meet there.
 *
 * A point that reaches the cap on work is NaN, the others are still solved, and the call is
 * HORNER_ERROR_NO_CONVERGENCE. Besides what horner_curve_invert would, beyond 256 pieces it
 * allocates up to 24 bytes for each break, and beyond degree 30 up to 128 bytes for each of a
 * piece's coefficients, on each thread.
 */
horner_status horner_curve_invert_many(horner_form form,
                                       const double *breaks,
                                       size_t pieces,
                                       const double *a,
                                       size_t len,
                                       const double *y,
                                       size_t count,
                                       double *x);

/**
 * The product of two curves that share a form and breaks, piece by piece and in that form. b has
 * rows of b_len, and out of len + b_len - 1, or none if either is 0. b may be a.
 *
 * The three forms in powers have the bits and the limit of horner_multiply, and CHEBYSHEV has that
 * limit. For LEGENDRE each piece's degree is at most HORNER_MAX_CONVERT_DEGREE.
 *
 * With m <= n the lengths of a piece's factors, and barring underflow and overflow, a coefficient's
 * error is at most the same coefficient for |a| and |b| times g(m) in powers, g(3m) for CHEBYSHEV,
 * and g(m n + 10) for LEGENDRE.
 */
horner_status horner_curve_multiply(horner_form form,
                                    const double *breaks,
                                    size_t pieces,
                                    const double *a,
                                    size_t len,
                                    const double *b,
                                    size_t b_len,
                                    double *out);

/**
 * w[j] is gain times the product of (z[j] - zero) over the product of (z[j] - pole): a filter as it
 * was designed, whose digits expanded coefficients lose. In place: w == z.
 *
 * Only the result can overflow or underflow. With n zeros and poles in all, its error is at most
 * g(3n + 7) of its modulus, however near the point is to any of them. At a pole, each part of the
 * numerator is divided by 0. A point, zero or pole that is not finite gives NaN.
 */
horner_status horner_factored_eval_many(const struct horner_complex *zeros,
                                        size_t zeros_len,
                                        const struct horner_complex *poles,
                                        size_t poles_len,
                                        double gain,
                                        const struct horner_complex *z,
                                        size_t count,
                                        struct horner_complex *w);

/**
 * p(x) / q(x), where only the quotient can overflow or underflow. NaN for bad arguments, such as
 * the zero polynomial for q.
 *
 * Where horner_eval of both is a normal number, it has the bits of their quotient. Elsewhere the
 * same steps are taken with an unbounded exponent. An infinite x gives the limit, and q(x) = 0 what
 * IEEE 754 gives.
 *
 * The result is the rounded quotient of two values, each within g(2n) times the sum of
 * |a[i]| |x|^i of the truth, for a polynomial a of degree n whose leading coefficient is normal.
 * A subnormal one can lose digits.
 */
double horner_ratio_eval(const double *p, size_t p_len, const double *q, size_t q_len, double x);

/**
 * horner_ratio_eval at each x[j], j < count, with the same bits, on vector instructions. The zero
 * polynomial for q is HORNER_ERROR_DOMAIN. In place: y == x.
 */
horner_status horner_ratio_eval_many(const double *p,
                                     size_t p_len,
                                     const double *q,
                                     size_t q_len,
                                     const double *x,
                                     size_t count,
                                     double *y);

/**
 * w[j] = p(z[j]) / q(z[j]) for real coefficients: a transfer function. As in
 * horner_ratio_eval_many, only the quotient can overflow or underflow. In place: w == z.
 *
 * The two values are as in horner_ratio_eval with g(5n), and the division adds at most 6 u of the
 * quotient's modulus, so a part far below that may become 0. Where q(z) = 0, each part of p(z) is
 * divided by 0. A point that is not finite gives NaN, unless both polynomials are constants.
 */
horner_status horner_ratio_eval_many_at_complex(const double *p,
                                                size_t p_len,
                                                const double *q,
                                                size_t q_len,
                                                const struct horner_complex *z,
                                                size_t count,
                                                struct horner_complex *w);

/**
 * A polynomial in two variables at count points (x, y). a[i * y_len + j] multiplies x^i y^j, as in
 * NumPy's polyval2d. In place: out == x.
 *
 * At finite points it has the bits of horner_eval in y for each i, and then in x. So with n the sum
 * of the degrees in each variable, the error is at most g(n) times the sum of the terms'
 * magnitudes, barring underflow and overflow. Each row may have its own padding, which costs no
 * time at a point: a triangle costs a triangle.
 */
horner_status horner_eval_many_2d(const double *a,
                                  size_t x_len,
                                  size_t y_len,
                                  const double *x,
                                  const double *y,
                                  size_t count,
                                  double *out);

/**
 * horner_eval_many_2d with a third variable, which is taken first: a[(i * y_len + j) * z_len + k]
 * multiplies x^i y^j z^k. In place: out == x.
 */
horner_status horner_eval_many_3d(const double *a,
                                  size_t x_len,
                                  size_t y_len,
                                  size_t z_len,
                                  const double *x,
                                  const double *y,
                                  const double *z,
                                  size_t count,
                                  double *out);

/* Construction --------------------------------------------------------------------------------- */

/**
 * Least squares: the curve of one piece, in this form and on these two breaks, that makes the sum
 * of weights[j] (p(x[j]) - y[j])^2 least. a gets its len coefficients.
 *
 * breaks may be NULL, for {-1, 1}, and weights for ones. A point of weight 0 is ignored, whatever
 * it holds. The others must be finite; they may be in any order, repeat, and lie beyond the breaks.
 * A negative weight, or fewer than len distinct x, is HORNER_ERROR_DOMAIN. The degree is at most
 * HORNER_MAX_CONVERT_DEGREE.
 *
 * Each coefficient is proved to be one of the two doubles around that of the exact solution for the
 * doubles as given, however small it is and however the x are placed. Where the exact one is a
 * double, such as 0, it is that double. One too large is HORNER_ERROR_OVERFLOW. Work is capped,
 * which a degree in the hundreds can reach, or a far lower one if the data's exponents are widely
 * spread: after HORNER_ERROR_NO_CONVERGENCE the outputs are untouched.
 *
 * residual may be NULL. It gets that sum for the coefficients as returned, with p(x[j]) in twice
 * the precision, and so shows a form that cannot hold the fit. It is infinite if it is too large.
 *
 * Time is in proportion to count, and memory does not grow with it. Up to degree 47 it allocates
 * only where twice the precision cannot settle the coefficients.
 */
horner_status horner_fit(horner_form form,
                         const double *breaks,
                         const double *x,
                         const double *y,
                         const double *weights,
                         size_t count,
                         double *a,
                         size_t len,
                         double *residual);

/**
 * A cubic spline through count points: a curve of form LOCAL with x for its breaks, count - 1
 * pieces and len 4. a has 4 (count - 1) entries, and a[4 * i] is y[i].
 *
 * slopes has the slopes at the first and the last x for HORNER_SPLINE_CLAMPED. For the other kinds
 * it is not read, and may be NULL. Inputs must be finite. Fewer than 2 points is
 * HORNER_ERROR_LENGTH. An unknown kind, or x that do not strictly ascend, is HORNER_ERROR_DOMAIN.
 * A coefficient, or a difference on the way to it, that is too large is HORNER_ERROR_OVERFLOW.
 * So are three or more x that span over 2^1022. A coefficient that is too small underflows, as
 * where pieces are wider than 10^100.
 *
 * Only differences of x and of y enter the other coefficients, so an offset costs them no digits.
 */
horner_status horner_spline(horner_spline_kind kind,
                            const double *x,
                            const double *y,
                            size_t count,
                            const double *slopes,
                            double *a);

/**
 * The pieces that take given derivatives at count points: y[k * count + j] is the k-th at x[j], for
 * k < orders. a gets a curve of form LOCAL with x for its breaks, count - 1 pieces and len
 * 2 * orders: lines, cubics, quintics and so on.
 *
 * orders is 1 to 8, or the status is HORNER_ERROR_DOMAIN. The other errors are those of
 * horner_spline, without its limit on the span. The coefficients are computed from differences, in
 * twice the precision, and then rounded. Constant data give exact zeros after each row's first
 * entry.
 */
horner_status horner_spline_hermite(const double *x,
                                    const double *y,
                                    size_t count,
                                    size_t orders,
                                    double *a);

/**
 * Bezier segments as a curve of form LOCAL with the same breaks, pieces and len. Piece i has the
 * control values control[i * len + k], for k < len, and none of them is padding.
 *
 * Inputs must be finite, and len - 1 at most HORNER_MAX_CONVERT_DEGREE. Accuracy and overflow are
 * as in horner_spline_hermite. In place: a == control.
 */
horner_status horner_curve_from_bezier(const double *breaks,
                                       size_t pieces,
                                       const double *control,
                                       size_t len,
                                       double *a);

/**
 * A B-spline of degree len - 1, with count control values and count + len knots, as a curve of form
 * LOCAL from knots[len - 1] to knots[count]. Repeated knots leave no empty piece.
 *
 * a has room for count - len + 1 rows of len, and breaks for count - len + 2 entries. *pieces is
 * how many rows the curve has. Past its end, a is 0 and breaks is NaN.
 *
 * len 0, or count < len, is HORNER_ERROR_LENGTH. Knots that descend, leave no piece, or span more
 * than a double holds are HORNER_ERROR_DOMAIN. The rest is as in horner_curve_from_bezier.
 */
horner_status horner_curve_from_bspline(const double *knots,
                                        const double *control,
                                        size_t count,
                                        size_t len,
                                        double *breaks,
                                        double *a,
                                        size_t *pieces);

#ifdef __cplusplus
}  /* extern "C" */
#endif  /* __cplusplus */

#endif /* HORNER_H */
