/* What the test programs share. */
#ifndef CHECK_H
#define CHECK_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check_at((condition), #condition, __FILE__, __LINE__)

static inline void check_at(int holds, const char *text, const char *file, int line) {
    if (holds) return;
    fprintf(stderr, "%s:%d: %s\n", file, line, text);
    exit(1);
}

static inline uint64_t *random_state(void) {
    static uint64_t state = 1969;
    return &state;
}

static inline uint64_t random_bits(void) {
    uint64_t *state = random_state();
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return *state >> 11;
}

/* In [-1, 1), with no rounding, so that every machine draws the same. */
static inline double random_unit(void) {
    return (double)((int64_t)random_bits() - (INT64_C(1) << 52)) / 4503599627370496.0;
}

static inline double *random_array(size_t count) {
    double *values = (double *)malloc(count * sizeof *values);
    CHECK(values != NULL);
    for (size_t i = 0; i < count; i++) values[i] = random_unit();
    return values;
}

#endif
