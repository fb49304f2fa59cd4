"""
Horner's scheme for polynomials, from the C library libhorner, whose header documents each function
in full. `a[1]` is the constant term, as for `evalpoly`. `f` converts its arguments and allocates its
result. `f!` writes into its first arguments, and takes only arrays that C can use as they are.
"""
module LibHorner

using Preferences: @load_preference, @set_preferences!

export HornerError, evaluate, evaluate!, evaluate_fast, evaluate_each, evaluate_each!
export evaluate_accurate, evaluate_accurate!, evaluate_bounded, evaluate_exact
export evaluate_matrix, evaluate_matrix!
export divide, divide!, divide_accurate, divide_accurate!, deflate, deflate!
export taylor, taylor!, taylor_accurate, taylor_accurate!
export derivs, derivs!, derivs_accurate, derivs_accurate!, algol!
export long_divide, long_divide!, table, table!, multiplicity, rational_roots, from_digits
export roots, roots!, roots_with_radii
export real_roots, real_roots!, real_roots_each, real_roots_each!, invert, invert!
export Curve, curve_derivative, curve_integral, curve_convert
export evaluate_ratio, evaluate_ratio!, evaluate_2d, evaluate_2d!, evaluate_3d, evaluate_3d!

# Windows has no "lib" before the name, and on macOS Julia does not search /usr/local/lib.
function default_library()
    Sys.iswindows() && return "horner"
    installed = "/usr/local/lib/libhorner.1.dylib"
    return Sys.isapple() && isfile(installed) ? installed : "libhorner"
end

const libhorner = @load_preference("libhorner", default_library())

"Use the library at `path`, and not the one on the loader's path, from Julia's next start on."
set_library!(path::AbstractString) = @set_preferences!("libhorner" => abspath(path))

include("raw.jl")
include("arguments.jl")
include("library.jl")
include("evaluation.jl")
include("accuracy.jl")
include("algebra.jl")
include("roots.jl")
include("curves.jl")

end
