/* Large work under a cap on the address space that rises from nothing to spare. */
#define _GNU_SOURCE
#include "check.h"
#include <horner.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LEN = 1201, ORDER = 300, DIGITS = 300000, CALLS = 6 };

static size_t bytes_in_use(void) {
    size_t pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%zu", &pages) == 1 && !fclose(file));
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

int main(void) {
    static double square[LEN] = {1, [LEN / 2] = -2, [LEN - 1] = 1}, out[ORDER * ORDER], y;
    static int64_t integers[LEN] = {1, [LEN / 2] = -2, [LEN - 1] = 1};
    static horner_rational_root rational[LEN];
    static horner_complex roots[LEN];
    static char text[DIGITS];
    double *m = random_array(ORDER * ORDER);
    int refused[CALLS] = {0}, done[CALLS] = {0};
    size_t count;
    memset(text, '7', DIGITS), text[0] = '.', m[0] = 0;

    const size_t base = bytes_in_use();
    for (size_t spare = 1 << 12; spare < 1 << 26; spare += spare / 12) {
        const struct rlimit cap = {base + spare, RLIM_INFINITY};
        CHECK(!setrlimit(RLIMIT_AS, &cap));
        for (int k = 0; k < CALLS; k++) {
            if (done[k]) continue;
            const horner_status status = k == 0   ? horner_roots(square, LEN, roots, NULL, &count)
                                         : k == 1 ? horner_eval_exact(m, LEN, 5e-324, &y)
                                         : k == 2 ? horner_multiplicity(square, LEN, 1, 0, &count)
                                         : k == 3 ? horner_rational_roots(integers, LEN, rational, &count, NULL)
                                         : k == 4 ? horner_eval_matrix(m, 21, m, ORDER, ORDER, out, ORDER)
                                                  : horner_from_digits(text, DIGITS, 10, &y);
            CHECK(status == HORNER_OK || status == HORNER_ERROR_MEMORY);
            *(status == HORNER_OK ? &done[k] : &refused[k]) = 1;
        }
    }
    for (int k = 0; k < CALLS; k++) CHECK(refused[k] && done[k]);
    return 0;
}
