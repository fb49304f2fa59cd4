// Algebra

inline void deflate(input a, double root, output quotient) {
    detail::require_length(quotient.size() == detail::less_one(a.size()));
    detail::check(horner_deflate(a.data(), a.size(), root, quotient.data()));
}
inline std::vector<double> deflate(input a, double root) {
    return detail::made<double>(1, detail::less_one(a.size()), [&](output q) { deflate(a, root, q); });
}
HORNER_REFUSE(std::vector<double>, deflate, input)

// out[k * a.size() + i] is entry i after pass k.
inline void table(input a, double x0, output out) {
    detail::require_table(out, a.size(), a.size());
    detail::check(horner_table(a.data(), a.size(), x0, out.data()));
}
inline std::vector<double> table(input a, double x0) {
    return detail::made<double>(a.size(), a.size(), [&](output out) { table(a, x0, out); });
}
HORNER_REFUSE(std::vector<double>, table, input)

namespace detail {

inline std::size_t product_len(std::size_t a, std::size_t b) { return a > 0 && b > 0 ? a + b - 1 : 0; }

} // namespace detail

// out has a.size() + b.size() - 1 entries, and none if either has none.
inline void multiply(input a, input b, output out) {
    detail::require_length(out.size() == detail::product_len(a.size(), b.size()));
    detail::check(horner_multiply(a.data(), a.size(), b.data(), b.size(), out.data()));
}
inline std::vector<double> multiply(input a, input b) {
    return detail::made<double>(1, detail::product_len(a.size(), b.size()), [&](output out) { multiply(a, b, out); });
}
HORNER_REFUSE(std::vector<double>, multiply, input)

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
HORNER_REFUSE(long_division, long_divide, input)

inline std::size_t multiplicity(input a, double x0, double tolerance = 0) {
    std::size_t result;
    detail::check(horner_multiplicity(a.data(), a.size(), x0, tolerance, &result));
    return result;
}

using rational_root = horner_rational_root;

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

namespace detail {

template <class Range> using if_other_integers = std::enable_if_t<is_misfit<Range, span<const std::int64_t>>, int>;

template <class Range> constexpr bool holds_integers() {
    if constexpr (is_contiguous<Range>) return std::is_integral_v<element<Range>>;
    else return false;
}

template <class Range> std::vector<std::int64_t> as_int64(Range &range) {
    if constexpr (holds_integers<Range>()) {
        const span<element<Range>> a = range;
        return made<std::int64_t>(1, a.size(), [&](span<std::int64_t> out) {
            for (std::size_t i = 0; i < a.size(); i++) {
                const auto wide = a.data()[i];
                const auto narrow = out.data()[i] = static_cast<std::int64_t>(wide);
                const bool kept = static_cast<std::remove_const_t<decltype(wide)>>(narrow) == wide && (narrow > 0) == (wide > 0);
                check(kept ? HORNER_OK : HORNER_ERROR_OVERFLOW);
            }
        });
    } else {
        refuse<wanted::integer, Range>();
    }
}

} // namespace detail

// Other integers are copied, and one outside std::int64_t is HORNER_ERROR_OVERFLOW.
template <class Range, detail::if_other_integers<Range> = 0>
std::size_t rational_roots(Range &&a, span<rational_root> roots, span<std::int64_t> cofactor = {}) {
    return rational_roots(detail::as_int64(a), roots, cofactor);
}
template <class Range, detail::if_other_integers<Range> = 0> factorisation rational_roots(Range &&a) {
    return rational_roots(detail::as_int64(a));
}

namespace detail {

inline void eval_block(input a, block<const double> m, std::size_t order, std::size_t m_stride, block<double> out,
                       std::size_t out_stride) {
    require_length(m.holds(order, m_stride) && out.holds(order, out_stride));
    check(horner_eval_matrix(a.data(), a.size(), m.memory.data(), order, m_stride, out.memory.data(), out_stride));
    // The polynomial of the transpose is the transpose of the polynomial.
    if (orders_differ(m.shape, out.shape)) transpose_square(out.memory.data(), order, out_stride);
}

inline void eval_square(input a, block<const double> m, std::size_t order, block<double> out) {
    require_length(m.is_square(order) && out.is_square(order));
    eval_block(a, m, order, m.stride > 0 ? m.stride : order, out, out.stride > 0 ? out.stride : order);
}

template <class Matrix, class Out>
using if_either_has_strides =
    std::enable_if_t<(has_strides<Matrix> || has_strides<std::remove_reference_t<Out>>) &&
                         passes_as<const Matrix &, input> && passes_as<Out &, output>,
                     int>;

} // namespace detail

// Matrices with leading dimensions, as in BLAS; and whole ones.
inline void eval_matrix(input a, input m, std::size_t order, std::size_t m_stride, output out,
                        std::size_t out_stride) {
    detail::eval_block(a, detail::block_of<const double>(m), order, m_stride, detail::block_of<double>(out), out_stride);
}
inline void eval_matrix(input a, input m, std::size_t order, output out) {
    detail::eval_square(a, detail::block_of<const double>(m), order, detail::block_of<double>(out));
}
inline std::vector<double> eval_matrix(input a, input m, std::size_t order) {
    return detail::made<double>(1, m.size(), [&](output out) { eval_matrix(a, m, order, out); });
}

// The same for Eigen's matrices, which may be blocks of larger ones.
template <class Matrix = input, class Out = output, detail::if_either_has_strides<Matrix, Out> = 0>
void eval_matrix(input a, const Matrix &m, std::size_t order, std::size_t m_stride, Out &&out,
                 std::size_t out_stride) {
    detail::eval_block(a, detail::block_of<const double>(m), order, m_stride, detail::block_of<double>(out), out_stride);
}
template <class Matrix = input, class Out = output, detail::if_either_has_strides<Matrix, Out> = 0>
void eval_matrix(input a, const Matrix &m, std::size_t order, Out &&out) {
    detail::eval_square(a, detail::block_of<const double>(m), order, detail::block_of<double>(out));
}
template <class Matrix, detail::if_either_has_strides<Matrix, output> = 0>
std::vector<double> eval_matrix(input a, const Matrix &m, std::size_t order) {
    return detail::made<double>(1, static_cast<std::size_t>(m.size()), [&](output out) { eval_matrix(a, m, order, out); });
}
HORNER_REFUSE(std::vector<double>, eval_matrix, input)

inline double from_digits(std::string_view text, std::uint32_t base) {
    double value;
    detail::check(horner_from_digits(text.data(), text.size(), base, &value));
    return value;
}
