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

// gain times the product of (z - zero) over the product of (z - pole). w may be z.

inline void factored_eval_many(span<const complex> zeros, span<const complex> poles, double gain,
                               span<const complex> z, span<complex> w) {
    detail::pointwise(z, w, horner_factored_eval_many, detail::to_c(zeros.data()), zeros.size(),
                      detail::to_c(poles.data()), poles.size(), gain);
}
inline std::vector<complex> factored_eval_many(span<const complex> zeros, span<const complex> poles, double gain,
                                               span<const complex> z) {
    return detail::made<complex>(1, z.size(), [&](span<complex> w) { factored_eval_many(zeros, poles, gain, z, w); });
}
inline complex factored_eval(span<const complex> zeros, span<const complex> poles, double gain, complex z) {
    factored_eval_many(zeros, poles, gain, {&z, 1}, {&z, 1});
    return z;
}

#define HORNER_REFUSE_REAL(Result, name)                                                         \
    template <class A = detail::unseen, class B = detail::unseen, class Z = detail::unseen,      \
              class W = detail::unseen, detail::if_any_not_complex<A, B, Z, W> = 0>              \
    Result name(A &&, B &&, double, Z &&, W && = {}) {                                           \
        detail::refuse<detail::wanted::complex_only, A, B, Z, W>();                              \
    }
HORNER_REFUSE_REAL(std::vector<complex>, factored_eval_many)
HORNER_REFUSE_REAL(complex, factored_eval)
