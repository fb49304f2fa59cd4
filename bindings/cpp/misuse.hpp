// Misuse. An array of the wrong kind selects an overload whose only job is to say so, once.

namespace detail {

template <class Arg, class = void> inline constexpr bool has_size = false;
template <class Arg>
inline constexpr bool has_size<Arg, std::void_t<decltype(std::size(std::declval<Arg &>()))>> = true;

template <class Arg, class = void> inline constexpr bool is_contiguous = false;
template <class Arg> inline constexpr bool is_contiguous<Arg, std::void_t<element<Arg>>> = true;

// Eigen's inner product has a size, but stands for a number.
template <class Arg> inline constexpr bool is_array = has_size<Arg> && !std::is_convertible_v<Arg, double>;

// Stands in for an argument in braces, or for one that was left out.
struct unseen {
    unseen() = default;
    unseen(std::initializer_list<complex>) {}
    template <class T> unseen(T *, std::size_t) {}
};

template <class Arg, class... Spans>
inline constexpr bool passes_as = std::is_same_v<Arg, unseen> || (std::is_convertible_v<Arg, Spans> || ...);

template <class Arg, class... Spans> inline constexpr bool is_misfit = is_array<Arg> && !passes_as<Arg, Spans...>;

// For a function of arrays of double. After the first, an array may also be an Other.
template <class Other, class First, class... Rest>
inline constexpr bool any_misfit = (is_misfit<First, input, output> || ... || is_misfit<Rest, input, output, Other>);
template <class... Args> using if_any_misfit = std::enable_if_t<any_misfit<Args...>, int>;
template <class... Args>
using if_any_not_complex = std::enable_if_t<(is_misfit<Args, span<const complex>> || ...), int>;

enum class wanted { real, real_or_complex, complex_only, matching, integer };

template <wanted elements, class... Args> [[noreturn]] void refuse() {
    constexpr bool contiguous = ((!is_array<Args> || is_contiguous<Args>) && ...);
    static_assert(contiguous, "horner: an array must be contiguous, as std::vector is; copy a list or an expression first");
    static_assert(!contiguous || elements != wanted::real, "horner: wrong element type: this array must hold double");
    static_assert(!contiguous || elements != wanted::real_or_complex,
                  "horner: wrong element type: coefficients must be double or std::complex<double>, roots "
                  "std::complex<double> and radii double, and no output may be const");
    static_assert(!contiguous || elements != wanted::complex_only,
                  "horner: wrong element type: this array must hold std::complex<double>");
    static_assert(!contiguous || elements != wanted::matching,
                  "horner: wrong element type: coefficients, points and output must all hold double, float or "
                  "std::complex<double>, or double at complex points, and the output may not be const");
    static_assert(!contiguous || elements != wanted::integer, "horner: wrong element type: this array must hold integers");
    std::abort();
}

} // namespace detail

#define HORNER_REFUSE(Result, name, Other) HORNER_REFUSE_AS(Result, name, Other, )
#define HORNER_REFUSE_AS(Result, name, Other, qualifier)                                         \
    template <class A = detail::unseen, class B = detail::unseen, class C = detail::unseen,      \
              class D = detail::unseen, class E = detail::unseen, class... Rest,                 \
              detail::if_any_misfit<Other, A, B, C, D, E, Rest...> = 0>                          \
    Result name(A &&, B && = {}, C && = {}, D && = {}, E && = {}, Rest &&...) qualifier {        \
        detail::refuse<detail::wanted::real, A, B, C, D, E, Rest...>();                          \
    }
