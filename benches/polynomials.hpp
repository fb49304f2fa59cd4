// Polynomials that users bring to a root finder, ascending. The classical ones are computed in
// integers and then rounded, which leaves their worst roots a condition number near 2^53.
#pragma once

#include <complex>
#include <gmpxx.h>
#include <mpfr.h>
#include <vector>

namespace polynomials {

using Doubles = std::vector<double>;
using Integers = std::vector<mpz_class>;

// The doubles nearest to a times 2^exponent.
inline Doubles rounded(const Integers &a, long exponent = 0) {
    Doubles nearest;
    MPFR_DECL_INIT(value, 53);
    for (const mpz_class &c : a) {
        mpfr_set_z_2exp(value, c.get_mpz_t(), exponent, MPFR_RNDN);
        nearest.push_back(mpfr_get_d(value, MPFR_RNDN));
    }
    return nearest;
}

template <class T> std::vector<T> product(const std::vector<T> &a, const std::vector<T> &b) {
    std::vector<T> c(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); i++) {
        for (std::size_t j = 0; j < b.size(); j++) c[i + j] += a[i] * b[j];
    }
    return c;
}

// The denominator of a digital low-pass filter of even order, by the bilinear transform. The cut-off
// is a share of Nyquist's frequency.
inline Doubles butterworth(int order, double cutoff) {
    const double half_pi = std::acos(0.0);
    Doubles a{1};
    for (int k = 1; k < order; k += 2) {
        const std::complex<double> s = std::polar(std::tan(half_pi * cutoff), half_pi * (order + k) / order);
        const std::complex<double> pole = (1.0 + s) / (1.0 - s);
        a = product(a, {std::norm(pole), -2 * pole.real(), 1});
    }
    return a;
}

inline Doubles wilkinson(int degree) {
    Integers a{1};
    for (int k = 1; k <= degree; k++) a = product(a, {-k, 1});
    return rounded(a);
}

inline Doubles chebyshev(int degree) {
    Integers before{1}, last{0, 1};
    for (int n = 1; n < degree; n++) {
        Integers next = product(last, {0, 2});
        for (std::size_t i = 0; i < before.size(); i++) next[i] -= before[i];
        before = std::move(last);
        last = std::move(next);
    }
    return rounded(last);
}

inline Doubles legendre(int degree) {
    Integers a(degree + 1);
    for (int k = 0; 2 * k <= degree; k++) {
        mpz_class first, second;
        mpz_bin_uiui(first.get_mpz_t(), degree, k);
        mpz_bin_uiui(second.get_mpz_t(), 2 * (degree - k), degree);
        a[degree - 2 * k] = (k % 2 ? -1 : 1) * first * second;
    }
    return rounded(a, -degree);
}

// p <- x p^2 + 1, up to a degree of the form 2^k - 1.
inline Doubles mandelbrot(std::size_t degree) {
    Integers a{1};
    while (a.size() <= degree) {
        a = product(a, a);
        a.insert(a.begin(), 1);
    }
    return rounded(a);
}

// Coefficient k counts the partitions of n into k + 1 parts.
inline Doubles partitions(int n) {
    // After round k, ways[m] counts those of m into at most k parts.
    Integers ways(n), a;
    ways[0] = 1;
    for (int k = 1; k <= n; k++) {
        for (int m = k; m <= n - k; m++) ways[m] += ways[m - k];
        a.push_back(ways[n - k]);
    }
    return rounded(a);
}

} // namespace polynomials
