"""
Horner's scheme for polynomials, from the C library libhorner, whose header documents each function
in full. `a[1]` is the constant term, as for `evalpoly`. `f` converts its arguments and allocates its
result. `f!` writes into its first arguments, and takes only arrays that C can use as they are.
"""
module LibHorner

using TOML: TOML

export HornerError, evaluate, evaluate!, evaluate_fast, evaluate_each, evaluate_each!
export evaluate_accurate, evaluate_accurate!, evaluate_bounded, evaluate_exact
export evaluate_matrix, evaluate_matrix!
export divide, divide!, divide_accurate, divide_accurate!, deflate, deflate!
export taylor, taylor!, taylor_accurate, taylor_accurate!
export derivs, derivs!, derivs_accurate, derivs_accurate!, algol!
export long_divide, long_divide!, table, table!, multiplicity, rational_roots, from_digits
export roots, roots!, roots_with_radii
export real_roots, real_roots!, real_roots_each, real_roots_each!, invert, invert!
export invert_each, invert_each!, multiply, multiply!
export Curve, curve_derivative, curve_integral, curve_convert, curve_multiply
export curve_piece, curve_area, CurveStack, curve_component, curve_derivs, curve_derivs!
export curve_solve, curve_solve!, curve_extrema, curve_invert, curve_invert!
# Not `fit`, which would take that name away from a program that uses Polynomials or StatsBase.
export spline, spline_hermite, curve_from_bezier, curve_from_bspline
export evaluate_factored, evaluate_factored!
export evaluate_ratio, evaluate_ratio!, evaluate_2d, evaluate_2d!, evaluate_3d, evaluate_3d!

include("loading.jl")
include("raw.jl")
include("arguments.jl")
include("library.jl")
include("evaluation.jl")
include("accuracy.jl")
include("algebra.jl")
include("roots.jl")
include("curves.jl")
include("stacks.jl")
include("questions.jl")
include("ratios.jl")
include("variables.jl")
include("construction.jl")

end
