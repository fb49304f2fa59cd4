// Values. Where braces would fit several overloads, the less likely ones are templates, which lose
// a tie: so a list of plain numbers is a list of doubles.

inline double eval(input a, double x) noexcept { return horner_eval(a.data(), a.size(), x); }
inline double eval_fast(input a, double x) noexcept { return horner_eval_fast(a.data(), a.size(), x); }

// For arrays whose size the compiler knows. Static, since each file's flags decide what it is.
static inline double eval_inline(input a, double x) noexcept { return horner_eval_inline(a.data(), a.size(), x); }
HORNER_REFUSE(double, eval_inline, input)

// y is as long as x, and may be x.
#define HORNER_INTO(name)                                                                        \
    inline void name(input a, input x, output y) {                                               \
        detail::pointwise(x, y, horner_eval_many, a.data(), a.size());                           \
    }                                                                                            \
    template <int = 0> void name(span<const float> a, span<const float> x, span<float> y) {      \
        detail::pointwise(x, y, horner_eval_many_f32, a.data(), a.size());                       \
    }                                                                                            \
    inline void name(input a, span<const complex> z, span<complex> w) {                          \
        detail::pointwise(z, w, horner_eval_many_at_complex, a.data(), a.size());                \
    }                                                                                            \
    template <int = 0> void name(span<const complex> a, span<const complex> z, span<complex> w) { \
        detail::pointwise(z, w, horner_eval_many_complex, detail::to_c(a.data()), a.size());     \
    }
HORNER_INTO(eval_many)
HORNER_INTO(eval)

template <class Points> using values = std::vector<std::remove_cv_t<detail::element<const Points>>>;

namespace detail {

// Whether the arguments suit points of type T.
template <class T, class Coefficients, class Points, class Values>
inline constexpr bool suit =
    (passes_as<Coefficients, span<const T>> || (std::is_same_v<T, complex> && passes_as<Coefficients, input>)) &&
    !is_misfit<Points, span<const T>> && passes_as<Values, span<T>>;

template <class Coefficients, class Points, class Values = unseen>
inline constexpr bool match = suit<double, Coefficients, Points, Values> || suit<float, Coefficients, Points, Values> ||
                              suit<complex, Coefficients, Points, Values>;

template <class T, class Coefficients> std::vector<T> values_at(const Coefficients &a, span<const T> x) {
    return made<T>(1, x.size(), [&](span<T> y) { horner::eval_many(a, x, y); });
}

template <class T, class Coefficients> T value_at(const Coefficients &a, T x) {
    horner::eval_many(a, span<const T>(&x, 1), span<T>(&x, 1));
    return x;
}

} // namespace detail

// The values in a new vector: first for arrays that have a type, then for those in braces.
#define HORNER_BY_VALUE(name)                                                                    \
    template <class Coefficients = std::initializer_list<double>, class Points = std::initializer_list<double>, \
              std::enable_if_t<detail::match<const Coefficients &, const Points &>, int> = 0>    \
    values<Points> name(const Coefficients &a, const Points &x) {                                \
        return detail::values_at<typename values<Points>::value_type>(a, x);                     \
    }                                                                                            \
    inline std::vector<double> name(input a, input x) { return detail::values_at(a, x); }        \
    template <int = 0> std::vector<float> name(span<const float> a, span<const float> x) {       \
        return detail::values_at(a, x);                                                          \
    }                                                                                            \
    template <class Coefficients = std::initializer_list<double>,                                \
              std::enable_if_t<detail::passes_as<const Coefficients &, input, span<const complex>>, int> = 0> \
    std::vector<complex> name(const Coefficients &a, detail::braced_complex z) {                 \
        return detail::values_at(a, z.array);                                                    \
    }                                                                                            \
    template <int = 0> std::vector<complex> name(detail::pointed<double> a, span<const complex> z) { \
        return detail::values_at(a.array, z);                                                    \
    }                                                                                            \
    template <int = 0> std::vector<complex> name(detail::braced_complex a, span<const complex> z) { \
        return detail::values_at(a.array, z);                                                    \
    }                                                                                            \
    template <class A = detail::unseen, class X = detail::unseen, class Y = detail::unseen,      \
              std::enable_if_t<!detail::match<A, X, Y>, int> = 0>                                \
    std::conditional_t<std::is_arithmetic_v<std::decay_t<X>>, double, std::vector<double>>       \
    name(A &&, X &&, Y && = {}) {                                                                \
        detail::refuse<detail::wanted::matching, A, X, Y>();                                     \
    }
HORNER_BY_VALUE(eval_many)
HORNER_BY_VALUE(eval)

template <class Coefficients, class Points, class Values,
          std::enable_if_t<detail::match<const Coefficients &, const Points &, Values &>, int> = 0>
void eval(const Coefficients &a, const Points &x, Values &&y) {
    horner::eval_many(a, x, y);
}

// One complex point for real coefficients; and one point for float or complex coefficients.
template <class T> complex eval(input a, const std::complex<T> &z) { return detail::value_at<complex>(a, z); }
template <class Coefficients, class T = typename values<Coefficients>::value_type>
std::enable_if_t<std::is_same_v<T, float> || std::is_same_v<T, complex>, T>
eval(const Coefficients &a, typename values<Coefficients>::value_type x) {
    return detail::value_at(a, x);
}

// The same for coefficients in braces.
template <class T> complex eval(std::initializer_list<double> a, const std::complex<T> &z) {
    return detail::value_at<complex>(input(a), z);
}
template <class T> complex eval(detail::braced_complex a, const std::complex<T> &z) {
    return detail::value_at<complex>(a.array, z);
}
template <int = 0> complex eval(detail::braced_complex a, double x) { return detail::value_at<complex>(a.array, x); }
template <int = 0> float eval(detail::pointed<float> a, float x) { return detail::value_at(a.array, x); }

// a[i * x.size() + j] multiplies x[j]^i.
inline void eval_each(input a, input x, output y) {
    const std::size_t len = x.size() > 0 ? a.size() / x.size() : 0;
    detail::require_table(a, len, x.size());
    detail::pointwise(x, y, horner_eval_each, a.data(), len);
}
inline std::vector<double> eval_each(input a, input x) {
    return detail::made<double>(1, x.size(), [&](output y) { eval_each(a, x, y); });
}
HORNER_REFUSE(std::vector<double>, eval_each, input)

// Division by x - x0. The quotient is one shorter than a, and the remainder is returned.

struct division {
    std::vector<double> quotient;
    double remainder;
};

#define HORNER_DIVISION(name, function)                                                          \
    inline double name(input a, double x0, output quotient) {                                    \
        double remainder;                                                                        \
        detail::require_length(quotient.size() == detail::less_one(a.size()));                   \
        detail::check(function(a.data(), a.size(), x0, quotient.data(), &remainder));            \
        return remainder;                                                                        \
    }                                                                                            \
    inline division name(input a, double x0) {                                                   \
        division result{std::vector<double>(detail::less_one(a.size())), 0};                     \
        result.remainder = name(a, x0, result.quotient);                                         \
        return result;                                                                           \
    }                                                                                            \
    HORNER_REFUSE(division, name, input)
HORNER_DIVISION(divide, horner_divide)

// Expansions about x0: as many orders as out holds, as many as asked for, or all.

#define HORNER_EXPANSION(name, function)                                                         \
    inline void name(input a, double x0, output out) {                                           \
        detail::check(function(a.data(), a.size(), x0, out.data(), out.size()));                 \
    }                                                                                            \
    inline std::vector<double> name(input a, double x0, std::size_t orders) {                    \
        return detail::made<double>(orders, 1, [&](output out) { name(a, x0, out); });           \
    }                                                                                            \
    inline std::vector<double> name(input a, double x0) { return name(a, x0, a.size()); }   \
    HORNER_REFUSE(std::vector<double>, name, input)
HORNER_EXPANSION(taylor, horner_taylor)
HORNER_EXPANSION(derivs, horner_derivs)

// The ALGOL procedure, with a[0..n] and r[0..k].
inline void algol(int n, input a, int k, output r, double x0, bool b) {
    detail::require_length(static_cast<std::size_t>(n) < a.size() && static_cast<std::size_t>(k) < r.size());
    detail::check(horner_algol(n, a.data(), k, r.data(), x0, b));
}

// out[k * x.size() + j] is the k-th derivative at x[j].
inline void derivs_many(input a, input x, std::size_t orders, output out) {
    detail::require_table(out, orders, x.size());
    detail::check(horner_derivs_many(a.data(), a.size(), x.data(), x.size(), out.data(), orders));
}
inline std::vector<double> derivs_many(input a, input x, std::size_t orders) {
    return detail::made<double>(orders, x.size(), [&](output out) { derivs_many(a, x, orders, out); });
}
HORNER_REFUSE(std::vector<double>, derivs_many, input)
