// Matrices as arguments. C sees only memory, so shapes and storage orders are reconciled here.

namespace detail {

// That an array is exactly `outer` runs of `inner` elements.
template <class T> void require_table(span<T> array, std::size_t outer, std::size_t inner) {
    const std::size_t size = array.size();
    require_length(inner == 0 ? size == 0 : size % inner == 0 && size / inner == outer);
    if (array.layout().is_matrix() && array.layout().inner != inner) {
        fail(HORNER_ERROR_LENGTH, "a matrix has the wrong shape for its storage order");
    }
}

inline bool orders_differ(layout a, layout b) { return a.is_matrix() && b.is_matrix() && a.row_major != b.row_major; }

// That y has an entry for each of x's.
template <class X, class Y> void require_alike(span<X> x, span<Y> y) {
    require_length(y.size() == x.size());
    const layout a = x.layout(), b = y.layout();
    if (a.is_matrix() && b.is_matrix() && a.inner != (orders_differ(a, b) ? b.outer : b.inner)) {
        fail(HORNER_ERROR_LENGTH, "two matrices have different shapes");
    }
}

template <class T> void transpose_square(T *m, std::size_t order, std::size_t stride) {
    for (std::size_t i = 0; i < order; i++) {
        for (std::size_t j = 0; j < i; j++) std::swap(m[i * stride + j], m[j * stride + i]);
    }
}

// Writes a matrix in the other storage order.
template <class T> void transpose(const T *m, layout of_m, T *out) {
    for (std::size_t i = 0; i < of_m.outer; i++) {
        for (std::size_t j = 0; j < of_m.inner; j++) out[j * of_m.outer + i] = m[i * of_m.inner + j];
    }
}

// Puts y, which C has filled in the storage order of the points, into its own.
template <class T> void reorder(span<T> y, layout points) {
    if (!orders_differ(points, y.layout())) return;
    if (points.inner == points.outer) return transpose_square(y.data(), points.inner, points.inner);
    const std::vector<T> filled(y.data(), y.data() + y.size());
    transpose(filled.data(), points, y.data());
}

// Calls f(leading..., x, count, y), a C function with one result for each point.
template <class T, class F, class... Leading> void pointwise(span<const T> x, span<T> y, F f, Leading... leading) {
    require_alike(x, y);
    check(f(leading..., to_c(x.data()), x.size(), to_c(y.data())));
    reorder(y, x.layout());
}

template <class Range, class = void> inline constexpr bool has_strides = false;
template <class Range>
inline constexpr bool has_strides<Range, std::void_t<decltype(std::declval<const Range &>().outerStride()),
                                                     decltype(Range::IsRowMajor)>> = true;

// The memory of a matrix that may be a block of a larger one.
template <class T> struct block {
    span<T> memory; // from the first element to the last
    layout shape;
    std::size_t size;
    std::size_t stride; // 0 if there are no gaps

    // Whether it is a square of this order.
    bool is_square(std::size_t order) const {
        if (shape.is_matrix()) return shape.inner == order && shape.outer == order;
        return order == 0 ? size == 0 : size % order == 0 && size / order == order;
    }

    // Whether a square of this order and leading dimension stays within it, and out of its gaps.
    bool holds(std::size_t order, std::size_t leading) const {
        if (order == 0) return true;
        if (stride > 0 && order > 1 && (leading != stride || order > shape.inner)) return false;
        return leading >= order && memory.size() >= order && (memory.size() - order) / leading >= order - 1;
    }
};

template <class T, class Range> block<T> block_of(Range &range) {
    if constexpr (has_strides<std::remove_const_t<Range>>) {
        const layout shape = detail::layout_of(range, 0);
        if (shape.is_matrix() && range.innerStride() == 1 && range.outerStride() > range.innerSize()) {
            const auto stride = static_cast<std::size_t>(range.outerStride());
            const span<T> memory(range.data(), (shape.outer - 1) * stride + shape.inner);
            return {memory, shape, shape.outer * shape.inner, stride};
        }
    }
    const span<T> memory = range;
    return {memory, memory.layout(), memory.size(), 0};
}

} // namespace detail
