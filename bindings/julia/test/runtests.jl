using LibHorner
using Test

# Kašpar's first case, and (x - 1)^2 (x + 2).
const p = [11.0, -7, 8, -3, 2, 1]
const cubic = [2.0, -3, 0, 1]

@testset "values" begin
    @test evaluate(p, 2) == evaluate_fast(p, 2) == evaluate_accurate(p, 2) == 69
    @test evaluate_exact(p, 2) == 69
    @test evaluate(Float64[], 2) == 0
    @test evaluate(p, [0.0, 1, 2]) == evaluate_accurate(p, [0.0, 1, 2]) == [11, 12, 69]
    @test evaluate(Float32.(p), Float32[2]) == [69]
    @test evaluate(cubic, im) == 2 - 4im
    @test evaluate(cubic .* im, im) == 4 + 2im
    @test evaluate_each([1.0 3; 2 4], [10.0, 100]) == [31, 402]
    x, bounds = [1.0, 2], zeros(2)
    @test evaluate_accurate!(x, p, x; bounds = bounds) === x
    @test (x[2], bounds[2]) == Tuple(evaluate_bounded(p, 2))
end

@testset "expansions" begin
    @test derivs(p, 2, 3) == derivs_accurate(p, 2, 3) == [69, 133, 236]
    @test taylor(p, 2, 3) == taylor_accurate(p, 2, 3) == [69, 133, 118]
    @test algol!(zeros(3), p, 2, true) == [69, 133, 236]
    @test derivs(p, [0.0, 2], 2) == [11 -7; 69 133]
    @test divide(cubic, 2) == divide_accurate(cubic, 2) == ([1, 2, 1], 4)
end

@testset "algebra and roots" begin
    @test long_divide(cubic, [1.0, 0, 1]) == ([0, 1], [2, -4])
    @test deflate(cubic, -2) == [1, -2, 1]
    @test table([1.0, 2], 3) == [7 0; 2 2]
    @test multiplicity(cubic, 1) == 2
    @test rational_roots(Int64[6, -9, 0, 3]) == (roots = [-2 => 1, 1 => 2], cofactor = [3])
    @test evaluate_matrix(p, view([1.0 2 9; 0 1 9; 9 9 9], 1:2, 1:2)) == [12 26; 0 12]
    @test from_digits("34517", 8) == 14671
    @test roots(cubic) == [-2, 1, 1]
    @test roots(ComplexF64[-im, 1]) == [im]
    @test maximum(roots_with_radii(cubic).radii) < 1.0e-15
end

@testset "errors and settings" begin
    @test_throws ArgumentError evaluate(view(p, 1:2:5), 1)
    @test_throws DimensionMismatch evaluate!(zeros(2), p, zeros(3))
    @test_throws HornerError roots([0.0])
    @test LibHorner.status_message(9) == "out of memory"
    @test LibHorner.version().major == 1
    @test LibHorner.backend() in ("avx512", "avx2", "neon", "scalar")
    LibHorner.set_threads(3)
    @test LibHorner.threads() == 3
end
