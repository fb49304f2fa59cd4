/* Calls from many threads at once, from OpenMP and after fork; and threads that cannot start. */
#define _GNU_SOURCE
#include "check.h"
#include <dlfcn.h>
#include <errno.h>
#include <horner.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LEN = 129, COUNT = 200003, CALLERS = 8 };

static double *a, *x, *expected;
static int started, joined, refuse;

static void *next_symbol(const char *name) { return dlsym(RTLD_NEXT, name); }

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = next_symbol("pthread_create");
    __atomic_fetch_add(&started, 1, __ATOMIC_RELAXED);
    return refuse ? EAGAIN : real(thread, attributes, start, argument);
}

int pthread_join(pthread_t thread, void **result) {
    int (*real)(pthread_t, void **);
    *(void **)&real = next_symbol("pthread_join");
    __atomic_fetch_add(&joined, 1, __ATOMIC_RELAXED);
    return real(thread, result);
}

static void *evaluate(void *unused) {
    const double cubic[] = {-27, 27, -9, 1};
    horner_complex roots[3];
    size_t count;
    double *y = calloc(COUNT, sizeof *y);
    CHECK(y && horner_eval_many(a, LEN, x, COUNT, y) == HORNER_OK);
    CHECK(!memcmp(y, expected, COUNT * sizeof *y));
    CHECK(horner_roots(cubic, 4, roots, NULL, &count) == HORNER_OK && roots[2].re == 3);
    free(y);
    return unused;
}

/* That many threads were started since the last look, and all have been joined. */
static int ran_on(int threads) {
    const int holds = started == threads && joined == threads;
    started = joined = 0;
    return holds;
}

static void every_batch_uses_threads(void) {
    double *y = calloc(LEN * (size_t)COUNT, sizeof *y), *out = calloc(2 * COUNT, sizeof *out);
    horner_complex *z = (horner_complex *)y;
    CHECK(y && out);
    CHECK(!horner_eval_many_accurate(a, LEN, x, COUNT, out, y) && ran_on(2));
    CHECK(!horner_derivs_many(a, LEN, x, COUNT, out, 2) && ran_on(2));
    CHECK(!horner_eval_each(y, LEN, x, COUNT, out) && ran_on(2));
    CHECK(!horner_eval_many_at_complex(a, LEN, z, COUNT, z) && ran_on(2));
    CHECK(!horner_eval_many_complex((horner_complex *)a, LEN / 2, z, COUNT, z) && ran_on(2));
    float ones[LEN];
    for (int i = 0; i < LEN; i++) ones[i] = 1;
    CHECK(!horner_eval_many_f32(ones, LEN, (float *)out, COUNT, (float *)out) && ran_on(2));
    free(y), free(out);
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && horner_threads() == (size_t)atoi(argv[1]));
    a = random_array(LEN), x = random_array(COUNT), expected = random_array(COUNT);
    for (size_t j = 0; j < COUNT; j++) expected[j] = horner_eval(a, LEN, x[j]);

    horner_set_threads(1);
    CHECK(!evaluate(NULL) && ran_on(0));
    horner_set_threads(3);
    CHECK(!evaluate(NULL) && ran_on(2));
    CHECK(!horner_eval_many(a, LEN, x, 4099, expected) && ran_on(0));
    every_batch_uses_threads();
    refuse = 1;
    CHECK(!evaluate(NULL) && started > 0 && joined == 0);
    refuse = 0;

    pthread_t callers[CALLERS];
    for (int i = 0; i < CALLERS; i++) CHECK(!pthread_create(&callers[i], NULL, evaluate, NULL));
    /* The child starts while the other callers are inside the library. */
    const pid_t child = fork();
    if (child == 0) _exit(evaluate(NULL) != NULL);
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
    for (int i = 0; i < CALLERS; i++) CHECK(!pthread_join(callers[i], NULL));

#pragma omp parallel for num_threads(4)
    for (int i = 0; i < CALLERS; i++) evaluate(NULL);
    return 0;
}
