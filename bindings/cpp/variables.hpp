// Two and three variables. out is as long as each array of points, and may be x.

namespace detail {

// An array as C must see it: in the storage order `wanted`, and so a copy if it has the other.
class ordered {
  public:
    ordered(input array, layout wanted_layout) : array_(array) {
        if (!orders_differ(wanted_layout, array.layout())) return;
        copy_.resize(array.size());
        transpose(array.data(), array.layout(), copy_.data());
    }
    const double *data() const { return copy_.empty() ? array_.data() : copy_.data(); }

  private:
    input array_;
    std::vector<double> copy_;
};

// The layout that arrays of one shape are brought to: that of the first matrix among them.
inline layout common_layout(std::initializer_list<input> arrays) {
    input model = *arrays.begin();
    for (const input &array : arrays) {
        require_alike(model, array);
        if (!model.layout().is_matrix()) model = array;
    }
    return model.layout();
}

} // namespace detail

// a[i * y_len + j] multiplies x^i y^j; so does a(i, j) of a matrix, in either storage order.
inline void eval_many_2d(input a, std::size_t x_len, std::size_t y_len, input x, input y, output out) {
    const bool by_columns = a.layout().is_matrix() && !a.layout().row_major;
    detail::require_table(a, by_columns ? y_len : x_len, by_columns ? x_len : y_len);
    const detail::layout points = detail::common_layout({x, y, out});
    const detail::ordered rows(a, {y_len, x_len, true}), ys(y, points);
    detail::check(horner_eval_many_2d(rows.data(), x_len, y_len, x.data(), ys.data(), x.size(), out.data()));
    detail::reorder(out, points);
}
inline std::vector<double> eval_many_2d(input a, std::size_t x_len, std::size_t y_len, input x, input y) {
    return detail::made<double>(1, x.size(), [&](output out) { eval_many_2d(a, x_len, y_len, x, y, out); });
}
HORNER_REFUSE(std::vector<double>, eval_many_2d, input)

// a[(i * y_len + j) * z_len + k] multiplies x^i y^j z^k.
inline void eval_many_3d(input a, std::size_t x_len, std::size_t y_len, std::size_t z_len, input x, input y,
                         input z, output out) {
    const input flat(a.data(), a.size());
    const std::size_t plane = x_len > 0 ? a.size() / x_len : 0;
    detail::require_table(flat, x_len, plane);
    if (x_len > 0) detail::require_table(input(a.data(), plane), y_len, z_len);
    const detail::layout points = detail::common_layout({x, y, z, out});
    const detail::ordered ys(y, points), zs(z, points);
    detail::check(horner_eval_many_3d(a.data(), x_len, y_len, z_len, x.data(), ys.data(), zs.data(), x.size(), out.data()));
    detail::reorder(out, points);
}
inline std::vector<double> eval_many_3d(input a, std::size_t x_len, std::size_t y_len, std::size_t z_len, input x,
                                        input y, input z) {
    return detail::made<double>(1, x.size(), [&](output out) { eval_many_3d(a, x_len, y_len, z_len, x, y, z, out); });
}
HORNER_REFUSE(std::vector<double>, eval_many_3d, input)
