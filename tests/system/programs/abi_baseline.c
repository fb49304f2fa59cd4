/* The released interface. This must compile against the headers and link with the libraries, so a
 * removal or a change fails, and an addition passes. Add to it with each release; never edit it. */
#include <horner.h>
#include <horner_legacy.h>

#define HOLDS(name, condition) typedef char name[(condition) ? 1 : -1]
#define VALUE(name, value) HOLDS(value_of_##name, name == value)
#define AT_LEAST(name, value) HOLDS(value_of_##name, name >= value)
#define IS(found, type) __builtin_types_compatible_p(found, type)
#define FIELD(record, field, type, offset) \
    HOLDS(record##_##field, offsetof(record, field) == offset && IS(__typeof__(((record *)0)->field), type))
#define FUNCTION(result, name, parameters) \
    HOLDS(type_of_##name, IS(__typeof__(name), result parameters)); \
    __typeof__(name) *address_of_##name = name

HOLDS(status_type, IS(horner_status, int32_t));
VALUE(HORNER_OK, 0);
VALUE(HORNER_ERROR_NULL, 1);
VALUE(HORNER_ERROR_LENGTH, 2);
VALUE(HORNER_ERROR_OVERLAP, 3);
VALUE(HORNER_ERROR_DOMAIN, 4);
VALUE(HORNER_ERROR_NOT_FINITE, 5);
VALUE(HORNER_ERROR_OVERFLOW, 6);
VALUE(HORNER_ERROR_NO_CONVERGENCE, 7);
VALUE(HORNER_ERROR_LIMIT, 8);
VALUE(HORNER_ERROR_MEMORY, 9);
VALUE(HORNER_ERROR_INTERNAL, 10);
HOLDS(form_type, IS(horner_form, int32_t));
VALUE(HORNER_FORM_POWERS, 0);
VALUE(HORNER_FORM_LOCAL, 1);
VALUE(HORNER_FORM_SCALED, 2);
VALUE(HORNER_FORM_CHEBYSHEV, 3);
VALUE(HORNER_FORM_LEGENDRE, 4);
VALUE(HORNER_NAN_OUTSIDE, 256);
AT_LEAST(HORNER_MAX_CONVERT_DEGREE, 500);
AT_LEAST(HORNER_MAX_DEGREE, 20000);
AT_LEAST(HORNER_MAX_DIGITS, 1000000);
AT_LEAST(HORNER_MAX_ORDER, 10000);
AT_LEAST(HORNER_MAX_DIVISION_STEPS, 10000000000);
AT_LEAST(HORNER_VERSION_MAJOR, 1);
AT_LEAST(HORNER_VERSION_MINOR, 1);
AT_LEAST(HORNER_VERSION_PATCH, 0);
HOLDS(version_string, sizeof HORNER_VERSION_STRING >= sizeof "1.0.0");

FIELD(horner_complex, re, double, 0);
FIELD(horner_complex, im, double, 8);
HOLDS(complex_size, sizeof(horner_complex) == 16);
FIELD(horner_rational_root, numerator, int64_t, 0);
FIELD(horner_rational_root, denominator, int64_t, 8);
FIELD(horner_rational_root, multiplicity, size_t, 16);
HOLDS(root_size, sizeof(horner_rational_root) == 16 + sizeof(size_t));
FIELD(gsl_complex, dat, double[2], 0);
HOLDS(gsl_complex_size, sizeof(gsl_complex) == 16);
FIELD(gsl_poly_complex_workspace, nc, size_t, 0);
FIELD(gsl_poly_complex_workspace, matrix, double *, sizeof(size_t));
HOLDS(workspace_size, sizeof(gsl_poly_complex_workspace) == 2 * sizeof(size_t));

FUNCTION(const char *, horner_status_message, (int32_t));
FUNCTION(const char *, horner_version, (void));
FUNCTION(const char *, horner_backend, (void));
FUNCTION(void, horner_set_threads, (size_t));
FUNCTION(size_t, horner_threads, (void));
FUNCTION(double, horner_eval, (const double *, size_t, double));
FUNCTION(horner_status, horner_eval_many, (const double *, size_t, const double *, size_t,
         double *));
FUNCTION(horner_status, horner_divide, (const double *, size_t, double, double *,
         double *));
FUNCTION(horner_status, horner_taylor, (const double *, size_t, double, double *, size_t));
FUNCTION(horner_status, horner_derivs, (const double *, size_t, double, double *, size_t));
FUNCTION(horner_status, horner_algol, (int, const double *, int, double *, double, int));
FUNCTION(double, horner_eval_fast, (const double *, size_t, double));
FUNCTION(horner_status, horner_derivs_many, (const double *, size_t, const double *,
         size_t, double *, size_t));
FUNCTION(horner_status, horner_eval_each, (const double *, size_t, const double *, size_t,
         double *));
FUNCTION(horner_status, horner_eval_many_f32, (const float *, size_t, const float *,
         size_t, float *));
FUNCTION(horner_status, horner_eval_many_at_complex, (const double *, size_t,
         const horner_complex *, size_t, horner_complex *));
FUNCTION(horner_status, horner_eval_many_complex, (const horner_complex *, size_t,
         const horner_complex *, size_t, horner_complex *));
FUNCTION(double, horner_eval_accurate, (const double *, size_t, double, double *));
FUNCTION(horner_status, horner_eval_many_accurate, (const double *, size_t, const double *,
         size_t, double *, double *));
FUNCTION(horner_status, horner_divide_accurate, (const double *, size_t, double, double *,
         double *));
FUNCTION(horner_status, horner_taylor_accurate, (const double *, size_t, double, double *,
         size_t));
FUNCTION(horner_status, horner_derivs_accurate, (const double *, size_t, double, double *,
         size_t));
FUNCTION(horner_status, horner_eval_exact, (const double *, size_t, double, double *));
FUNCTION(horner_status, horner_long_divide, (const double *, size_t, const double *,
         size_t, double *, size_t, double *, size_t));
FUNCTION(horner_status, horner_deflate, (const double *, size_t, double, double *));
FUNCTION(horner_status, horner_table, (const double *, size_t, double, double *));
FUNCTION(horner_status, horner_multiplicity, (const double *, size_t, double, double,
         size_t *));
FUNCTION(horner_status, horner_rational_roots, (const int64_t *, size_t,
         horner_rational_root *, size_t *, int64_t *));
FUNCTION(horner_status, horner_eval_matrix, (const double *, size_t, const double *,
         size_t, size_t, double *, size_t));
FUNCTION(horner_status, horner_from_digits, (const char *, size_t, uint32_t, double *));
FUNCTION(horner_status, horner_real_roots, (const double *, size_t, double, double, double *, size_t *));
FUNCTION(horner_status, horner_real_roots_each, (const double *, size_t, size_t, double, double,
         double *, int32_t *));
FUNCTION(horner_status, horner_invert_many, (const double *, size_t, double, double,
         const double *, size_t, double *));
FUNCTION(horner_status, horner_roots, (const double *, size_t, horner_complex *, double *,
         size_t *));
FUNCTION(horner_status, horner_roots_complex, (const horner_complex *, size_t,
         horner_complex *, double *, size_t *));
FUNCTION(double, horner_curve_eval, (int32_t, const double *, size_t, const double *, size_t, double));
FUNCTION(horner_status, horner_curve_eval_many, (int32_t, const double *, size_t, const double *,
         size_t, const double *, size_t, double *));
FUNCTION(horner_status, horner_curve_derivative, (int32_t, const double *, size_t, const double *,
         size_t, double *));
FUNCTION(horner_status, horner_curve_integral, (int32_t, const double *, size_t, const double *,
         size_t, double, double *));
FUNCTION(horner_status, horner_curve_convert, (int32_t, const double *, size_t, const double *,
         size_t, int32_t, double *));
FUNCTION(double, horner_ratio_eval, (const double *, size_t, const double *, size_t, double));
FUNCTION(horner_status, horner_ratio_eval_many, (const double *, size_t, const double *, size_t,
         const double *, size_t, double *));
FUNCTION(horner_status, horner_ratio_eval_many_at_complex, (const double *, size_t, const double *,
         size_t, const horner_complex *, size_t, horner_complex *));
FUNCTION(horner_status, horner_eval_many_2d, (const double *, size_t, size_t, const double *,
         const double *, size_t, double *));
FUNCTION(horner_status, horner_eval_many_3d, (const double *, size_t, size_t, size_t,
         const double *, const double *, const double *, size_t, double *));
FUNCTION(double, gsl_poly_eval, (const double *, int, double));
FUNCTION(gsl_complex, gsl_poly_complex_eval, (const double *, int, gsl_complex));
FUNCTION(gsl_complex, gsl_complex_poly_complex_eval, (const gsl_complex *, int,
         gsl_complex));
FUNCTION(int, gsl_poly_eval_derivs, (const double *, size_t, double, double *, size_t));
FUNCTION(int, gsl_poly_dd_init, (double *, const double *, const double *, size_t));
FUNCTION(int, gsl_poly_dd_hermite_init, (double *, double *, const double *,
         const double *, const double *, size_t));
FUNCTION(double, gsl_poly_dd_eval, (const double *, const double *, size_t, double));
FUNCTION(int, gsl_poly_dd_taylor, (double *, double, const double *, const double *,
         size_t, double *));
FUNCTION(int, gsl_poly_solve_quadratic, (double, double, double, double *, double *));
FUNCTION(int, gsl_poly_complex_solve_quadratic, (double, double, double, gsl_complex *,
         gsl_complex *));
FUNCTION(int, gsl_poly_solve_cubic, (double, double, double, double *, double *,
         double *));
FUNCTION(int, gsl_poly_complex_solve_cubic, (double, double, double, gsl_complex *,
         gsl_complex *, gsl_complex *));
FUNCTION(gsl_poly_complex_workspace *, gsl_poly_complex_workspace_alloc, (size_t));
FUNCTION(void, gsl_poly_complex_workspace_free, (gsl_poly_complex_workspace *));
FUNCTION(int, gsl_poly_complex_solve, (const double *, size_t,
         gsl_poly_complex_workspace *, double *));
FUNCTION(double, polevl, (double, const double *, int));
FUNCTION(double, p1evl, (double, const double *, int));
FUNCTION(void, horner_, (const int *, const double *, const int *, double *,
         const double *, const int *));
FUNCTION(void, rpoly_, (const double *, int *, double *, double *, int *));
FUNCTION(void, cpoly_, (const double *, const double *, const int *, double *, double *,
         int *));

/* 1.1 */
AT_LEAST(HORNER_MAX_SOLVE_DEGREE, 2000);
VALUE(HORNER_CLAMP_OUTSIDE, 1024);
VALUE(HORNER_PERIODIC, 2048);
HOLDS(kind_type, IS(horner_spline_kind, int32_t));
VALUE(HORNER_SPLINE_NOT_A_KNOT, 0);
VALUE(HORNER_SPLINE_NATURAL, 1);
VALUE(HORNER_SPLINE_CLAMPED, 2);
VALUE(HORNER_SPLINE_PERIODIC, 3);
VALUE(HORNER_SPLINE_MONOTONE, 4);
FUNCTION(horner_status, horner_curve_derivs, (int32_t, const double *, size_t, const double *,
         size_t, size_t, double, double *, size_t, size_t *));
FUNCTION(horner_status, horner_curve_derivs_many, (int32_t, const double *, size_t, const double *,
         size_t, size_t, const double *, size_t, double *, size_t));
FUNCTION(horner_status, horner_curve_area, (int32_t, const double *, size_t, const double *, size_t,
         double, double, double *));
FUNCTION(horner_status, horner_curve_solve, (int32_t, const double *, size_t, const double *,
         size_t, double, double, double, double *, size_t, size_t *));
FUNCTION(horner_status, horner_curve_extrema, (int32_t, const double *, size_t, const double *,
         size_t, double, double, double *, double *));
FUNCTION(double, horner_curve_invert, (int32_t, const double *, size_t, const double *, size_t,
         double));
FUNCTION(horner_status, horner_curve_invert_many, (int32_t, const double *, size_t, const double *,
         size_t, const double *, size_t, double *));
FUNCTION(horner_status, horner_invert_each, (const double *, size_t, double, double, const double *,
         size_t, double *));
FUNCTION(horner_status, horner_fit, (int32_t, const double *, const double *, const double *,
         const double *, size_t, double *, size_t, double *));
FUNCTION(horner_status, horner_spline, (int32_t, const double *, const double *, size_t,
         const double *, double *));
FUNCTION(horner_status, horner_spline_hermite, (const double *, const double *, size_t, size_t,
         double *));
FUNCTION(horner_status, horner_curve_from_bezier, (const double *, size_t, const double *, size_t,
         double *));
FUNCTION(horner_status, horner_curve_from_bspline, (const double *, const double *, size_t, size_t,
         double *, double *, size_t *));
FUNCTION(horner_status, horner_multiply, (const double *, size_t, const double *, size_t,
         double *));
FUNCTION(horner_status, horner_curve_multiply, (int32_t, const double *, size_t, const double *,
         size_t, const double *, size_t, double *));
FUNCTION(horner_status, horner_factored_eval_many, (const horner_complex *, size_t,
         const horner_complex *, size_t, double, const horner_complex *, size_t, horner_complex *));

int main(void) { return 0; }
