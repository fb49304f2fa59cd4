// Curves

// What coefficient k multiplies. t runs from -1 to 1 across a piece.
enum class form : horner_form {
    powers = HORNER_FORM_POWERS,       // x^k
    local = HORNER_FORM_LOCAL,         // (x - breaks[i])^k
    scaled = HORNER_FORM_SCALED,       // t^k
    chebyshev = HORNER_FORM_CHEBYSHEV, // T_k(t)
    legendre = HORNER_FORM_LEGENDRE,   // P_k(t)
};

// What a curve is beyond its first and last break.
enum class outside : horner_form { extend = 0, nan = HORNER_NAN_OUTSIDE };

// One or more polynomials laid end to end. It keeps a copy of its breaks and coefficients.
class curve {
  public:
    // Piece i has the coefficients a[i * len + k], where len is a.size() / (breaks.size() - 1).
    curve(horner::form basis, input breaks, input a, horner::outside beyond = horner::outside::extend)
        : form_(basis), outside_(beyond), breaks_(breaks.data(), breaks.data() + breaks.size()),
          a_(a.data(), a.data() + a.size()), len_(pieces() > 0 ? a.size() / pieces() : 0) {
        detail::require_length(pieces() > 0);
        detail::require_table(a, pieces(), len_);
        // A batch checks the form and all the breaks, as one point does not.
        (*this)(input(), output());
    }
    // One piece, on [-1, 1].
    curve(horner::form basis, input a, horner::outside beyond = horner::outside::extend)
        : curve(basis, {-1.0, 1.0}, a, beyond) {}
    template <class A = detail::unseen, class B = detail::unseen, detail::if_any_misfit<input, A, B> = 0>
    curve(horner::form, A &&, B && = {}, horner::outside = {}) {
        detail::refuse<detail::wanted::real, A, B>();
    }

    double operator()(double x) const noexcept {
        return horner_curve_eval(code(), breaks_.data(), pieces(), a_.data(), len_, x);
    }
    // y is as long as x, and may be x.
    void operator()(input x, output y) const {
        detail::pointwise(x, y, horner_curve_eval_many, code(), breaks_.data(), pieces(), a_.data(), len_);
    }
    std::vector<double> operator()(input x) const {
        return detail::made<double>(1, x.size(), [&](output y) { (*this)(x, y); });
    }
    template <class X = detail::unseen, class Y = detail::unseen, detail::if_any_misfit<input, X, Y> = 0>
    std::vector<double> operator()(X &&, Y && = {}) const {
        detail::refuse<detail::wanted::real, X, Y>();
    }

    curve derivative() const { return derived(form_, detail::less_one(len_), horner_curve_derivative); }
    // The integral from x0.
    curve integral(double x0) const { return derived(form_, len_ + 1, horner_curve_integral, x0); }
    // The same curve in another form, each coefficient correctly rounded.
    curve convert(horner::form to) const {
        return derived(to, len_, horner_curve_convert, static_cast<horner_form>(to));
    }

    horner::form form() const noexcept { return form_; }
    horner::outside outside() const noexcept { return outside_; }
    const std::vector<double> &breaks() const noexcept { return breaks_; }
    const std::vector<double> &coefficients() const noexcept { return a_; }
    std::size_t pieces() const noexcept { return detail::less_one(breaks_.size()); }
    // The number of coefficients in each piece.
    std::size_t len() const noexcept { return len_; }

  private:
    curve(const curve &like, horner::form basis, std::vector<double> a, std::size_t length)
        : form_(basis), outside_(like.outside_), breaks_(like.breaks_), a_(std::move(a)), len_(length) {}

    horner_form code() const noexcept { return static_cast<horner_form>(form_) | static_cast<horner_form>(outside_); }

    // The curve on the same breaks whose coefficients f writes.
    template <class F, class... Extra> curve derived(horner::form basis, std::size_t length, F f, Extra... extra) const {
        const auto fill = [&](output out) {
            detail::check(f(code(), breaks_.data(), pieces(), a_.data(), len_, extra..., out.data()));
        };
        return curve(*this, basis, detail::made<double>(pieces(), length, fill), length);
    }

    horner::form form_;
    horner::outside outside_;
    std::vector<double> breaks_, a_;
    std::size_t len_;
};

// Ratios: p(x) / q(x), where only the quotient can overflow or underflow. y may be x.

inline void ratio_eval_many(input p, input q, input x, output y) {
    detail::pointwise(x, y, horner_ratio_eval_many, p.data(), p.size(), q.data(), q.size());
}
inline void ratio_eval_many(input p, input q, span<const complex> z, span<complex> w) {
    detail::pointwise(z, w, horner_ratio_eval_many_at_complex, p.data(), p.size(), q.data(), q.size());
}
inline std::vector<double> ratio_eval_many(input p, input q, input x) {
    return detail::made<double>(1, x.size(), [&](output y) { ratio_eval_many(p, q, x, y); });
}
template <int = 0> std::vector<complex> ratio_eval_many(input p, input q, span<const complex> z) {
    return detail::made<complex>(1, z.size(), [&](span<complex> w) { ratio_eval_many(p, q, z, w); });
}
HORNER_REFUSE(std::vector<double>, ratio_eval_many, span<const complex>)

// The zero polynomial for q fails here too, where C gives NaN.
inline double ratio_eval(input p, input q, double x) {
    const double y = horner_ratio_eval(p.data(), p.size(), q.data(), q.size(), x);
    if (std::isnan(y)) ratio_eval_many(p, q, input(), output());
    return y;
}
template <class T> complex ratio_eval(input p, input q, const std::complex<T> &z) {
    complex w = z;
    ratio_eval_many(p, q, span<const complex>(&w, 1), span<complex>(&w, 1));
    return w;
}
HORNER_REFUSE(double, ratio_eval, input)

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
