// libhorner for C++17: header only, over horner.h, which documents each function in full.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// An array argument is anything contiguous: std::vector, std::array, std::span, a C array or a
// braced list. Results are returned by value. The overloads that take the output as an argument
// write into the caller's storage and allocate nothing of their own. A failure throws horner::error.
#ifndef HORNER_HPP
#define HORNER_HPP

#include "horner.h"
#include "horner_inline.h"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <vector>

namespace horner {

using complex = std::complex<double>;
using rational_root = horner_rational_root;

class error : public std::runtime_error {
  public:
    explicit error(horner_status status)
        : std::runtime_error(horner_status_message(status)), status_(status) {}
    horner_status status() const noexcept { return status_; }

  private:
    horner_status status_;
};

namespace detail {

// Eigen's rows and blocks have data() and size() too, though their elements may lie apart.
template <class Range> auto is_dense(const Range &range, int) -> decltype(range.innerStride(), true) {
    return range.size() <= 1 || (range.innerStride() == 1 &&
                                 (range.outerSize() == 1 || range.outerStride() == range.innerSize()));
}
template <class Range> constexpr bool is_dense(const Range &, long) { return true; }

} // namespace detail

// A pointer and a length, made from any contiguous range. It owns nothing and is meant for
// parameters: one made from a braced list dangles at the end of the statement.
template <class T> class span {
    template <class Range> using element = std::remove_pointer_t<decltype(std::data(std::declval<Range &>()))>;

  public:
    constexpr span() noexcept = default;
    constexpr span(T *data, std::size_t size) noexcept : data_(data), size_(size) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<element<Range> (*)[], T (*)[]>>>
    constexpr span(Range &&range) : span(std::data(range), static_cast<std::size_t>(std::size(range))) {
        if (!detail::is_dense(range, 0)) throw error(HORNER_ERROR_DOMAIN);
    }
    template <class U = T, class = std::enable_if_t<std::is_const_v<U>>>
    constexpr span(std::initializer_list<std::remove_const_t<T>> list) noexcept
        : span(std::data(list), list.size()) {}

    constexpr T *data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }

  private:
    T *data_ = nullptr;
    std::size_t size_ = 0;
};

using input = span<const double>;
using output = span<double>;

namespace detail {

inline void check(horner_status status) {
    if (status != HORNER_OK) throw error(status);
}

inline void require_length(bool holds) { check(holds ? HORNER_OK : HORNER_ERROR_LENGTH); }

// Whether an array is exactly rows * columns long, without overflow.
inline bool is_table(std::size_t size, std::size_t rows, std::size_t columns) {
    return columns == 0 ? size == 0 : size % columns == 0 && size / columns == rows;
}

inline std::size_t less_one(std::size_t size) { return size > 0 ? size - 1 : 0; }

template <class T> T *to_c(T *pointer) { return pointer; }
inline horner_complex *to_c(complex *z) { return reinterpret_cast<horner_complex *>(z); }
inline const horner_complex *to_c(const complex *z) { return reinterpret_cast<const horner_complex *>(z); }

// An output that the caller declines by leaving it empty.
template <class T> T *optional(span<T> out, std::size_t size) {
    require_length(out.size() == 0 || out.size() == size);
    return out.size() > 0 ? out.data() : nullptr;
}

// A vector of rows * columns entries, written by `fill`.
template <class T, class Fill> std::vector<T> made(std::size_t rows, std::size_t columns, Fill fill) {
    std::vector<T> result;
    require_length(columns == 0 || rows <= result.max_size() / columns);
    result.resize(rows * columns);
    fill(span<T>(result));
    return result;
}

template <class F, class C, class T> void batch(F f, span<const C> a, span<const T> x, span<T> y) {
    require_length(y.size() == x.size());
    check(f(to_c(a.data()), a.size(), to_c(x.data()), x.size(), to_c(y.data())));
}

template <class F> double division(F f, input a, double x0, output quotient) {
    double remainder;
    require_length(quotient.size() == less_one(a.size()));
    check(f(a.data(), a.size(), x0, quotient.data(), &remainder));
    return remainder;
}

template <class F, class C> std::size_t solve(F f, span<const C> a, span<complex> roots, output radii) {
    std::size_t count;
    require_length(roots.size() >= less_one(a.size()));
    check(f(to_c(a.data()), a.size(), to_c(roots.data()), optional(radii, roots.size()), &count));
    return count;
}

} // namespace detail

// The library

inline std::string_view status_message(horner_status status) noexcept { return horner_status_message(status); }
inline std::string_view version() noexcept { return horner_version(); }
inline std::string_view backend() noexcept { return horner_backend(); }
inline void set_threads(std::size_t count) noexcept { horner_set_threads(count); }
inline std::size_t threads() noexcept { return horner_threads(); }

// Values. The overloads for float and complex are templates only so that braced lists of plain
// numbers choose double.

inline double eval(input a, double x) noexcept { return horner_eval(a.data(), a.size(), x); }
inline double eval_fast(input a, double x) noexcept { return horner_eval_fast(a.data(), a.size(), x); }

// For arrays whose size the compiler knows. Static, since each file's flags decide what it is.
static inline double eval_inline(input a, double x) noexcept { return horner_eval_inline(a.data(), a.size(), x); }

// y is as long as x, and may be x.
inline void eval_many(input a, input x, output y) { detail::batch(horner_eval_many, a, x, y); }
template <int = 0> void eval_many(span<const float> a, span<const float> x, span<float> y) {
    detail::batch(horner_eval_many_f32, a, x, y);
}
inline void eval_many(input a, span<const complex> z, span<complex> w) {
    detail::batch(horner_eval_many_at_complex, a, z, w);
}
template <int = 0> void eval_many(span<const complex> a, span<const complex> z, span<complex> w) {
    detail::batch(horner_eval_many_complex, a, z, w);
}

template <class Points> using values = std::vector<std::decay_t<decltype(*std::data(std::declval<const Points &>()))>>;

template <class Coefficients = std::initializer_list<double>, class Points = std::initializer_list<double>>
values<Points> eval_many(const Coefficients &a, const Points &x) {
    values<Points> y(static_cast<std::size_t>(std::size(x)));
    eval_many(a, x, y);
    return y;
}

// eval also takes a range of points, with or without an output.
template <class Coefficients = std::initializer_list<double>, class Points = std::initializer_list<double>>
values<Points> eval(const Coefficients &a, const Points &x) {
    return eval_many(a, x);
}
template <class Coefficients = std::initializer_list<double>, class Points = std::initializer_list<double>,
          class Values>
void eval(const Coefficients &a, const Points &x, Values &&y) {
    eval_many(a, x, y);
}

// One complex point for real coefficients; and one point for float or complex coefficients.
template <class T> complex eval(input a, const std::complex<T> &z) {
    complex w = z;
    eval_many(a, span<const complex>(&w, 1), span<complex>(&w, 1));
    return w;
}
template <class Coefficients, class T = typename values<Coefficients>::value_type>
std::enable_if_t<!std::is_same_v<T, double>, T> eval(const Coefficients &a,
                                                     typename values<Coefficients>::value_type x) {
    eval_many(a, span<const T>(&x, 1), span<T>(&x, 1));
    return x;
}

// a[i * x.size() + j] multiplies x[j]^i.
inline void eval_each(input a, input x, output y) {
    const std::size_t len = x.size() > 0 ? a.size() / x.size() : 0;
    detail::require_length(detail::is_table(a.size(), len, x.size()) && y.size() == x.size());
    detail::check(horner_eval_each(a.data(), len, x.data(), x.size(), y.data()));
}
inline std::vector<double> eval_each(input a, input x) {
    return detail::made<double>(1, x.size(), [&](output y) { eval_each(a, x, y); });
}

// Accuracy

struct bounded {
    double value, bound;
};

inline double eval_accurate(input a, double x) noexcept {
    return horner_eval_accurate(a.data(), a.size(), x, nullptr);
}
inline bounded eval_bounded(input a, double x) noexcept {
    bounded result{};
    result.value = horner_eval_accurate(a.data(), a.size(), x, &result.bound);
    return result;
}
inline void eval_many_accurate(input a, input x, output y, output bounds = {}) {
    detail::require_length(y.size() == x.size());
    detail::check(horner_eval_many_accurate(a.data(), a.size(), x.data(), x.size(), y.data(),
                                            detail::optional(bounds, x.size())));
}
inline std::vector<double> eval_many_accurate(input a, input x) {
    return detail::made<double>(1, x.size(), [&](output y) { eval_many_accurate(a, x, y); });
}
inline double eval_exact(input a, double x) {
    double y;
    detail::check(horner_eval_exact(a.data(), a.size(), x, &y));
    return y;
}

// Division by x - x0. The quotient is one shorter than a, and the remainder is returned.

struct division {
    std::vector<double> quotient;
    double remainder;
};

#define HORNER_DIVISION(name, function)                                                          \
    inline double name(input a, double x0, output quotient) {                                    \
        return detail::division(function, a, x0, quotient);                                      \
    }                                                                                            \
    inline division name(input a, double x0) {                                                   \
        division result{std::vector<double>(detail::less_one(a.size())), 0};                     \
        result.remainder = name(a, x0, result.quotient);                                         \
        return result;                                                                           \
    }
HORNER_DIVISION(divide, horner_divide)
HORNER_DIVISION(divide_accurate, horner_divide_accurate)
#undef HORNER_DIVISION

inline void deflate(input a, double root, output quotient) {
    detail::require_length(quotient.size() == detail::less_one(a.size()));
    detail::check(horner_deflate(a.data(), a.size(), root, quotient.data()));
}
inline std::vector<double> deflate(input a, double root) {
    return detail::made<double>(1, detail::less_one(a.size()), [&](output q) { deflate(a, root, q); });
}

// Expansions about x0: as many orders as out holds, as many as asked for, or all.

#define HORNER_EXPANSION(name, function)                                                         \
    inline void name(input a, double x0, output out) {                                           \
        detail::check(function(a.data(), a.size(), x0, out.data(), out.size()));                 \
    }                                                                                            \
    inline std::vector<double> name(input a, double x0, std::size_t orders) {                    \
        return detail::made<double>(orders, 1, [&](output out) { name(a, x0, out); });           \
    }                                                                                            \
    inline std::vector<double> name(input a, double x0) { return name(a, x0, a.size()); }
HORNER_EXPANSION(taylor, horner_taylor)
HORNER_EXPANSION(derivs, horner_derivs)
HORNER_EXPANSION(taylor_accurate, horner_taylor_accurate)
HORNER_EXPANSION(derivs_accurate, horner_derivs_accurate)
#undef HORNER_EXPANSION

// The ALGOL procedure, with a[0..n] and r[0..k].
inline void algol(int n, input a, int k, output r, double x0, bool b) {
    detail::require_length(static_cast<std::size_t>(n) < a.size() && static_cast<std::size_t>(k) < r.size());
    detail::check(horner_algol(n, a.data(), k, r.data(), x0, b));
}

// out[k * x.size() + j] is the k-th derivative at x[j].
inline void derivs_many(input a, input x, std::size_t orders, output out) {
    detail::require_length(detail::is_table(out.size(), orders, x.size()));
    detail::check(horner_derivs_many(a.data(), a.size(), x.data(), x.size(), out.data(), orders));
}
inline std::vector<double> derivs_many(input a, input x, std::size_t orders) {
    return detail::made<double>(orders, x.size(), [&](output out) { derivs_many(a, x, orders, out); });
}

// Algebra

// out[k * a.size() + i] is entry i after pass k.
inline void table(input a, double x0, output out) {
    detail::require_length(detail::is_table(out.size(), a.size(), a.size()));
    detail::check(horner_table(a.data(), a.size(), x0, out.data()));
}
inline std::vector<double> table(input a, double x0) {
    return detail::made<double>(a.size(), a.size(), [&](output out) { table(a, x0, out); });
}

// Each has just the entries that the true degrees give it.
struct long_division {
    std::vector<double> quotient, remainder;
};

inline void long_divide(input a, input b, output quotient, output remainder) {
    detail::check(horner_long_divide(a.data(), a.size(), b.data(), b.size(), quotient.data(),
                                     quotient.size(), remainder.data(), remainder.size()));
}
inline long_division long_divide(input a, input b) {
    const auto true_size = [](input p) {
        std::size_t size = p.size();
        while (size > 0 && p.data()[size - 1] == 0) size--;
        return size;
    };
    const std::size_t size = true_size(a), degree = detail::less_one(true_size(b));
    long_division result{std::vector<double>(size > degree ? size - degree : 0), std::vector<double>(degree)};
    long_divide(a, b, result.quotient, result.remainder);
    return result;
}

inline std::size_t multiplicity(input a, double x0, double tolerance = 0) {
    std::size_t result;
    detail::check(horner_multiplicity(a.data(), a.size(), x0, tolerance, &result));
    return result;
}

struct factorisation {
    std::vector<rational_root> roots;
    std::vector<std::int64_t> cofactor; // without padding
};

// Returns the number of distinct roots. roots has room for a.size() - 1.
inline std::size_t rational_roots(span<const std::int64_t> a, span<rational_root> roots,
                                  span<std::int64_t> cofactor = {}) {
    std::size_t count;
    detail::require_length(roots.size() >= detail::less_one(a.size()));
    detail::check(horner_rational_roots(a.data(), a.size(), roots.data(), &count,
                                        detail::optional(cofactor, a.size())));
    return count;
}
inline factorisation rational_roots(span<const std::int64_t> a) {
    factorisation result{std::vector<rational_root>(a.size()), std::vector<std::int64_t>(a.size())};
    result.roots.resize(rational_roots(a, result.roots, result.cofactor));
    while (result.cofactor.back() == 0) result.cofactor.pop_back();
    return result;
}

// Matrices with leading dimensions, as in BLAS; and dense ones.
inline void eval_matrix(input a, input m, std::size_t order, std::size_t m_stride, output out,
                        std::size_t out_stride) {
    const auto fits = [order](std::size_t size, std::size_t stride) {
        return order == 0 || (stride >= order && size >= order && (size - order) / stride >= order - 1);
    };
    detail::require_length(fits(m.size(), m_stride) && fits(out.size(), out_stride));
    detail::check(horner_eval_matrix(a.data(), a.size(), m.data(), order, m_stride, out.data(), out_stride));
}
inline void eval_matrix(input a, input m, std::size_t order, output out) {
    detail::require_length(detail::is_table(m.size(), order, order) && out.size() == m.size());
    eval_matrix(a, m, order, order, out, order);
}
inline std::vector<double> eval_matrix(input a, input m, std::size_t order) {
    return detail::made<double>(1, m.size(), [&](output out) { eval_matrix(a, m, order, out); });
}

inline double from_digits(std::string_view text, std::uint32_t base) {
    double value;
    detail::check(horner_from_digits(text.data(), text.size(), base, &value));
    return value;
}

// Roots. These two return the true degree. z has room for a.size() - 1, and radii is as long as z.

inline std::size_t roots(input a, span<complex> z, output radii = {}) {
    return detail::solve(horner_roots, a, z, radii);
}
template <int = 0> std::size_t roots(span<const complex> a, span<complex> z, output radii = {}) {
    return detail::solve(horner_roots_complex, a, z, radii);
}

struct disks {
    std::vector<complex> roots;
    std::vector<double> radii;
};

template <class Coefficients = std::initializer_list<double>> disks roots_with_radii(const Coefficients &a) {
    disks result{std::vector<complex>(std::size(a)), std::vector<double>(std::size(a))};
    const std::size_t count = roots(a, result.roots, result.radii);
    result.roots.resize(count);
    result.radii.resize(count);
    return result;
}
template <class Coefficients = std::initializer_list<double>> std::vector<complex> roots(const Coefficients &a) {
    return roots_with_radii(a).roots;
}
template <class T> std::vector<complex> roots(std::initializer_list<std::complex<T>> a) {
    return roots_with_radii(a).roots;
}

} // namespace horner

#endif // HORNER_HPP
