// Every wrapper in horner.hpp, on examples whose results are exact.
#include "check.h"
#include <array>
#include <cmath>
#include <horner.hpp>
#include <valarray>
#if __cplusplus >= 202002L
#include <span>
#endif

using namespace std::complex_literals;
using doubles = std::vector<double>;
using complexes = std::vector<horner::complex>;

static int allocations;
[[gnu::noinline]] void *operator new(std::size_t size) { return allocations++, std::malloc(size); }
[[gnu::noinline]] void operator delete(void *pointer) noexcept { std::free(pointer); }
[[gnu::noinline]] void operator delete(void *pointer, std::size_t) noexcept { std::free(pointer); }

// Kašpar's first case, and (x - 1)^2 (x + 2).
static const doubles p{11, -7, 8, -3, 2, 1};
static constexpr std::array<double, 4> cubic{2, -3, 0, 1};

template <class F> static horner_status thrown(F f) {
    try {
        f();
    } catch (const horner::error &e) {
        CHECK(e.what() == horner::status_message(e.status()));
        return e.status();
    }
    return HORNER_OK;
}
#define THROWS(status, ...) CHECK(thrown([&] { __VA_ARGS__; }) == status)

static void values() {
    const double plain[] = {1, 2};
    CHECK(horner::eval(p, 2) == 69 && horner::eval(plain, 3.0) == 7 && horner::eval({0, 2}, 3) == 6);
    CHECK(horner::eval(doubles{}, 2) == 0 && horner::eval({p.data(), 2}, 1) == 4);
    CHECK(horner::eval_fast(p, 2) == 69 && horner::eval_accurate(p, 2) == 69 && horner::eval_exact(p, 2) == 69);
    CHECK(horner::eval_bounded(p, 2).value == 69 && horner::eval_bounded(p, 0.1).bound > 0);
    CHECK((horner::eval(p, doubles{0, 1, 2}) == doubles{11, 12, 69}));
    CHECK((horner::eval_many({1, 2}, {3, 4}) == doubles{7, 9}));
    CHECK((horner::eval_many_accurate(p, plain) == doubles{12, 69}));
    CHECK((horner::eval(std::array{1.f, 2.f}, std::vector{3.f}) == std::vector{7.f}));
    CHECK(horner::eval(cubic, 1i) == 2.0 - 4i && horner::eval(complexes{1, 1i}, 2i) == -1.0);
    CHECK((horner::eval({1, 2}, complexes{1i}) == complexes{1.0 + 2i}));
    CHECK((horner::eval(p, {1.0, 2.0}) == doubles{12, 69} && horner::eval({1, 2}, 1i) == 1.0 + 2i));
    CHECK(horner::eval(std::array{1.f, 2.f}, 3) == 7.f && horner::eval(complexes{1, 1i}, 2.0) == 1.0 + 2i);
    CHECK((horner::roots({-1i, 1.0 + 0i}) == complexes{1i}));
    CHECK((horner::eval_each({1, 2, 3, 4}, {10, 100}) == doubles{31, 402}));
#if __cplusplus >= 202002L
    doubles x{1, 2};
    horner::eval(std::span(p), std::span(x), std::span(x));
    CHECK(x[1] == 69 && horner::eval(std::span(p).first<2>(), 1) == 4);
#endif
}

static void inlined() {
    const double plain[] = {1, 2};
    CHECK(horner::eval_inline(cubic, 2) == 4 && horner::eval_inline(plain, 3) == 7);
    CHECK(horner::eval_inline({1, 2, 3}, 2) == 17 && horner::eval_inline(p, 0.1) == horner::eval(p, 0.1));
}

static void pointer_and_size() {
    double a[] = {-1, 0, 1}, x[] = {2, 3}, y[2];
    float fa[] = {1, 2}, fx[] = {3}, fy[1];
    horner::complex ca[] = {-1i, 1}, z[] = {2i}, w[2];
    const std::size_t one = 1, two = 2;
    CHECK((horner::roots({a, 3}) == complexes{-1, 1} && horner::roots({ca, two}) == complexes{1i}));
    CHECK(horner::roots_with_radii({a, 3}).radii.size() == 2 && horner::roots_with_radii({ca, 2}).roots[0] == 1i);
    CHECK(horner::roots({a, 3}, {w, 2}, {y, 2}) == 2 && w[1] == 1.0);
    CHECK((horner::eval({a, 3}, {x, two}) == doubles{3, 8} && horner::eval(cubic, {x, 2}) == doubles{4, 20}));
    CHECK((horner::eval_many({a, 3}, {2, 3}) == doubles{3, 8} && horner::eval({1, 2}, {x, 2}) == doubles{5, 7}));
    CHECK((horner::eval({fa, 2}, {fx, one}) == std::vector{7.f} && horner::eval({fa, 2}, 3) == 7.f));
    CHECK(horner::eval({a, 3}, {z, 1}) == complexes{-5} && horner::eval(cubic, {z, 1}) == complexes{2.0 - 14i});
    CHECK(horner::eval({ca, 2}, {z, 1}) == complexes{1i} && horner::eval({a, 3}, complexes{2i}) == complexes{-5});
    CHECK(horner::eval({ca, 2}, 2i) == 1i && horner::eval({ca, 2}, 2) == 2.0 - 1i && horner::eval({a, 3}, 2i) == -5.0);
    horner::eval(cubic, x, {y, two});
    horner::eval({fa, 2}, {fx, 1}, {fy, 1});
    horner::eval({a, 3}, {z, 1}, {w, 1});
    horner::eval({ca, 2}, z, {w + 1, 1});
    CHECK(y[1] == 20 && fy[0] == 7 && w[0] == -5.0 && w[1] == 1i);
}

static void braced_complex_lists() {
    CHECK((horner::eval({1, 2}, {1i, 2i}) == complexes{1.0 + 2i, 1.0 + 4i}));
    CHECK((horner::eval(cubic, {1i, 2}) == complexes{2.0 - 4i, 4} && horner::eval_many({1, 1i}, {1i, 2}) == complexes{0, 1.0 + 2i}));
    CHECK((horner::eval(cubic, {{0, 1}, {2, 0}}) == complexes{2.0 - 4i, 4}));
    CHECK((horner::eval({1, 1i}, complexes{1i}) == complexes{0} && horner::eval(complexes{1, 1i}, {1i, 2i}) == complexes{0, -1}));
    CHECK(horner::eval({1, 1i}, 2i) == -1.0 && horner::eval({1, 1i}, 2.0) == 1.0 + 2i);
    CHECK(horner::roots({-1i, 1}) == complexes{1i} && horner::roots({{0, -1}, {1, 0}}) == complexes{1i});
    CHECK(horner::roots_with_radii({-1i, 1}).roots == complexes{1i});
    complexes w(2);
    horner::eval({1, 1i}, {1i, 2}, w);
    CHECK((w == complexes{0, 1.0 + 2i}));
}

static void other_containers() {
    const std::valarray<double> a{-1, 0, 1};
    std::valarray<double> x{2, 3}, none;
    CHECK((horner::eval(a, 2) == 3 && horner::eval(a, x) == doubles{3, 8} && horner::roots(a) == complexes{-1, 1}));
    horner::eval(a, x, x);
    CHECK(x[1] == 8 && horner::eval(none, 2) == 0 && horner::eval(a, none).empty());
    CHECK(horner::eval(std::valarray<float>{1, 2}, 3) == 7.f && horner::taylor(a, 1)[1] == 2);

    horner::rational_root found[1];
    CHECK(horner::rational_roots(std::vector<int>{-1, 3}).roots.at(0).denominator == 3);
    CHECK(horner::rational_roots(std::vector<long long>{-(1LL << 60) - 1, 1}).roots.at(0).numerator == (1LL << 60) + 1);
    CHECK(horner::rational_roots(std::array<unsigned char, 2>{{200, 1}}, found) == 1 && found[0].numerator == -200);
    THROWS(HORNER_ERROR_OVERFLOW, horner::rational_roots(std::vector<unsigned long long>{1ULL << 63, 1}));
}

// What must go on compiling, to the same overload, as overloads are added.
struct converts {
    operator horner::input() const { return p; }
    std::size_t size() const { return p.size(); }
};
static int kind(horner::input) { return 1; }
static int kind(horner::span<const float>) { return 2; }

static void overloads() {
    static_assert(std::is_same_v<decltype(horner::eval({1, 2}, 3.f)), double>);
    static_assert(std::is_same_v<decltype(horner::eval({0, 2}, 3.f)), double>);
    static_assert(std::is_same_v<decltype(horner::eval(p, {1.0})), doubles>);
    static_assert(std::is_same_v<decltype(horner::eval({}, {})), doubles>);
    static_assert(std::is_same_v<decltype(horner::eval(complexes{}, {1i})), horner::complex>);
    static_assert(!std::is_convertible_v<std::vector<int>, horner::input>);
    constexpr horner::input constant = cubic;
    const auto exact = horner::eval_exact;
    const auto solve = horner::roots_with_radii<doubles>;
    doubles (*const expand)(horner::input, double) = horner::taylor;
    CHECK(exact(constant, 2) == 4 && solve(p).roots.size() == 5 && expand(p, 2)[0] == 69);
    CHECK(kind(p) == 1 && kind(std::vector<float>{}) == 2);
    CHECK(horner::eval(converts{}, 2) == 69 && horner::eval(converts{}, {2})[0] == 69 && horner::taylor(converts{}, 2)[0] == 69);

    float f[] = {1, 2};
    horner::complex z[] = {1i};
    const horner::span<const float> floats = f;
    const horner::span<const horner::complex> points = z;
    double y[4];
    CHECK(horner::eval(floats, floats)[1] == 5 && horner::eval(constant, constant)[0] == 4);
    CHECK(horner::eval(constant, points)[0] == 2.0 - 4i && horner::eval(points, points)[0] == 1i);
    CHECK(horner::eval(points, 1i) == 1i && horner::eval({1, 2}, std::complex<float>(0, 1)) == 1.0 + 2i);
    float g[2];
    horner::complex w[1];
    horner::eval(constant, constant, horner::output(y));
    horner::eval(floats, floats, horner::span<float>(g));
    horner::eval(points, points, horner::span<horner::complex>(w));
    CHECK(y[0] == 4 && g[1] == 5 && w[0] == 1i);
}

static void expansions_and_algebra() {
    CHECK((horner::taylor(cubic, 1) == doubles{0, 0, 3, 1} && horner::derivs(p, 2, 3) == doubles{69, 133, 236}));
    CHECK(horner::taylor_accurate(p, 2) == horner::taylor(p, 2) && horner::derivs_accurate(p, 2) == horner::derivs(p, 2));
    CHECK((horner::derivs_many(p, {0, 2}, 2) == doubles{11, 69, -7, 133}));
    CHECK((horner::divide(cubic, 2).quotient == doubles{1, 2, 1} && horner::divide_accurate(cubic, 2).remainder == 4));
    CHECK((horner::deflate(cubic, -2) == doubles{1, -2, 1} && horner::table({1, 2}, 3) == doubles{7, 2, 0, 2}));
    const auto [quotient, remainder] = horner::long_divide(cubic, {1, 0, 1, 0});
    CHECK((quotient == doubles{0, 1} && remainder == doubles{2, -4}));
    CHECK(horner::multiplicity(cubic, 1) == 2 && horner::from_digits("34517", 8) == 14671);
    const auto [roots, cofactor] = horner::rational_roots({6, -9, 0, 3});
    CHECK(roots.size() == 2 && roots[1].multiplicity == 2 && cofactor == std::vector<std::int64_t>{3});
    CHECK((horner::eval_matrix(p, {1, 2, 0, 1}, 2) == doubles{12, 26, 0, 12}));
    CHECK((horner::roots(cubic) == complexes{-2, 1, 1} && horner::roots({-1, 0, 1, 0}) == complexes{-1, 1}));
    CHECK(horner::roots(complexes{-1i, 1}) == complexes{1i} && horner::roots_with_radii(p).radii.at(4) < 1e-15);
}

static void real_roots() {
    CHECK((horner::real_roots(cubic) == doubles{-2, 1, 1} && horner::real_roots({-2, 0, 1}, 0) == doubles{std::sqrt(2.0)}));
    CHECK(horner::real_roots(cubic, -3, 0) == doubles{-2} && horner::real_roots({1, 0, 1}).empty());
    // x^2 - 4, x + 3 and 0.
    const doubles table{-4, 3, 0, 0, 1, 0, 1, 0, 0};
    const auto [roots, counts] = horner::real_roots_each(table, 3);
    CHECK((counts == std::vector<std::int32_t>{2, 1, -HORNER_ERROR_DOMAIN} && roots.size() == 6));
    CHECK(roots[0] == -2 && roots[1] == -3 && std::isnan(roots[2]) && roots[3] == 2 && std::isnan(roots[4]));
    CHECK(horner::real_roots_each({}, 0).counts.empty());
    CHECK((horner::invert_many({0, 0, 1}, 0, 10, {4, 9}) == doubles{2, 3} && horner::invert({0, 0, 1}, -10, 10, 4) == -2));

    double found[6], y[] = {4, -1};
    std::int32_t numbers[3];
    const int before = allocations;
    CHECK(horner::real_roots({-4, 0, 1}, 0, 5, found) == 1 && found[0] == 2);
    horner::real_roots_each({-4, 3, 0, 1, 1, 0}, 2, 0, 5, {found, 4}, {numbers, 2});
    horner::invert_many({0, 0, 1}, 0, 10, y, y);
    CHECK(numbers[0] == 1 && numbers[1] == 0 && y[0] == 2 && std::isnan(y[1]) && allocations == before);

    THROWS(HORNER_ERROR_DOMAIN, horner::real_roots(cubic, 1, 0));
    THROWS(HORNER_ERROR_DOMAIN, horner::invert({1}, 0, 1, 1));
    THROWS(HORNER_ERROR_LENGTH, horner::real_roots(cubic, 0, 1, y));
    THROWS(HORNER_ERROR_LENGTH, horner::real_roots_each(table, 2));
    THROWS(HORNER_ERROR_LENGTH, horner::real_roots_each(table, static_cast<std::size_t>(-1)));
    THROWS(HORNER_ERROR_LENGTH, horner::real_roots_each(table, 3, 0, 1, y, numbers));
    THROWS(HORNER_ERROR_LENGTH, horner::real_roots_each(table, 3, 0, 1, found, {numbers, 2}));
    THROWS(HORNER_ERROR_LENGTH, horner::invert_many(cubic, 0, 1, y, found));
}

static void curves() {
    using horner::form;
    // x^2 on [0, 1), and 1 + 2 (x - 1) on [1, 3].
    const horner::curve c(form::local, {0, 1, 3}, {0, 0, 1, 1, 2, 0});
    CHECK((c(0.5) == 0.25 && c(2) == 3 && c(4) == 7 && c({-1, 1}) == doubles{1, 1} && c.pieces() == 2 && c.len() == 3));
    CHECK((c.derivative().coefficients() == doubles{0, 2, 2, 0} && c.derivative().breaks() == c.breaks()));
    CHECK(c.derivative().derivative().derivative().derivative()(2) == 0);
    CHECK(c.derivative().integral(1)(3) == 4 && c.integral(0).len() == 4);
    CHECK((c.convert(form::powers).coefficients() == doubles{0, 0, 1, -1, 2, 0} && c.convert(form::powers)(2) == 3));
    CHECK(horner::curve(form::legendre, {0, 0, 1})(0.5) == -0.125 && horner::curve(form::scaled, {2, 6}, {0, 1})(5) == 0.5);

    const horner::curve t2(form::chebyshev, {0, 0, 1}, horner::outside::nan), powers = t2.convert(form::powers);
    CHECK(t2(0.5) == -0.5 && std::isnan(t2(2)) && std::isnan(t2.derivative()(2)) && std::isnan(powers(2)));
    CHECK((powers.coefficients() == doubles{-1, 0, 2} && powers.form() == form::powers && powers.outside() == horner::outside::nan));

    double x[] = {0.5, 2}, one[1];
    const int before = allocations;
    c(x, x);
    CHECK(x[0] == 0.25 && x[1] == 3 && allocations == before);
    THROWS(HORNER_ERROR_LENGTH, c(x, one));
    THROWS(HORNER_ERROR_LENGTH, horner::curve(form::local, {0, 1, 2}, {1, 2, 3}));
    THROWS(HORNER_ERROR_LENGTH, horner::curve(form::local, {0}, {1, 2}));
    THROWS(HORNER_ERROR_DOMAIN, horner::curve(form::local, {0, 2, 1, 3}, {1, 2, 3}));
    THROWS(HORNER_ERROR_DOMAIN, horner::curve(static_cast<form>(9), {1, 2}));
    THROWS(HORNER_ERROR_DOMAIN, c.convert(static_cast<form>(9)));
}

static void ratios_and_several_variables() {
    CHECK(horner::ratio_eval(p, p, 1e80) == 1 && horner::ratio_eval({1}, {1, 1}, 1i) == 0.5 - 0.5i);
    CHECK((horner::ratio_eval_many({1}, {1, 1}, {1, 3}) == doubles{0.5, 0.25}));
    CHECK((horner::ratio_eval_many({1}, {1, 1}, {1i, 1}) == complexes{0.5 - 0.5i, 0.5}));
    CHECK(std::isnan(horner::ratio_eval({0, 1}, {0, 1}, 0)));
    THROWS(HORNER_ERROR_DOMAIN, horner::ratio_eval(p, {0}, 1));

    // Each digit of a value is one coefficient.
    const doubles a{1, 2, 3, 4, 5, 6}, b{1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3};
    CHECK(horner::eval_many_2d(a, 2, 3, {1000}, {10}) == doubles{654321});
    CHECK(horner::eval_many_3d(b, 2, 3, 2, {1e6}, {100}, {10}) == doubles{321987654321});
    double x[] = {1000, 0};
    const int before = allocations;
    horner::eval_many_2d(a, 2, 3, x, {10, 1}, x);
    CHECK(x[0] == 654321 && x[1] == 6 && allocations == before);
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_2d(a, 2, 2, x, x));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_2d(a, 2, 3, x, {1}));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_3d(b, 2, 3, 3, x, x, x));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_3d(b, 0, 3, 2, x, x, x));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_3d(b, 2, 3, 2, x, x, {1}));
}

static void into_storage() {
    std::array<double, 3> x{0, 1, 2}, y, bounds;
    std::array<horner::complex, 3> z;
    double block[5] = {7, 7, 7, 7, 7};
    const int before = allocations;
    horner::eval(p, x, y);
    horner::eval_many_accurate(p, x, x, bounds);
    CHECK(x == y && y[2] == 69 && bounds[2] < 1e-300);
    horner::derivs(p, 2, x);
    horner::algol(5, p, 2, y, 2, true);
    CHECK(x == y && y[2] == 236 && horner::divide(cubic, 2, y) == 4 && horner::roots(cubic, z, bounds) == 3);
    horner::eval_matrix(p, {1, 2, 0, 1}, 2, 2, block, 3);
    CHECK(block[1] == 26 && block[2] == 7 && allocations == before);
}

static void errors() {
    doubles two(2);
    complexes few(2);
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many(p, cubic, two));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_many_accurate(p, two, two, {two.data(), 1}));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_each({1, 2, 3}, two));
    THROWS(HORNER_ERROR_LENGTH, horner::divide(p, 1, two));
    THROWS(HORNER_ERROR_LENGTH, horner::deflate(p, 1, two));
    THROWS(HORNER_ERROR_LENGTH, horner::taylor(p, 1, static_cast<std::size_t>(-1)));
    THROWS(HORNER_ERROR_LENGTH, horner::derivs_many(p, cubic, 2, two));
    THROWS(HORNER_ERROR_LENGTH, horner::algol(5, p, 2, two, 1, true));
    THROWS(HORNER_ERROR_LENGTH, horner::table(p, 1, two));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_matrix(p, p, 2));
    THROWS(HORNER_ERROR_LENGTH, horner::eval_matrix(p, cubic, 2, 2, two, 2));
    THROWS(HORNER_ERROR_LENGTH, horner::roots(p, few));
    THROWS(HORNER_ERROR_OVERLAP, horner::eval_many(two, {1, 2}, two));
    THROWS(HORNER_ERROR_DOMAIN, horner::roots(doubles{}));
    THROWS(HORNER_ERROR_DOMAIN, horner::long_divide(p, {0}));
}

#include "binding_curves.hpp"

int main() {
    values();
    inlined();
    pointer_and_size();
    braced_complex_lists();
    other_containers();
    overloads();
    expansions_and_algebra();
    real_roots();
    curves();
    beyond_the_ends();
    stacks();
    questions();
    fits();
    splines();
    products();
    ratios_and_several_variables();
    into_storage();
    errors();
    horner::set_threads(3);
    CHECK(horner::threads() == 3 && horner::version() == HORNER_VERSION_STRING && !horner::backend().empty());
}
