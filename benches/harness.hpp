// Times two pieces of work in alternation, so that a noisy machine treats both alike.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <horner.h>
#include <string>
#include <type_traits>
#include <vector>

// Seconds that a number of repetitions take.
using Timer = std::function<double(long)>;

inline void clobber() { asm volatile("" ::: "memory"); }

template <class T> void keep(const T &value) { asm volatile("" : : "g"(&value) : "memory"); }

template <class Work> Timer timer(Work work) {
    return [work](long repetitions) {
        auto local = work;
        auto start = std::chrono::steady_clock::now();
        for (long i = 0; i < repetitions; i++) {
            local();
            clobber();
        }
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
}

// Calls of f in which each point waits for the result before it. The link costs one FMA.
constexpr int CHAIN = 256;
template <class F> Timer chained(F f) {
    return timer([f] {
        double x = 0.75;
        for (int i = 0; i < CHAIN; i++) x = f(x) * 1e-9 + 0.75;
        keep(x);
    });
}

struct Rival {
    std::string name;
    // The least ratio that the project asks of itself, or 0.
    double target;
    // Of several, the slowest counts: a machine's limit is its tightest one.
    std::vector<Timer> timers;
};

// Reports each rival's time over ours, as the median of alternating pairs. With no rival, it
// reports our time alone. Times are divided by `units`, the points or calls in one repetition.
void compare(const std::string &function, int degree, std::size_t count, double units, Timer ours,
             const std::vector<Rival> &rivals);

// Seeded, uniform in [-1, 1], and aligned as malloc pleases.
std::vector<double> uniform(std::size_t count);

// So many independent FMAs on doubles, in the widest vectors, with no memory traffic.
Timer bare_fma(double operations);

// Calls f with each degree as a compile-time constant.
template <int... Degrees, class F> void for_degrees(F f) {
    (f(std::integral_constant<int, Degrees>{}), ...);
}

// Registers a group of measurements under a name.
struct Group {
    Group(const char *name, void (*run)());
};
