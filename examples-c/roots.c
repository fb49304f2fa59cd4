/* x^7 - 2 (1000 x - 1)^2 has two real roots that agree to ten digits. */
#include <horner.h>
#include <stdio.h>

enum { LEN = 8 };

int main(void) {
    const double a[LEN] = {-2, 4e3, -2e6, 0, 0, 0, 0, 1};
    horner_complex roots[LEN - 1];
    double radii[LEN - 1];
    size_t count;
    horner_status status = horner_roots(a, LEN, roots, radii, &count);
    if (status != HORNER_OK) {
        fprintf(stderr, "%s\n", horner_status_message(status));
        return 1;
    }
    for (size_t j = 0; j < count; j++) {
        printf("%22.15e", roots[j].re);
        if (roots[j].im == 0) printf("%24s", "");
        else printf(" %+22.15ei", roots[j].im);
        printf("  within %.0e\n", radii[j]);
    }
    return 0;
}
