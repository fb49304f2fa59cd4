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

@testset "real roots and inverses" begin
    @test real_roots(cubic) == [-2, 1, 1]
    @test real_roots((-2, 0, 1), 0, Inf) == [sqrt(2)]
    out = zeros(3)
    @test real_roots!(out, cubic, -3, 0) == 1
    @test isequal(out, [-2, NaN, NaN])
    found = real_roots_each([-4 0 1; 3 1 0; 0 0 0])
    @test isequal(found.roots, [-2 2; -3 NaN; NaN NaN])
    @test found.counts == [2, 1, -4]
    @test invert([0, 0, 1], 0, 10, 2) == sqrt(2)
    @test isequal(invert([0, 0, 1], 0, 10, [4 9; -1 121]), [2 3; NaN NaN])
    @test_throws HornerError real_roots(cubic, 1, 0)
end

@testset "curves" begin
    # x^2 on [0, 1), and 1 + 2 (x - 1) on [1, 3].
    c = Curve(:local, [0, 1, 3], [[0, 0, 1], [1, 2]])
    @test c.coefficients == Curve(:local, (0, 1, 3), [0 1; 0 2; 1 0]).coefficients
    @test (c(0.5), c(2), evaluate(c, 4)) == (0.25, 3, 7)
    @test evaluate.(c, [0.5, 2]) == c.([0.5, 2]) == [0.25, 3]
    @test c([-1 1; 2 3]) == [1 1; 3 5]
    @test curve_derivative(c).coefficients == [0 2; 2 0]
    @test curve_integral(curve_derivative(c), 1)(3) == 4
    @test curve_convert(c, :powers).coefficients == [0 -1; 0 2; 1 0]
    t2 = Curve(:chebyshev, [0, 0, 1]; nan_outside = true)
    @test t2(0.5) == -0.5
    @test isnan(t2(2)) && isnan(curve_convert(t2, :powers)(2))
    @test Curve(:legendre, (0, 0, 1))(0.5) == -0.125
    @test Curve(:scaled, (2, 6), (0, 1))(5) == 0.5
    @test_throws ArgumentError Curve(:spline, [1, 2])
    @test_throws DimensionMismatch Curve(:local, [0, 1, 2], [1, 2])
    @test_throws HornerError Curve(:local, [1, 0], [1, 2])
end

# x^2 and then 1 + 2 (x - 1), up to 3; and a hat of height 1 on [0, 2].
const ramp = Curve(:local, [0, 1, 3], [[0, 0, 1], [1, 2]])
const hat = Curve(:local, [0, 1, 2], [[0, 1], [1, -1]])

@testset "beyond the ends" begin
    held, wave = Curve(ramp; outside = :clamp), Curve(hat; outside = :periodic)
    @test (held(9), wave(4.5), curve_convert(wave, :powers)(4.5)) == (5, 0.5, 0.5)
    @test curve_derivative(wave)(3.5) == -1
    @test isnan(curve_derivative(held)(9)) && isnan(curve_integral(wave, 0)(3))
    @test (curve_area(hat), curve_area(wave, 0, 4)) == (1, 2)
    @test_throws HornerError curve_integral(wave, 3)
    @test_throws ArgumentError Curve(:local, [1, 2]; outside = :mirror)
end

@testset "stacks" begin
    s = CurveStack([ramp, Curve(:local, [0, 1, 3], [[7], [8]])])
    @test s(0.5, 3) ==
        CurveStack(:local, s.breaks, s.coefficients)(0.5, 3) ==
        [0.25 1 2; 7 0 0]
    @test s([0.5, 2, 3], 2)[:, :, 1] == [0.25 7; 3 8; 5 8]
    state = zeros(2, 2)
    @test curve_derivs!(state, s, 2, 1) == 2
    @test state == [3 2; 8 0]
    @test curve_derivs.(s, [2], 2) == [state]
    @test curve_derivs(ramp, 0.5, 3) == [0.25, 1, 2]
    @test curve_derivs(ramp, [0.5, 2], 2) == [0.25 1; 3 2]
    @test curve_component(s, 2)(2) == 8
    @test curve_piece(ramp, 2) == (lo = 1, hi = 3, coefficients = [1, 2, 0])
    @test_throws DimensionMismatch curve_derivs!(zeros(3, 2), s, 2)
    @test_throws HornerError CurveStack([ramp, hat])
end

function run_ticks!(state, s, c)
    piece, total = 1, 0.0
    for x in 0:0.25:3
        piece = curve_derivs!(state, s, x, piece)
        total += state[1] - c(x) + curve_invert(c, c(x)) - x
    end
    return total
end

allocated_by_ticks(state, s, c) = @allocated run_ticks!(state, s, c)

@testset "a control loop allocates nothing" begin
    state, s = zeros(2, 3), CurveStack((ramp, ramp))
    @test run_ticks!(state, s, ramp) == 0
    @test allocated_by_ticks(state, s, ramp) == 0
end

@testset "questions" begin
    @test curve_solve(hat, 0.5) == [0.5, 1.5]
    @test curve_solve(hat, 0.5, 1) == [1.5]
    @test curve_solve!(zeros(1), hat, 0.5) == 1
    @test curve_extrema(hat) == (least = (x = 0, y = 0), greatest = (x = 1, y = 1))
    @test curve_invert(ramp, 0.25) == 0.5
    @test curve_invert(ramp, [1, 3]) == [1, 2]
    @test invert_each([0 0 1; 1 2 0], -5, 5, [4, 7]) == [-2, 3]
    @test invert_each([0 0 1; 1 2 0], -5, 5) == [0, -0.5]
    @test_throws HornerError curve_invert(hat, [0.5])
    @test_throws InexactError curve_solve(hat, 1 // 3)
end

@testset "construction and products" begin
    line = LibHorner.fit([4, 0, 1, 2], [9, 1, 3, 5], 1)
    @test line.breaks == [0, 4] && vec(line.coefficients) ≈ [5, 4]
    residual = Ref(0.0)
    mean = LibHorner.fit(
        [0, 1, NaN],
        [1, 3, 0],
        0;
        weights = [3, 1, 0],
        residual = residual,
    )
    @test mean(0) ≈ 1.5 && residual[] ≈ 3
    @test spline(0:3, (0:3).^3)(1.5) ≈ 3.375
    @test spline([0, 1, 3], [0, 1, 27], :clamped; slopes = (0, 27))(2) ≈ 8
    @test spline(0:2, [0, 1, 0], :periodic)(4.5) ≈ 0.5
    @test spline(0:2, [0, 1, 0], :natural)(0.5) ≈ 0.6875
    @test spline(0:2, [0, 1, 1], :monotone)(1.5) == 1
    @test_throws ArgumentError spline(0:2, 0:2, :akima)
    @test spline_hermite([0, 1], [0 0; 1 0])(0.25) ≈ 5 / 32
    @test curve_from_bezier([0, 0, 1])(0.5) ≈ 0.25
    @test curve_from_bspline([0, 0, 1, 1, 2, 2], [0, 1, 3, 5]).coefficients ≈ [0 3; 1 2]
    @test multiply([1, 2], (3, 4, 5)) == [3, 10, 13, 10]
    @test curve_multiply(hat, hat)(1.5) == 0.25
    @test evaluate_factored([im, -im], [-1], 4, 3) == 10
    @test_throws DimensionMismatch spline(0:2, [0, 1, 0], :clamped)
    @test_throws HornerError curve_multiply(hat, ramp)
end

@testset "ratios and several variables" begin
    @test evaluate_ratio(p, p, 1.0e80) == 1
    @test evaluate_ratio([1], [1, 1], [1, 3]) == [0.5, 0.25]
    @test evaluate_ratio([1], [1, 1], im) == 0.5 - 0.5im
    @test_throws HornerError evaluate_ratio(p, [0], 1)
    # Each digit of a value is one coefficient.
    a = [1.0 2 3; 4 5 6]
    @test evaluate_2d(a, 1000, 10) == evaluate_2d(a', 10, 1000) == 654321
    @test evaluate_3d(reshape(1:8, 2, 2, 2), 10, 100, 10000) == 87654321
    x = [1000.0, 0]
    @test evaluate_2d!(x, a, x, [10.0, 1]) == [654321, 6]
    @test_throws DimensionMismatch evaluate_2d(a, zeros(2, 3), zeros(3, 2))
end

@testset "the allocating forms convert" begin
    @test evaluate([1, 2], 3) === evaluate((1, 2.0), 3) === evaluate(1:2, 3) === 7.0
    @test evaluate(view(p, 1:2:5), 1) == 21
    @test evaluate(p, 0:2) == evaluate(p, (0, 1, 2)) == [11, 12, 69]
    @test evaluate((1, 2), [1 2; 3 4]') == [3 7; 5 9]
    @test evaluate_accurate((1, 2), [1 2; 3 4]) == [3 5; 7 9]
    @test evaluate([1, im], 2) == evaluate((1, im), 2.0) == 1 + 2im
    @test evaluate([1, im], [2, 3]) == [1 + 2im, 1 + 3im]
    @test evaluate(Float32[1, 2], 3.0f0) === 7.0f0
    @test evaluate(Float32[1, 2], 3.0) === 7.0
    @test evaluate_each([1 2; 3 4]', (10, 100)) == [31, 402]
    @test evaluate_matrix((0, 0, 1), [1 2; 3 4]') == [7 15; 10 22]
    @test derivs((0, 0, 1), [1 2; 3 4], 2)[:, :, 2] == [2 4; 6 8]
    @test taylor((2, -3, 0, 1), 1) == [0, 0, 3, 1]
    @test long_divide((2, -3, 0, 1), [1, 0, 1]) == ([0, 1], [2, -4])
    @test roots([2, -3, 0, 1]) == [-2, 1, 1]
    @test roots((-im, 1)) == [im]
    @test rational_roots(Int32[-1, 3]).roots == [1 // 3 => 1]
end

@testset "no proof rests on a rounded value" begin
    for f in (evaluate_exact, evaluate_bounded, multiplicity)
        for x in (1 // 3, pi, big"0.1", Int64(2)^53 + 1)
            @test_throws InexactError f([-1.0, 3], x)
            @test_throws InexactError f((x, 1), 0.0)
        end
        @test f([-1, 2], 1 // 2) == f([-1.0, 2], 0.5)
    end
    @test_throws InexactError roots([1 // 3, 1])
    @test_throws InexactError roots((im // 3, 1))
    @test_throws InexactError real_roots([-1, 3], 1 // 3, 1)
    @test_throws InexactError real_roots_each(fill(1 // 3, 1, 2))
    @test_throws InexactError invert([0, 1], 0, 1, 1 // 3)
    @test_throws InexactError rational_roots([0.5, 1])
    @test_throws HornerError evaluate_exact(p, NaN)
    @test evaluate_accurate(p, 1 // 3) == evaluate_accurate(p, 1 / 3)
end

@testset "errors and settings" begin
    @test_throws ArgumentError evaluate!(zeros(1), view(p, 1:2:5), [1.0])
    @test_throws MethodError evaluate!(zeros(1), [1, 2], [1.0])
    @test_throws DimensionMismatch evaluate!(zeros(2), p, zeros(3))
    @test_throws HornerError roots([0.0])
    @test LibHorner.status_message(9) == "out of memory"
    @test LibHorner.version().major == 1
    @test LibHorner.backend() in ("avx512", "avx2", "neon", "scalar")
    LibHorner.set_threads(3)
    @test LibHorner.threads() == 3
end
