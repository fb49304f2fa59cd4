/* Splits the rational roots off a polynomial with integer coefficients. */
#include <horner.h>
#include <inttypes.h>
#include <stdio.h>

enum { LEN = 6 };

static void print_polynomial(const int64_t *a, int len) {
    const char *plus = "", *minus = "-";
    printf("(");
    for (int i = len - 1; i >= 0; i--) {
        if (a[i] == 0) continue;
        uint64_t size = a[i] < 0 ? -(uint64_t)a[i] : (uint64_t)a[i];
        printf("%s", a[i] < 0 ? minus : plus);
        if (size != 1 || i == 0) printf("%" PRIu64, size);
        if (i > 0) printf("x");
        if (i > 1) printf("^%d", i);
        plus = " + ";
        minus = " - ";
    }
    printf(")");
}

int main(void) {
    const int64_t a[LEN] = {-6, 22, -13, -19, 8, 4};
    horner_rational_root roots[LEN - 1];
    int64_t cofactor[LEN];
    size_t count;
    if (horner_rational_roots(a, LEN, roots, &count, cofactor) != HORNER_OK) return 1;

    print_polynomial(a, LEN);
    printf(" = ");
    for (size_t j = 0; j < count; j++) {
        const int64_t factor[2] = {-roots[j].numerator, roots[j].denominator};
        print_polynomial(factor, 2);
        if (roots[j].multiplicity > 1) printf("^%zu", roots[j].multiplicity);
    }
    print_polynomial(cofactor, LEN);
    printf("\n");
    return 0;
}
