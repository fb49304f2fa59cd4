// horner_inline.h in a caller's loop, against the same loop with the scheme written out.
#include "harness.hpp"

#include <array>
#include <horner.hpp>

#ifndef GROUP
#define GROUP "inline"
#endif
#ifdef __clang__
#define COMPILER "clang"
#else
#define COMPILER "gcc"
#endif

namespace {

// a[0] + x * (a[1] + x * (...)), as one expression.
template <std::size_t Len> [[gnu::always_inline]] inline double written_out(const double *a, double x) {
    if constexpr (Len == 1) return a[0];
    else return a[0] + x * written_out<Len - 1>(a + 1, x);
}

enum class Way { by_hand, c, cpp };

// The coefficients are a local copy, so that the compiler need not fear that y overwrites them.
// Aligned, so that no way gains by where its code happens to lie.
template <Way way, std::size_t Len>
[[gnu::noinline, gnu::aligned(64)]] void loop(const double *coefficients, const double *x, std::size_t count,
                                              double *y) {
    std::array<double, Len> a;
    for (std::size_t i = 0; i < Len; i++) a[i] = coefficients[i];
    for (std::size_t j = 0; j < count; j++) {
        if constexpr (way == Way::by_hand) y[j] = written_out<Len>(a.data(), x[j]);
        if constexpr (way == Way::c) y[j] = horner_eval_inline(a.data(), Len, x[j]);
        if constexpr (way == Way::cpp) y[j] = horner::eval_inline(a, x[j]);
    }
}

const Group inlined(GROUP, [] {
    for_degrees<3, 8, 16>([](auto constant) {
        constexpr int degree = decltype(constant)::value;
        for (std::size_t count : {7, 37, 4099}) {
            std::vector<double> a = uniform(degree + 1), x = uniform(count), y(count);
            // One timing loop serves all three, through a pointer.
            const auto timed = [&](auto *f) {
                return timer([f, count, a = a.data(), x = x.data(), y = y.data()] { f(a, x, count, y); });
            };
            const Rival by_hand{"written out", 0.95, {timed(loop<Way::by_hand, degree + 1>)}};
            const double points = static_cast<double>(count);
            compare("horner_eval_inline, " COMPILER, degree, count, points, timed(loop<Way::c, degree + 1>), {by_hand});
            compare("horner::eval_inline, " COMPILER, degree, count, points, timed(loop<Way::cpp, degree + 1>), {by_hand});
        }
    });
});

} // namespace
