/* The two test cases published with the ALGOL procedure HORNER (J. Kašpar, 1969). */
#include <horner.h>
#include <stdio.h>

static int show(const char *title, int n, const double *a, int k, int derivatives) {
    double r[8];
    horner_status status = horner_algol(n, a, k, r, 2.0, derivatives);
    if (status != HORNER_OK) {
        fprintf(stderr, "%s\n", horner_status_message(status));
        return 1;
    }
    printf("%s:", title);
    for (int i = 0; i <= k; i++) printf(" %g", r[i]);
    printf("\n");
    return 0;
}

int main(void) {
    const double first[] = {11, -7, 8, -3, 2, 1};
    const double second[] = {-9, -2, -1, 4, 6, -7, 0, 1};
    return show("Value and two derivatives at 2", 5, first, 2, 1) ||
           show("Taylor coefficients about 2", 7, second, 7, 0);
}
