// Hard inputs up to each limit, and growth with the degree.
#include "harness.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace {

template <class Call> void once(const std::string &name, std::size_t degree, Call call) {
    compare(name, static_cast<int>(degree), 1, 1, timer([=] {
                if (call() != HORNER_OK) std::abort();
            }), {});
}

// The product of (d x - n) over the roots, and of x^k + 1 up to the degree.
std::vector<std::int64_t> with_roots(const std::vector<std::pair<int, int>> &roots, std::size_t degree) {
    std::vector<std::int64_t> a(degree + 1);
    a[0] = a[degree - roots.size()] = 1;
    for (auto [n, d] : roots) {
        for (std::size_t i = degree + 1; i-- > 0;) a[i] = (i > 0 ? d * a[i - 1] : 0) - n * a[i];
    }
    return a;
}

void rational_roots(const std::string &name, const std::vector<std::int64_t> &a) {
    std::vector<horner_rational_root> roots(a.size());
    std::size_t count;
    const Timer allowance = [](long repetitions) { return 0.05 * static_cast<double>(repetitions); };
    compare("horner_rational_roots, " + name, static_cast<int>(a.size()) - 1, 1, 1,
            timer([&] { horner_rational_roots(a.data(), a.size(), roots.data(), &count, nullptr); }),
            a.size() > 101 ? std::vector<Rival>{} : std::vector<Rival>{{"50 ms", 1, {allowance}}});
}

const Group worst("worst", [] {
    const std::size_t most = HORNER_MAX_DEGREE;
    std::vector<double> a = uniform(most + 1), ones(most, 1.0), out(2 * most);
    std::size_t count;
    for (std::size_t degree : {std::size_t{1000}, std::size_t{10000}, most}) {
        once("horner_roots", degree, [&] {
            return horner_roots(a.data(), degree + 1, reinterpret_cast<horner_complex *>(out.data()), nullptr, &count);
        });
    }
    // 2^1000 (x^750 - 1)^2 + 2^-1074 x has 750 pairs of roots that agree to 315 digits. One is real.
    std::vector<double> pairs(1501);
    pairs[0] = pairs[1500] = 0x1p1000, pairs[750] = -0x1p1001, pairs[1] = 0x1p-1074;
    once("horner_real_roots, close pairs", 1500, [&] {
        return horner_real_roots(pairs.data(), pairs.size(), -INFINITY, INFINITY, out.data(), &count);
    });
    // A subnormal result defeats the filter, and the smallest points make the longest integers.
    a[0] = 0;
    for (std::size_t degree : {std::size_t{100}, most}) {
        once("horner_eval_exact, worst", degree, [&] { return horner_eval_exact(a.data(), degree + 1, 2.2e-308, out.data()); });
    }
    once("horner_multiplicity, worst", most - 1, [&] { return horner_multiplicity(ones.data(), most, -1, 0.999999, &count); });
    const std::string text = "." + std::string(HORNER_MAX_DIGITS - 1, 'y');
    once("horner_from_digits, worst", text.size(), [&] { return horner_from_digits(text.data(), text.size(), 36, out.data()); });

    std::vector<std::pair<int, int>> distinct, repeated;
    for (int k = 1; k <= 11; k++) distinct.insert(distinct.end(), {{k, 1}, {-1, k}});
    for (int k = 0; k < 30; k++) repeated.insert(repeated.end(), {{1, 1}, {-1, 1}});
    std::vector<std::int64_t> integers;
    for (double value : a) integers.push_back(static_cast<std::int64_t>(value * 9e18) | 1);
    rational_roots("22 roots", with_roots(distinct, 100));
    rational_roots("repeated", with_roots(repeated, 100));
    rational_roots("random", {integers.begin(), integers.begin() + 101});
    rational_roots("random", integers);
});

} // namespace
