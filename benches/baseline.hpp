// An earlier libhorner as a rival: the shared library that the environment variable HORNER_BASELINE
// names. Without that variable, such rivals are left out.
//
//     const auto earlier = BASELINE(horner_roots);
//     compare(..., with_baseline({others...}, 5, timer([=] { earlier(...); })));
#pragma once

#include "harness.hpp"

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>

// Null if there is none. It runs on one thread, as ours does.
inline void *baseline_library() {
    static void *const library = []() -> void * {
        const char *path = std::getenv("HORNER_BASELINE");
        if (!path || !*path) return nullptr;
        // Its calls to its own exported functions must not reach ours.
        int flags = RTLD_NOW | RTLD_LOCAL;
#ifdef RTLD_DEEPBIND
        flags |= RTLD_DEEPBIND;
#endif
        void *opened = dlopen(path, flags);
        void *set_threads = opened ? dlsym(opened, "horner_set_threads") : nullptr;
        if (!set_threads) {
            std::fprintf(stderr, "HORNER_BASELINE: %s\n", dlerror());
            std::exit(2);
        }
        reinterpret_cast<decltype(&horner_set_threads)>(set_threads)(1);
        return opened;
    }();
    return library;
}

// The baseline's function of this name, or null.
#define BASELINE(function) \
    reinterpret_cast<decltype(&function)>(baseline_library() ? dlsym(baseline_library(), #function) : nullptr)

// Adds the baseline to the rivals if there is one. Only then does `earlier` run.
inline std::vector<Rival> with_baseline(std::vector<Rival> rivals, double target, Timer earlier) {
    if (baseline_library()) rivals.push_back({"the baseline", target, {std::move(earlier)}});
    return rivals;
}
