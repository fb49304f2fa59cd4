/* Linked with the archives, a program still gets its math from the C library. Rust's sqrt would
 * not set errno. With BESIDE_RUST it also calls another Rust static library. */
#include "check.h"
#include <complex.h>
#include <errno.h>
#include <horner.h>
#include <horner_legacy.h>
#include <math.h>

int other_library(int);

int main(void) {
    const double cubic[] = {-27, 27, -9, 1};
    volatile double minus_one = -1, eight = 8;
    volatile double complex i = I;
    horner_complex roots[3];
    size_t count;
    CHECK(!horner_roots(cubic, 4, roots, NULL, &count) && roots[0].re == 3);
    CHECK(polevl(2, cubic + 2, 1) == -17);
    errno = 0;
    CHECK(isnan(sqrt(minus_one)) && errno == EDOM);
    CHECK(cbrt(eight) == 2 && fma(eight, eight, minus_one) == 63 && i * i == -1);
#ifdef BESIDE_RUST
    CHECK(other_library(5) == 5);
#endif
    return 0;
}
