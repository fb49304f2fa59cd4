// The other batches, and threads.
#include "harness.hpp"

#include <cstdint>
#include <cstring>
#include <gsl/gsl_poly.h>

namespace {

constexpr std::size_t COUNT = 4099;
constexpr int DEGREE = 16;

const Group derivatives("derivs", [] {
    for (std::size_t orders : {2, 3}) {
        std::vector<double> coefficients = uniform(DEGREE + 1), points = uniform(COUNT), results(orders * COUNT);
        const double *a = coefficients.data(), *x = points.data();
        double *out = results.data();
        const std::size_t steps = orders * DEGREE - orders * (orders - 1) / 2;
        compare("horner_derivs_many, " + std::to_string(orders), DEGREE, COUNT, COUNT,
                timer([=] { horner_derivs_many(a, DEGREE + 1, x, COUNT, out, orders); }),
                {{"limit", 0.75, {bare_fma(static_cast<double>(COUNT * steps))}},
                 {"GSL", 10, {timer([=] {
                      for (std::size_t j = 0; j < COUNT; j++) {
                          gsl_poly_eval_derivs(a, DEGREE + 1, x[j], out + j * orders, orders);
                      }
                  })}}});
    }
});

// Reads an array from end to end in the widest vectors, and writes nothing.
[[gnu::noipa]] std::uint64_t read_all(const std::vector<double> &values) {
    std::uint64_t sum = 0;
#pragma GCC unroll 4
    for (const double &value : values) {
        std::uint64_t bits;
        std::memcpy(&bits, &value, 8);
        sum ^= bits;
    }
    return sum;
}

const Group each("each", [] {
    // Near a multiple of 512, as COUNT is, all rows fall on the same sets of the first cache.
    for (std::size_t count : {COUNT, std::size_t{4201}, std::size_t{4'000'000}}) {
        for (int degree : {3, 8, 16}) {
            std::vector<double> a = uniform((degree + 1) * count), x = uniform(count), y(count);
            compare("horner_eval_each", degree, count, static_cast<double>(count),
                    timer([&] { horner_eval_each(a.data(), degree + 1, x.data(), count, y.data()); }),
                    {{"reading its inputs", 0.8, {timer([&] { keep(read_all(a) ^ read_all(x)); })}}});
        }
    }
});

const Group floats("f32", [] {
    for (int degree : {3, 16, 64}) {
        std::vector<double> a = uniform(degree + 1), x = uniform(COUNT), y(COUNT);
        std::vector<float> a32(a.begin(), a.end()), x32(x.begin(), x.end()), y32(COUNT);
        compare("horner_eval_many_f32", degree, COUNT, COUNT,
                timer([&] { horner_eval_many_f32(a32.data(), a32.size(), x32.data(), COUNT, y32.data()); }),
                {{"horner_eval_many", 1.8, {timer([&] { horner_eval_many(a.data(), a.size(), x.data(), COUNT, y.data()); })}}});
    }
});

const Group complexes("complex", [] {
    std::vector<double> coefficients = uniform(2 * DEGREE + 2), points = uniform(2 * COUNT), values(2 * COUNT);
    const double *a = coefficients.data();
    const auto *c = reinterpret_cast<const horner_complex *>(a);
    const auto *z = reinterpret_cast<const horner_complex *>(points.data());
    auto *w = reinterpret_cast<horner_complex *>(values.data());
    const auto gsl = [=](auto evaluate, auto *polynomial) {
        return Rival{"GSL", 8, {timer([=] {
            for (std::size_t j = 0; j < COUNT; j++) {
                const gsl_complex value = evaluate(polynomial, DEGREE + 1, gsl_complex{{z[j].re, z[j].im}});
                w[j] = {GSL_REAL(value), GSL_IMAG(value)};
            }
        })}};
    };
    const Rival limit{"limit", 0.7, {bare_fma(4.0 * DEGREE * COUNT)}};
    compare("horner_eval_many_at_complex", DEGREE, COUNT, COUNT,
            timer([=] { horner_eval_many_at_complex(a, DEGREE + 1, z, COUNT, w); }),
            {limit, gsl(gsl_poly_complex_eval, a)});
    compare("horner_eval_many_complex", DEGREE, COUNT, COUNT,
            timer([=] { horner_eval_many_complex(c, DEGREE + 1, z, COUNT, w); }),
            {limit, gsl(gsl_complex_poly_complex_eval, reinterpret_cast<const gsl_complex *>(a))});
});

const Group threads("threads", [] {
    for (std::size_t count : {std::size_t{37}, COUNT, std::size_t{10'000'000}}) {
        std::vector<double> a = uniform(65), x = uniform(count), y(count);
        const Timer work = timer([&] { horner_eval_many(a.data(), a.size(), x.data(), count, y.data()); });
        const auto on = [&](std::size_t threads) -> Timer {
            return [=](long repetitions) {
                horner_set_threads(threads);
                return work(repetitions);
            };
        };
        compare("two threads", 64, count, static_cast<double>(count), on(2),
                {{"one thread", count > COUNT ? 1.7 : 0, {on(1)}}});
    }
    horner_set_threads(1);
});

} // namespace
