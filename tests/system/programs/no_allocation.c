/* Not even the first call allocates, which reads the environment and asks the CPU. For glibc. */
#include "check.h"
#include <horner.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t);
static volatile int allocations;

void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }

int main(void) {
    static double x[200000], a[300] = {1, 2, [299] = 3};
    horner_complex roots[1];
    size_t count;
    allocations = 0;
    CHECK(!horner_eval_many(a, 300, x, 200000, x) && !horner_derivs(a, 300, 0.5, x, 200));
    CHECK(!horner_divide(a, 300, 0.5, x, NULL) && horner_eval(a, 2, 3) == 7);
    CHECK(allocations == 0);
    /* The counter does see the library. */
    CHECK(!horner_roots(a, 2, roots, NULL, &count) && allocations > 0);
    return 0;
}
