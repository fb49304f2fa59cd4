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
enum class outside : horner_form {
    extend = 0,                   // the end pieces go on
    nan = HORNER_NAN_OUTSIDE,     // NaN
    clamp = HORNER_CLAMP_OUTSIDE, // the value at the nearer end
    periodic = HORNER_PERIODIC,   // the curve repeats
};

struct curve_piece {
    double lo, hi;
    std::vector<double> coefficients;
};

struct extremum {
    double x, y;
};
struct extremes {
    extremum least, greatest;
};

namespace detail {

inline horner_form code(form basis, outside beyond) noexcept {
    return static_cast<horner_form>(basis) | static_cast<horner_form>(beyond);
}

// One curve or a stack, as C takes it.
struct stacked {
    horner_form form;
    const double *breaks;
    std::size_t pieces;
    const double *a;
    std::size_t len, curves;

    void derivs(double x, output out, std::size_t orders, std::size_t *piece) const {
        check(horner_curve_derivs(form, breaks, pieces, a, len, curves, x, out.data(), orders, piece));
    }
    // out is a table with a row for each order of each curve.
    void derivs_many(input x, std::size_t orders, output out) const {
        require_table(out, rows(orders), x.size());
        check(horner_curve_derivs_many(form, breaks, pieces, a, len, curves, x.data(), x.size(), out.data(), orders));
    }
    std::vector<double> derivs_many(input x, std::size_t orders) const {
        return made<double>(rows(orders), x.size(), [&](output out) { derivs_many(x, orders, out); });
    }
    std::size_t rows(std::size_t orders) const {
        require_length(orders <= (std::numeric_limits<std::size_t>::max)() / curves);
        return orders * curves;
    }
};

} // namespace detail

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

    // The value and the derivatives at x, as many as out holds. piece is a guess at the piece's
    // index going in, and the index coming out.
    void derivs(double x, output out) const { view().derivs(x, out, out.size(), nullptr); }
    void derivs(double x, output out, std::size_t &piece) const { view().derivs(x, out, out.size(), &piece); }
    std::vector<double> derivs(double x, std::size_t orders) const {
        return detail::made<double>(orders, 1, [&](output out) { derivs(x, out); });
    }
    HORNER_REFUSE_AS(std::vector<double>, derivs, input, const)
    // out[k * x.size() + j] is the k-th derivative at x[j].
    void derivs_many(input x, std::size_t orders, output out) const { view().derivs_many(x, orders, out); }
    std::vector<double> derivs_many(input x, std::size_t orders) const { return view().derivs_many(x, orders); }
    HORNER_REFUSE_AS(std::vector<double>, derivs_many, input, const)

    // The integral from lo to hi, or from the first break to the last.
    double area(double lo, double hi) const {
        double result;
        call(horner_curve_area, lo, hi, &result);
        return result;
    }
    double area() const { return breaks_.empty() ? area(0, 0) : area(breaks_.front(), breaks_.back()); }

    // Where in [lo, hi] the curve meets y, ascending. This one stops when x is full, and returns
    // how many it found.
    std::size_t solve(double y, double lo, double hi, output x) const {
        std::size_t count;
        call(horner_curve_solve, y, lo, hi, x.data(), x.size(), &count);
        return count;
    }
    std::vector<double> solve(double y, double lo = -detail::infinity, double hi = detail::infinity) const {
        const auto first = std::lower_bound(breaks_.begin(), breaks_.end(), lo);
        const auto within = static_cast<std::size_t>(std::upper_bound(first, breaks_.end(), hi) - first);
        std::vector<double> x((std::min)(within + 1, pieces()) * (std::max)(len_, std::size_t{1}) + 1);
        x.resize(solve(y, lo, hi, x));
        x.shrink_to_fit();
        return x;
    }
    HORNER_REFUSE_AS(std::vector<double>, solve, input, const)
    // The least of them, or NaN, at the cost of only the pieces up to it.
    double solve_first(double y, double lo = -detail::infinity, double hi = detail::infinity) const {
        double x;
        solve(y, lo, hi, {&x, 1});
        return x;
    }

    extremes extrema(double lo = -detail::infinity, double hi = detail::infinity) const {
        double x[2], y[2];
        call(horner_curve_extrema, lo, hi, x, y);
        return {{x[0], y[0]}, {x[1], y[1]}};
    }

    // The inverse of a curve that rises or falls. x is as long as y, and may be y.
    double invert(double y) const noexcept {
        return horner_curve_invert(code(), breaks_.data(), pieces(), a_.data(), len_, y);
    }
    void invert(input y, output x) const {
        detail::pointwise(y, x, horner_curve_invert_many, code(), breaks_.data(), pieces(), a_.data(), len_);
    }
    std::vector<double> invert(input y) const {
        return detail::made<double>(1, y.size(), [&](output x) { invert(y, x); });
    }
    HORNER_REFUSE_AS(std::vector<double>, invert, input, const)

    // New curves. Where no rule for the outside would be right for one, it is NaN there.

    curve derivative() const {
        const horner::outside beyond = outside_ == horner::outside::clamp ? horner::outside::nan : outside_;
        return derived(form_, beyond, detail::less_one(len_), horner_curve_derivative);
    }
    // The integral from x0, which for a clamped or periodic curve must lie between its ends.
    curve integral(double x0) const {
        const bool changed = outside_ == horner::outside::clamp || outside_ == horner::outside::periodic;
        if (changed && pieces() > 0 && (x0 < breaks_.front() || x0 > breaks_.back())) detail::check(HORNER_ERROR_DOMAIN);
        return derived(form_, changed ? horner::outside::nan : outside_, len_ + 1, horner_curve_integral, x0);
    }
    // The same curve in another form, each coefficient correctly rounded.
    curve convert(horner::form to) const {
        return derived(to, outside_, len_, horner_curve_convert, static_cast<horner_form>(to));
    }
    // The product with a curve of the same form and breaks.
    curve multiply(const curve &other) const {
        if (other.form_ != form_ || other.breaks_ != breaks_) detail::check(HORNER_ERROR_DOMAIN);
        return derived(form_, other.outside_ == outside_ ? outside_ : horner::outside::nan,
                       detail::product_len(len_, other.len_), horner_curve_multiply, other.a_.data(), other.len_);
    }
    // The same curve with another rule for the outside.
    curve with(horner::outside beyond) const { return curve(form_, breaks_, a_, beyond); }

    horner::form form() const noexcept { return form_; }
    horner::outside outside() const noexcept { return outside_; }
    const std::vector<double> &breaks() const noexcept { return breaks_; }
    const std::vector<double> &coefficients() const noexcept { return a_; }
    std::size_t pieces() const noexcept { return detail::less_one(breaks_.size()); }
    // The number of coefficients in each piece.
    std::size_t len() const noexcept { return len_; }
    curve_piece piece(std::size_t i) const {
        detail::require_length(i < pieces());
        const double *row = a_.data() + i * len_;
        return {breaks_[i], breaks_[i + 1], std::vector<double>(row, row + len_)};
    }

  private:
    curve(const curve &like, horner::form basis, horner::outside beyond, std::vector<double> a, std::size_t length)
        : form_(basis), outside_(beyond), breaks_(like.breaks_), a_(std::move(a)), len_(length) {}

    horner_form code() const noexcept { return detail::code(form_, outside_); }
    detail::stacked view() const noexcept { return {code(), breaks_.data(), pieces(), a_.data(), len_, 1}; }

    template <class F, class... Rest> void call(F f, Rest... rest) const {
        detail::check(f(code(), breaks_.data(), pieces(), a_.data(), len_, rest...));
    }

    // The curve on the same breaks whose coefficients f writes.
    template <class F, class... Extra>
    curve derived(horner::form basis, horner::outside beyond, std::size_t length, F f, Extra... extra) const {
        const auto fill = [&](output out) { call(f, extra..., out.data()); };
        return curve(*this, basis, beyond, detail::made<double>(pieces(), length, fill), length);
    }

    horner::form form_;
    horner::outside outside_;
    std::vector<double> breaks_, a_;
    std::size_t len_;
};
