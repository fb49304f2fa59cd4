/* Converts a million temperatures to the voltages of a type J thermocouple.
 * The coefficients and table values are from NIST Monograph 175 (Burns, Scroger, Strouse, Croarkin
 * and Guthrie, 1993). The table is rounded to 0.001 mV. */
#include <horner.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PER_DEGREE = 1111, COUNT = 1000000, LEN = 9, PASSES = 50 };

static const double TYPE_J[LEN] = {
    0.0,               0.050381187815,   3.047583693e-05,   -8.568106572e-08, 1.3228195295e-10,
    -1.7052958337e-13, 2.0948090697e-16, -1.2538395336e-19, 1.5631725697e-23,
};
/* Millivolts at -200, -100, ..., 700 degrees Celsius. */
static const double PUBLISHED[10] = {-7.890, -4.633, 0.000,  5.269,  10.779,
                                     16.327, 21.848, 27.393, 33.102, 39.132};

int main(void) {
    double *celsius = malloc(2 * COUNT * sizeof *celsius);
    if (!celsius) return 1;
    double *millivolts = celsius + COUNT;
    for (int j = 0; j < COUNT; j++) celsius[j] = -200 + (double)j / PER_DEGREE;

    /* The first pass pays for mapping the output, and is left out of the rate. */
    horner_status status = horner_eval_many(TYPE_J, LEN, celsius, COUNT, millivolts);
    clock_t start = clock();
    for (int pass = 0; pass < PASSES && status == HORNER_OK; pass++) {
        status = horner_eval_many(TYPE_J, LEN, celsius, COUNT, millivolts);
    }
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / PASSES;
    if (status != HORNER_OK) {
        fprintf(stderr, "%s\n", horner_status_message(status));
        free(celsius);
        return 1;
    }

    double worst = 0;
    for (int i = 0; i < 10; i++) {
        worst = fmax(worst, fabs(millivolts[100 * PER_DEGREE * i] - PUBLISHED[i]));
    }
    free(celsius);
    printf("libhorner %s, back end %s\n", horner_version(), horner_backend());
    printf("%d readings at %.0f million a second\n", COUNT, COUNT / seconds / 1e6);
    printf("Largest difference from 10 of NIST's values: %.5f mV (0.0005 allowed)\n", worst);
    return worst > 0.0005;
}
