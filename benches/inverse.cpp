// Inverses: x from p(x) = y.
#include "harness.hpp"

#include <cmath>
#include <cstdlib>

namespace {

const Group inverses("invert", [] {
    // A type J thermocouple's millivolts from -210 to 760 degrees Celsius (NIST, ITS-90).
    static constexpr double a[] = {0, 0.050381187815, 3.047583693e-05, -8.568106572e-08, 1.3228195295e-10,
                                   -1.7052958337e-13, 2.0948090697e-16, -1.2538395336e-19, 1.5631725697e-23};
    constexpr std::size_t COUNT = 200000;
    std::vector<double> y = uniform(COUNT), x(COUNT);
    for (double &reading : y) reading = horner_eval(a, 9, 275 + 485 * reading);
    // Unrolled for this polynomial, from the straight line's guess, to a nanokelvin's step.
    const Timer newton = timer([&] {
        for (std::size_t j = 0; j < COUNT; j++) {
            double t = y[j] / a[1], step;
            do {
                double value = a[8], slope = 0;
                for (int i = 7; i >= 0; i--) slope = slope * t + value, value = value * t + a[i];
                t -= step = (value - y[j]) / slope;
            } while (std::abs(step) > 1e-9);
            x[j] = t;
        }
    });
    const auto ours = [&](std::size_t count) {
        return timer([&, count] {
            if (horner_invert_many(a, 9, -210, 760, y.data(), count, x.data())) std::abort();
        });
    };
    compare("horner_invert_many", 8, COUNT, COUNT, ours(COUNT), {{"Newton's loop", 3, {newton}}});
    compare("horner_invert_many", 8, 1, 1, ours(1), {});
    for (double &reading : y) reading = 17 + 50 * uniform(1)[0];
    compare("horner_invert_many, half out of range", 8, COUNT, COUNT, ours(COUNT), {});
});

} // namespace
