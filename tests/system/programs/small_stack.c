/* The functions with the largest frames fit a thread of musl's default size. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <horner.h>
#include <pthread.h>

enum { LEN = 7, COUNT = 300 };

/* (x - 1)^6 takes every route to the last. */
static void *solve(void *unused) {
    static const double p[LEN] = {1, -6, 15, -20, 15, -6, 1};
    static double a[LEN * COUNT], roots[LEN * COUNT];
    static int32_t counts[COUNT];
    size_t count;
    for (int i = 0; i < LEN * COUNT; i++) a[i] = p[i / COUNT];
    CHECK(horner_real_roots_each(a, LEN, COUNT, -2, 2, roots, counts) == HORNER_OK && counts[0] == 6);
    CHECK(horner_real_roots(p, LEN, -2, 2, roots, &count) == HORNER_OK && count == 6);
    CHECK(horner_invert_many(p, LEN, -2, 2, (const double[]){0, 1}, 2, roots) == HORNER_OK && roots[0] == 1);
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, 128 * 1024));
    CHECK(!pthread_create(&thread, &attributes, solve, NULL) && !pthread_join(thread, NULL));
    return 0;
}
