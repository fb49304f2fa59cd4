// The part of binding.cpp for stacks, questions, construction and products.

static bool near(const doubles &found, const doubles &expected) {
    const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-14; };
    return std::equal(found.begin(), found.end(), expected.begin(), expected.end(), close);
}

// x^2 on [0, 1) and 1 + 2 (x - 1) on [1, 3]; and a hat of height 1 on [0, 2].
static horner::curve ramp() { return {horner::form::local, {0, 1, 3}, {0, 0, 1, 1, 2, 0}}; }
static horner::curve hat() { return {horner::form::local, {0, 1, 2}, {0, 1, 1, -1}}; }

static void beyond_the_ends() {
    using horner::outside;
    const horner::curve held = ramp().with(outside::clamp), wave = hat().with(outside::periodic);
    CHECK(held(9) == 5 && held(-1) == 0 && (held.derivs(9, 2) == doubles{5, 0}) && wave(4.5) == 0.5);
    CHECK(held.convert(horner::form::powers)(9) == 5 && wave.convert(horner::form::powers)(-0.5) == 0.5);
    CHECK(wave.derivative()(3.5) == -1 && held.derivative()(2) == 2 && std::isnan(held.derivative()(9)));
    CHECK(wave.integral(0)(2) == 1 && std::isnan(wave.integral(0)(3)) && std::isnan(held.integral(1)(9)));
    CHECK(wave.multiply(wave)(2.5) == 0.25 && std::isnan(wave.multiply(hat())(2.5)));
    CHECK(hat().area() == 1 && hat().area(1, 0) == -0.5 && wave.area(0, 4) == 2 && held.area(3, 5) == 10);
    THROWS(HORNER_ERROR_DOMAIN, wave.integral(3));
    THROWS(HORNER_ERROR_DOMAIN, held.integral(-1));
}

static void stacks() {
    const horner::curve c = ramp(), steps(horner::form::local, {0, 1, 3}, {7, 8});
    const auto [lo, hi, row] = c.piece(1);
    CHECK((lo == 1 && hi == 3 && row == doubles{1, 2, 0} && c.derivs(0.5, 3) == doubles{0.25, 1, 2}));
    CHECK((c.derivs_many({0.5, 2}, 2) == doubles{0.25, 3, 1, 2}));

    const horner::curve_stack s{c, steps}, same(horner::form::local, c.breaks(), s.coefficients(), 2, horner::outside::clamp);
    CHECK((s.coefficients() == doubles{0, 0, 1, 1, 2, 0, 7, 0, 0, 8, 0, 0} && s.breaks() == c.breaks()));
    CHECK(s.curves() == 2 && s.pieces() == 2 && s.len() == 3 && s.form() == horner::form::local);
    CHECK((s(2) == doubles{3, 8} && s(0.5, 3) == doubles{0.25, 7, 1, 0, 2, 0} && same(9, 2) == doubles{5, 8, 0, 0}));
    CHECK((s.derivs_many({0.5, 2, 3}, 2) == doubles{0.25, 3, 5, 7, 8, 8, 1, 2, 2, 0, 0, 0}));
    CHECK(s.component(1)(2) == 8 && same.component(0)(9) == 5 && same.outside() == horner::outside::clamp);

    std::array<double, 4> state;
    double three[3];
    std::size_t piece = 99;
    const int before = allocations;
    s(2, state, piece);
    CHECK((state == std::array<double, 4>{3, 8, 2, 0} && piece == 1));
    c.derivs(0.5, three, piece);
    CHECK(three[2] == 2 && piece == 0);
    s(0.5, state);
    c.derivs(2, three);
    CHECK(state[1] == 7 && three[1] == 2);
    s.derivs_many({0.5, 2}, 1, state);
    c.derivs_many({0, 1, 2}, 1, three);
    CHECK(state[3] == 8 && three[2] == 3 && allocations == before);

    THROWS(HORNER_ERROR_LENGTH, c.piece(2));
    THROWS(HORNER_ERROR_LENGTH, s.component(2));
    THROWS(HORNER_ERROR_LENGTH, s(0, three));
    THROWS(HORNER_ERROR_LENGTH, s.derivs_many({0, 1}, 2, state));
    THROWS(HORNER_ERROR_LENGTH, s.derivs_many({0, 1}, static_cast<std::size_t>(-1) / 2 + 2, state));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_stack(horner::form::local, {0, 1, 3}, three, 2));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_stack(horner::form::local, {0, 1}, three, 0));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_stack(std::vector<horner::curve>{}));
    THROWS(HORNER_ERROR_DOMAIN, horner::curve_stack(horner::form::local, {0, 2, 1, 3}, three, 1));
    THROWS(HORNER_ERROR_DOMAIN, (horner::curve_stack{c, hat()}));
    THROWS(HORNER_ERROR_DOMAIN, (horner::curve_stack{c, c.with(horner::outside::nan)}));
    THROWS(HORNER_ERROR_DOMAIN, (horner::curve_stack{c, c.convert(horner::form::powers)}));
}

static void questions() {
    const horner::curve c = hat(), rising = ramp();
    CHECK((c.solve(0.5) == doubles{0.5, 1.5} && c.solve(0.5, 1) == doubles{1.5} && c.solve(1) == doubles{1}));
    CHECK((c.solve(2).empty() && c.solve(0, 0, 2) == doubles{0, 2} && c.solve(0.5, 0.25, 0.75) == doubles{0.5}));
    CHECK(c.solve_first(0.5) == 0.5 && c.solve_first(0.5, 1) == 1.5 && std::isnan(c.solve_first(2)));
    CHECK(horner::curve(horner::form::chebyshev, {0, 0, 0, 0, 0, 1}).solve(0, -0.99, 0.99).size() == 5);
    const auto [least, greatest] = c.extrema();
    CHECK(least.x == 0 && least.y == 0 && greatest.x == 1 && greatest.y == 1 && c.extrema(1.25, 1.5).least.y == 0.5);
    CHECK((rising.invert(0.25) == 0.5 && rising.invert({1, 3}) == doubles{1, 2}));
    // x^2 and 1 + 2 x.
    const doubles each{0, 1, 0, 2, 1, 0};
    CHECK((horner::invert_each(each, -5, 5, {4, 7}) == doubles{-2, 3}));

    double x[] = {0.25, 5}, zeros[2];
    const int before = allocations;
    rising.invert(x, x);
    horner::invert_each(each, -5, 5, {}, zeros);
    CHECK(x[0] == 0.5 && x[1] == 3 && zeros[0] == 0 && zeros[1] == -0.5);
    CHECK(c.solve(0.5, 0, 2, {x, 1}) == 1 && x[1] == 3 && allocations == before);

    THROWS(HORNER_ERROR_DOMAIN, c.solve(0.5, 2, 0));
    THROWS(HORNER_ERROR_DOMAIN, c.solve(0.5, std::nan("")));
    THROWS(HORNER_ERROR_DOMAIN, c.extrema(5, 6));
    THROWS(HORNER_ERROR_DOMAIN, c.invert(x));
    THROWS(HORNER_ERROR_LENGTH, rising.invert({1, 2, 3}, x));
    THROWS(HORNER_ERROR_LENGTH, horner::invert_each(each, 0, 1, {1, 2, 3}, x));
    THROWS(HORNER_ERROR_LENGTH, horner::invert_each({1, 2, 3}, 0, 1, x));
}

static void fits() {
    using horner::form;
    const doubles x{4, 0, 1, 2}, y{9, 1, 3, 5};
    const horner::curve line = horner::fit(x, y, 1);
    CHECK((line.form() == form::chebyshev && line.breaks() == doubles{0, 4} && near(line.coefficients(), {5, 4})));
    CHECK(near(horner::fit(form::powers, x, y, 1).coefficients(), {1, 2}));
    CHECK(near(horner::fit(form::local, {1, 2}, x, y, 1).coefficients(), {3, 2}));
    double residual = 0;
    const double gap = std::nan("");
    const horner::curve mean = horner::fit({0, 1, 9, gap}, {1, 3, gap, 0}, 0, {3, 1, 0, 0}, &residual);
    CHECK((mean.breaks() == doubles{0, 1} && near({mean(0), residual}, {1.5, 3})));
    CHECK(near({horner::fit({5, 5}, {1, 3}, 0)(5)}, {2}));

    THROWS(HORNER_ERROR_DOMAIN, horner::fit(x, y, 4));
    THROWS(HORNER_ERROR_NOT_FINITE, horner::fit({0, 1, HUGE_VAL}, {1, 2, 3}, 1));
    THROWS(HORNER_ERROR_LIMIT, horner::fit(x, y, static_cast<std::size_t>(-1)));
    THROWS(HORNER_ERROR_LENGTH, horner::fit(x, {1, 2}, 1));
    THROWS(HORNER_ERROR_LENGTH, horner::fit(x, y, 1, {1, 2}));
    THROWS(HORNER_ERROR_LENGTH, horner::fit(form::local, x, x, y, 1));
}

static void splines() {
    using kind = horner::spline_kind;
    const doubles x{0, 1, 2}, y{0, 1, 0};
    CHECK(near({horner::spline({0, 1, 2, 3}, {0, 1, 8, 27})(1.5), horner::spline({0, 1, 3}, {0, 1, 27}, kind::clamped, {0, 27})(2)}, {3.375, 8}));
    CHECK(near({horner::spline(x, y, kind::natural)(0.5), horner::spline(x, y, kind::periodic)(4.5)}, {0.6875, 0.5}));
    CHECK(horner::spline(x, {0, 1, 1}, kind::monotone)(1.5) == 1);
    CHECK(near(horner::spline_hermite({0, 1}, {0, 1, 0, 0}).coefficients(), {0, 0, 3, -2}));
    CHECK(near(horner::curve_from_bezier({0, 0, 1}).coefficients(), {0, 0, 1}));
    CHECK(near(horner::curve_from_bezier({0, 1, 3}, {0, 1, 1, 5}).coefficients(), {0, 1, 1, 2}));
    const horner::curve jump = horner::curve_from_bspline({0, 0, 1, 1, 2, 2}, {0, 1, 3, 5});
    CHECK(jump.breaks() == x && near(jump.coefficients(), {0, 1, 3, 2}));

    THROWS(HORNER_ERROR_DOMAIN, horner::spline({0, 2, 1}, y));
    THROWS(HORNER_ERROR_LENGTH, horner::spline(x, {0, 1}));
    THROWS(HORNER_ERROR_LENGTH, horner::spline(x, y, kind::clamped));
    THROWS(HORNER_ERROR_LENGTH, horner::spline(x, y, kind::natural, {0, 0}));
    THROWS(HORNER_ERROR_LENGTH, horner::spline_hermite(x, {0, 1, 2, 3}));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_from_bezier(x, y));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_from_bspline(x, y));
    THROWS(HORNER_ERROR_LENGTH, horner::curve_from_bspline({0, 1, 2, 3, 4}, {0, 1}));
}

static void products() {
    CHECK((horner::multiply({1, 2}, {3, 4, 5}) == doubles{3, 10, 13, 10} && horner::multiply(p, {}).empty()));
    const horner::curve steps(horner::form::local, {0, 1, 3}, {2, 3});
    CHECK((ramp().multiply(steps).coefficients() == doubles{0, 0, 2, 3, 6, 0}));
    CHECK(horner::factored_eval({1i, -1i}, {-1}, 4, 3) == 10.0 && horner::factored_eval({}, {}, 2, 1i) == 2.0);
    CHECK((horner::factored_eval_many({1}, {}, 2, {1i, 3}) == complexes{-2.0 + 2i, 4}));

    double out[3];
    horner::complex z[] = {3};
    const int before = allocations;
    horner::multiply({1, 1}, {1, -1}, out);
    horner::factored_eval_many({}, {1}, 1, z, z);
    CHECK(out[2] == -1 && z[0] == 0.5 && allocations == before);
    THROWS(HORNER_ERROR_LENGTH, horner::multiply(p, p, out));
    THROWS(HORNER_ERROR_LENGTH, horner::factored_eval_many({}, {}, 1, {1, 2}, z));
    THROWS(HORNER_ERROR_DOMAIN, ramp().multiply(hat()));
    THROWS(HORNER_ERROR_DOMAIN, ramp().multiply(steps.convert(horner::form::scaled)));
}
