"""
Horner's scheme for polynomials, from the C library libhorner, whose header documents each function
in full. `a[1]` is the constant term, as for `evalpoly`. Arrays go to C without a copy, so their
elements must be adjacent. `f!` writes into its first arguments, and `f` allocates its result.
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

const libhorner = @load_preference("libhorner", "libhorner")

"Use the library at `path`, and not the one on the loader's path, from Julia's next start on."
set_library!(path::AbstractString) = @set_preferences!("libhorner" => abspath(path))

const Doubles = StridedVector{Float64}
const Complexes = StridedVector{ComplexF64}

include("library.jl")
include("values.jl")
include("expansions.jl")
include("algebra.jl")
include("roots.jl")

end
