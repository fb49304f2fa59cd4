// Arrays

template <class T> class span;

namespace detail {

template <class Range> constexpr auto data_of(Range &range, int) -> decltype(std::data(range)) {
    return std::data(range);
}
// std::valarray is contiguous without a data(). Its expressions are not, and yield no reference.
template <class Range> auto data_of(Range &range, long) -> decltype((void)range.cshift(0), &range[0]) {
    return range.size() > 0 ? &range[0] : nullptr;
}
template <class Range> using element = std::remove_pointer_t<decltype(detail::data_of(std::declval<Range &>(), 0))>;

// Eigen's rows and blocks have data() and size() too, though their elements may lie apart.
template <class Range> auto is_dense(const Range &range, int) -> decltype(range.innerStride(), true) {
    return range.size() <= 1 || (range.innerStride() == 1 &&
                                 (range.outerSize() == 1 || range.outerStride() == range.innerSize()));
}
template <class Range> constexpr bool is_dense(const Range &, long) { return true; }

// A matrix lies in memory as `outer` runs of `inner` elements. Both are 0 for an array whose
// elements have only one order, such as a single row or column.
struct layout {
    std::size_t inner = 0, outer = 0;
    bool row_major = false;

    constexpr bool is_matrix() const { return inner > 0; }
};

template <class Range> auto layout_of(const Range &range, int) -> decltype(range.innerSize(), void(Range::IsRowMajor), layout{}) {
    const auto inner = static_cast<std::size_t>(range.innerSize()), outer = static_cast<std::size_t>(range.outerSize());
    return inner > 1 && outer > 1 ? layout{inner, outer, Range::IsRowMajor != 0} : layout{};
}
template <class T> constexpr layout layout_of(const span<T> &array, int) { return array.layout(); }
template <class Range> constexpr layout layout_of(const Range &, long) { return {}; }

} // namespace detail

// A pointer and a length, made from any contiguous range. It owns nothing and is meant for
// parameters: one made from a braced list dangles at the end of the statement.
template <class T> class span {
  public:
    constexpr span() noexcept = default;
    constexpr span(T *data, std::size_t size) noexcept : data_(data), size_(size) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<detail::element<Range> (*)[], T (*)[]>>>
    constexpr span(Range &&range)
        : data_(detail::data_of(range, 0)), size_(static_cast<std::size_t>(std::size(range))),
          layout_(detail::layout_of(range, 0)) {
        if (!detail::is_dense(range, 0)) detail::fail_on_stride();
    }
    template <class U = T, class = std::enable_if_t<std::is_const_v<U>>>
    constexpr span(std::initializer_list<std::remove_const_t<T>> list) noexcept
        : span(std::data(list), list.size()) {}

    constexpr T *data() const noexcept { return data_; }
    constexpr std::size_t size() const noexcept { return size_; }
    constexpr detail::layout layout() const noexcept { return layout_; }

  private:
    T *data_ = nullptr;
    std::size_t size_ = 0;
    detail::layout layout_;
};

using input = span<const double>;
using output = span<double>;

namespace detail {

// Braces have no type for a template to deduce. These two parameters take nothing else, so that an
// overload which is there for braces competes for no other argument.

// {pointer, size}
template <class T> struct pointed {
    template <class U, class = std::enable_if_t<std::is_same_v<const U, const T>>>
    pointed(U *data, std::size_t size) : array(data, size) {}
    span<const T> array;
};

// {pointer, size}, or a list of complex numbers.
struct braced_complex : pointed<complex> {
    using pointed::pointed;
    braced_complex(std::initializer_list<complex> list) : pointed(std::data(list), list.size()) {}
};

inline constexpr double infinity = std::numeric_limits<double>::infinity();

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

} // namespace detail
