/* Usage: growth FUNCTION N. One call of size n, for counting its instructions. */
#include "check.h"
#include <horner.h>
#include <string.h>

int main(int argc, char **argv) {
    CHECK(argc == 3);
    const size_t n = (size_t)atoi(argv[2]);
    const char *name = argv[1];
    double *a = random_array(n * n), *out = random_array(n * n), y;
    int64_t *integers = malloc(n * sizeof *integers);
    char *text = malloc(100 * n);
    size_t count;
    CHECK(integers && text);
    for (size_t i = 0; i < n; i++) integers[i] = (int64_t)random_bits();
    memset(text, '7', 100 * n), text[0] = '.', a[0] = 0;

#define CALL(function, ...) if (!strcmp(name, #function)) return function(__VA_ARGS__)
    CALL(horner_eval_many, a, n, out, 64, out);
    CALL(horner_deflate, a, n, 0.5, out);
    CALL(horner_taylor, a, n, 0.1, out, n);
    CALL(horner_taylor_accurate, a, n, 0.1, out, n);
    CALL(horner_long_divide, a, n, a + n, n / 2, out, n, out + n, n);
    CALL(horner_eval_exact, a, n, 1.5e-323, &y);
    CALL(horner_multiplicity, a, n, 0.5, 1e-9, &count);
    CALL(horner_rational_roots, integers, n, (horner_rational_root *)out, &count, NULL);
    CALL(horner_eval_matrix, a, 21, a, n, n, out, n);
    CALL(horner_from_digits, text, 100 * n, 10, &y);
    CALL(horner_real_roots, a, n, -1, 1, out, &count);
    CALL(horner_real_roots_each, a, 5, n, -1, 1, out, (int32_t *)integers);
    CALL(horner_invert_many, a, 5, -1, 1, out, 10 * n, out);
    CALL(horner_roots, a, n, (horner_complex *)out, NULL, &count);
    return 1;
}
