// Usage: bench RESULTS.tsv [GROUP...]
#include "harness.hpp"

#include <algorithm>
#include <cstdio>
#include <map>
#include <random>

namespace {

constexpr double SAMPLE_SECONDS = 0.002;
std::FILE *results;
int below_target;

std::map<std::string, void (*)()> &groups() {
    static std::map<std::string, void (*)()> all;
    return all;
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

// A timer, with enough repetitions to fill a sample.
struct Sampler {
    Timer timer;
    long repetitions = 1;
    double seconds;
    explicit Sampler(Timer t) : timer(std::move(t)) {
        timer(1);
        while ((seconds = timer(repetitions)) < SAMPLE_SECONDS) repetitions *= 2;
    }
    double sample() const { return timer(repetitions) / static_cast<double>(repetitions); }
};

} // namespace

Group::Group(const char *name, void (*run)()) { groups()[name] = run; }

void compare(const std::string &function, int degree, std::size_t count, double units, Timer ours,
             const std::vector<Rival> &rivals) {
    const Sampler us(std::move(ours));
    const auto report = [&](double seconds, const Rival &rival, double ratio) {
        const double ns = seconds * 1e9 / units;
        below_target += ratio < rival.target;
        std::printf("%-32s degree %-5d x %-8zu %12.2f ns", function.c_str(), degree, count, ns);
        if (ratio > 0) std::printf(" %8.2fx %-20s", ratio, rival.name.c_str());
        if (rival.target > 0) std::printf(" target %g", rival.target);
        std::printf("%s\n", ratio < rival.target ? "  BELOW" : "");
        std::fflush(stdout);
        std::fprintf(results, "%s\t%d\t%zu\t%.5g\t%s\t%.4g\t%g\t%s\n", function.c_str(), degree, count,
                     ns, rival.name.c_str(), ratio, rival.target, horner_backend());
    };
    if (rivals.empty()) report(us.sample(), {"", 0, {}}, 0);
    for (const Rival &rival : rivals) {
        const std::vector<Sampler> them(rival.timers.begin(), rival.timers.end());
        const double pair_seconds = us.seconds + them[0].seconds;
        const int pairs = pair_seconds > 0.5 ? 3 : pair_seconds > 0.1 ? 9 : 31;
        std::vector<double> our_times, ratios;
        for (int pair = 0; pair < pairs; pair++) {
            double their_time = 0;
            our_times.push_back(us.sample());
            for (const Sampler &sampler : them) their_time = std::max(their_time, sampler.sample());
            ratios.push_back(their_time / our_times.back());
        }
        report(median(our_times), rival, median(ratios));
    }
}

std::vector<double> uniform(std::size_t count) {
    static std::mt19937_64 generator(1969);
    std::uniform_real_distribution<double> draw(-1, 1);
    std::vector<double> values(count);
    for (double &value : values) value = draw(generator);
    return values;
}

Timer bare_fma(double operations) {
#if defined(__AVX512F__)
    constexpr int LANES = 8;
#elif defined(__AVX__)
    constexpr int LANES = 4;
#else
    constexpr int LANES = 2;
#endif
    constexpr int CHAINS = 12;
    using Vector = double __attribute__((vector_size(8 * LANES)));
    return [operations](long repetitions) {
        const double rounds = operations * static_cast<double>(repetitions) / (CHAINS * LANES);
        return timer([rounds] {
            volatile double seed = 0.5;
            Vector sums[CHAINS], x = Vector{} + seed, c = Vector{} + seed;
            for (Vector &sum : sums) sum = Vector{} + seed;
            for (long i = static_cast<long>(rounds); i > 0; i--) {
#pragma GCC unroll 12
                for (Vector &sum : sums) sum = sum * x + c;
            }
            Vector total{};
            for (Vector sum : sums) total += sum;
            keep(total);
        })(1);
    };
}

int main(int argc, char **argv) {
    if (argc < 2 || !(results = std::fopen(argv[1], "w"))) {
        std::fprintf(stderr, "usage: bench RESULTS.tsv [GROUP...]\n");
        return 2;
    }
    std::vector<std::string> wanted(argv + 2, argv + argc);
    if (wanted.empty()) {
        for (const auto &group : groups()) wanted.push_back(group.first);
    }
    std::fprintf(results, "function\tdegree\tcount\tns\trival\tratio\ttarget\tbackend\n");
    std::printf("Back end %s. Our time for a point or call, and the rival's time over ours.\n",
                horner_backend());
    horner_set_threads(1);
    for (const std::string &name : wanted) {
        if (!groups().count(name)) {
            std::fprintf(stderr, "no group named %s\n", name.c_str());
            return 2;
        }
        groups()[name]();
    }
    std::printf("%d below target\n", below_target);
    return std::fclose(results);
}
