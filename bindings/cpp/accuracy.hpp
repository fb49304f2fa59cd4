// Accuracy

struct bounded {
    double value, bound;
};

inline double eval_accurate(input a, double x) noexcept {
    return horner_eval_accurate(a.data(), a.size(), x, nullptr);
}
inline bounded eval_bounded(input a, double x) noexcept {
    bounded result{};
    result.value = horner_eval_accurate(a.data(), a.size(), x, &result.bound);
    return result;
}
inline void eval_many_accurate(input a, input x, output y, output bounds = {}) {
    detail::require_alike(x, y);
    if (bounds.size() > 0) detail::require_alike(x, bounds);
    detail::check(horner_eval_many_accurate(a.data(), a.size(), x.data(), x.size(), y.data(),
                                            detail::optional(bounds, x.size())));
    detail::reorder(y, x.layout());
    detail::reorder(bounds, x.layout());
}
inline std::vector<double> eval_many_accurate(input a, input x) {
    return detail::made<double>(1, x.size(), [&](output y) { eval_many_accurate(a, x, y); });
}
HORNER_REFUSE(std::vector<double>, eval_many_accurate, input)

inline double eval_exact(input a, double x) {
    double y;
    detail::check(horner_eval_exact(a.data(), a.size(), x, &y));
    return y;
}

HORNER_DIVISION(divide_accurate, horner_divide_accurate)
HORNER_EXPANSION(taylor_accurate, horner_taylor_accurate)
HORNER_EXPANSION(derivs_accurate, horner_derivs_accurate)
