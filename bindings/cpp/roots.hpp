// Roots

struct disks {
    std::vector<complex> roots;
    std::vector<double> radii;
};

namespace detail {

template <class F, class C> std::size_t solve(F f, span<const C> a, span<complex> roots, output radii) {
    std::size_t count;
    require_length(roots.size() >= less_one(a.size()));
    check(f(to_c(a.data()), a.size(), to_c(roots.data()), optional(radii, roots.size()), &count));
    return count;
}

} // namespace detail

// These two return the true degree. z has room for a.size() - 1, and radii is as long as z.

inline std::size_t roots(input a, span<complex> z, output radii = {}) {
    return detail::solve(horner_roots, a, z, radii);
}
template <int = 0> std::size_t roots(span<const complex> a, span<complex> z, output radii = {}) {
    return detail::solve(horner_roots_complex, a, z, radii);
}

namespace detail {

template <class Coefficients> disks disks_of(const Coefficients &a) {
    if constexpr (passes_as<const Coefficients &, input, span<const complex>>) {
        const auto size = static_cast<std::size_t>(std::size(a));
        disks result{std::vector<complex>(size), std::vector<double>(size)};
        const std::size_t count = horner::roots(a, result.roots, result.radii);
        result.roots.resize(count);
        result.radii.resize(count);
        return result;
    } else {
        refuse<wanted::real_or_complex, const Coefficients>();
    }
}

} // namespace detail

template <class Coefficients = std::initializer_list<double>> disks roots_with_radii(const Coefficients &a) {
    return detail::disks_of(a);
}
inline disks roots_with_radii(detail::pointed<double> a) { return detail::disks_of(a.array); }
inline disks roots_with_radii(detail::braced_complex a) { return detail::disks_of(a.array); }

template <class Coefficients = std::initializer_list<double>> std::vector<complex> roots(const Coefficients &a) {
    return detail::disks_of(a).roots;
}
inline std::vector<complex> roots(detail::pointed<double> a) { return detail::disks_of(a.array).roots; }
inline std::vector<complex> roots(detail::braced_complex a) { return detail::disks_of(a.array).roots; }
template <class T> std::vector<complex> roots(std::initializer_list<std::complex<T>> a) {
    return detail::disks_of(a).roots;
}

template <class A = detail::unseen, class Z = detail::unseen, class R = detail::unseen,
          std::enable_if_t<detail::is_misfit<A, input, span<const complex>> || detail::is_misfit<Z, span<complex>> ||
                               detail::is_misfit<R, output>,
                           int> = 0>
std::size_t roots(A &&, Z &&, R && = {}) {
    detail::refuse<detail::wanted::real_or_complex, A, Z, R>();
}

// The real roots in [lo, hi]. This one returns their number; roots has room for a.size() - 1.
inline std::size_t real_roots(input a, double lo, double hi, output roots) {
    std::size_t count;
    detail::require_length(roots.size() >= detail::less_one(a.size()));
    detail::check(horner_real_roots(a.data(), a.size(), lo, hi, roots.data(), &count));
    return count;
}
inline std::vector<double> real_roots(input a, double lo = -detail::infinity, double hi = detail::infinity) {
    std::vector<double> result(detail::less_one(a.size()));
    result.resize(real_roots(a, lo, hi, result));
    return result;
}
HORNER_REFUSE(std::vector<double>, real_roots, input)

// roots[k * count + j] is root k of polynomial j, or NaN. counts[j] is their number, or minus a status.
struct root_table {
    std::vector<double> roots;
    std::vector<std::int32_t> counts;
};

// a[i * count + j] multiplies x^i in polynomial j. One bad polynomial does not throw.
inline void real_roots_each(input a, std::size_t count, double lo, double hi, output roots,
                            span<std::int32_t> counts) {
    const std::size_t len = count > 0 ? a.size() / count : 0;
    detail::require_table(a, len, count);
    detail::require_table(roots, detail::less_one(len), count);
    detail::require_length(counts.size() == count);
    detail::check(horner_real_roots_each(a.data(), len, count, lo, hi, roots.data(), counts.data()));
}
inline root_table real_roots_each(input a, std::size_t count, double lo = -detail::infinity,
                                  double hi = detail::infinity) {
    detail::require_length(count <= a.size());
    root_table result{std::vector<double>(a.size() - count), std::vector<std::int32_t>(count)};
    real_roots_each(a, count, lo, hi, result.roots, result.counts);
    return result;
}
HORNER_REFUSE(root_table, real_roots_each, span<std::int32_t>)

// The least solution of p(x) = y in [lo, hi], or NaN. x is as long as y, and may be y.
inline void invert_many(input a, double lo, double hi, input y, output x) {
    detail::pointwise(y, x, horner_invert_many, a.data(), a.size(), lo, hi);
}
inline std::vector<double> invert_many(input a, double lo, double hi, input y) {
    return detail::made<double>(1, y.size(), [&](output x) { invert_many(a, lo, hi, y, x); });
}
HORNER_REFUSE(std::vector<double>, invert_many, input)

inline double invert(input a, double lo, double hi, double y) {
    invert_many(a, lo, hi, {&y, 1}, {&y, 1});
    return y;
}
HORNER_REFUSE(double, invert, input)

// A polynomial for each y, laid out as in eval_each. x may be y, and an empty y stands for zeros.
inline void invert_each(input a, double lo, double hi, input y, output x) {
    const std::size_t len = x.size() > 0 ? a.size() / x.size() : 0;
    detail::require_table(a, len, x.size());
    if (y.size() > 0) return detail::pointwise(y, x, horner_invert_each, a.data(), len, lo, hi);
    detail::check(horner_invert_each(a.data(), len, lo, hi, nullptr, x.size(), x.data()));
}
inline std::vector<double> invert_each(input a, double lo, double hi, input y) {
    return detail::made<double>(1, y.size(), [&](output x) { invert_each(a, lo, hi, y, x); });
}
HORNER_REFUSE(std::vector<double>, invert_each, input)
