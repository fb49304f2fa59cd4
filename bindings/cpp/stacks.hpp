// Curves on the same breaks, such as a path's x, y and z, which one search serves. It keeps a copy.
class curve_stack {
  public:
    // a holds the coefficients of `count` curves, one curve after another.
    curve_stack(horner::form basis, input breaks, input a, std::size_t count,
                horner::outside beyond = horner::outside::extend)
        : form_(basis), outside_(beyond), breaks_(breaks.data(), breaks.data() + breaks.size()),
          a_(a.data(), a.data() + a.size()), curves_(count) {
        detail::require_length(pieces() > 0 && count > 0);
        len_ = a.size() / count / pieces();
        detail::require_table(a, view().rows(pieces()), len_);
        // A batch checks the form and all the breaks, as one point does not.
        detail::check(horner_curve_eval_many(view().form, breaks_.data(), pieces(), a_.data(), len_, nullptr, 0, nullptr));
    }
    template <class A = detail::unseen, class B = detail::unseen, detail::if_any_misfit<input, A, B> = 0>
    curve_stack(horner::form, A &&, B &&, std::size_t, horner::outside = {}) {
        detail::refuse<detail::wanted::real, A, B>();
    }
    // Curves with the same form, breaks and outside. The shorter ones are padded.
    explicit curve_stack(const std::vector<curve> &components) : curves_(components.size()) {
        detail::require_length(curves_ > 0);
        form_ = components[0].form(), outside_ = components[0].outside(), breaks_ = components[0].breaks();
        for (const curve &c : components) {
            if (c.form() != form_ || c.outside() != outside_ || c.breaks() != breaks_) detail::check(HORNER_ERROR_DOMAIN);
            len_ = (std::max)(len_, c.len());
        }
        a_ = detail::made<double>(view().rows(pieces()), len_, [&](output a) {
            double *row = a.data();
            for (const curve &c : components) {
                for (std::size_t i = 0; i < pieces(); i++, row += len_) std::copy_n(c.coefficients().data() + i * c.len(), c.len(), row);
            }
        });
    }
    curve_stack(std::initializer_list<curve> components) : curve_stack(std::vector<curve>(components)) {}

    // state[k * curves() + c] is the k-th derivative of curve c at x, for as many orders as state
    // holds. piece is a guess at the piece's index going in, and the index coming out.
    void operator()(double x, output state) const { view().derivs(x, state, orders_of(state), nullptr); }
    void operator()(double x, output state, std::size_t &piece) const { view().derivs(x, state, orders_of(state), &piece); }
    std::vector<double> operator()(double x, std::size_t orders = 1) const {
        return detail::made<double>(orders, curves_, [&](output state) { (*this)(x, state); });
    }
    HORNER_REFUSE_AS(std::vector<double>, operator(), input, const)

    // out[(k * curves() + c) * x.size() + j] is the same at x[j].
    void derivs_many(input x, std::size_t orders, output out) const { view().derivs_many(x, orders, out); }
    std::vector<double> derivs_many(input x, std::size_t orders) const { return view().derivs_many(x, orders); }
    HORNER_REFUSE_AS(std::vector<double>, derivs_many, input, const)

    // A copy of curve c.
    curve component(std::size_t c) const {
        detail::require_length(c < curves_);
        return curve(form_, breaks_, input(a_.data() + c * pieces() * len_, pieces() * len_), outside_);
    }

    horner::form form() const noexcept { return form_; }
    horner::outside outside() const noexcept { return outside_; }
    const std::vector<double> &breaks() const noexcept { return breaks_; }
    const std::vector<double> &coefficients() const noexcept { return a_; }
    std::size_t curves() const noexcept { return curves_; }
    std::size_t pieces() const noexcept { return detail::less_one(breaks_.size()); }
    std::size_t len() const noexcept { return len_; }

  private:
    detail::stacked view() const noexcept {
        return {detail::code(form_, outside_), breaks_.data(), pieces(), a_.data(), len_, curves_};
    }
    std::size_t orders_of(output state) const {
        detail::require_table(state, state.size() / curves_, curves_);
        return state.size() / curves_;
    }

    horner::form form_{};
    horner::outside outside_{};
    std::vector<double> breaks_, a_;
    std::size_t len_ = 0, curves_;
};
