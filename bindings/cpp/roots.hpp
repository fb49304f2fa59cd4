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
