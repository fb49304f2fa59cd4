/* Calibrates a load cell: fits a curve to measured points, and turns a million readings into loads.
 * The points are P. Pontius's, from NIST's Statistical Reference Datasets, which certify their fit.
 * Usage: calibrate [TABLE.tsv]. The table gets each point and the curve's value there. */
#include <horner.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { LOADS = 20, POINTS = 2 * LOADS, LEN = 3, READINGS = 1000000 };

/* Two runs through the loads 150,000, 300,000, ..., 3,000,000. */
static const double DEFLECTION[POINTS] = {
    0.11019, 0.21956, 0.32949, 0.43899, 0.54803, 0.65694, 0.76562, 0.87487, 0.98292, 1.09146,
    1.20001, 1.30822, 1.41599, 1.52399, 1.63194, 1.73947, 1.84646, 1.95392, 2.06128, 2.16844,
    0.11052, 0.22018, 0.32939, 0.43886, 0.54798, 0.65739, 0.76596, 0.87474, 0.98300, 1.09150,
    1.20004, 1.30818, 1.41613, 1.52408, 1.63159, 1.73965, 1.84696, 1.95445, 2.06177, 2.16829,
};
static const double CERTIFIED[LEN] = {0.673565789473684e-3, 0.732059160401003e-6, -0.316081871345029e-14};

/* Beyond the calibrated range, a reading gives NaN. */
static const horner_form FORM = HORNER_FORM_POWERS | HORNER_NAN_OUTSIDE;
static const double RANGE[2] = {0, 3e6};

static double readings[READINGS], loads[READINGS], again[READINGS];

static void check(horner_status status) {
    if (status == HORNER_OK) return;
    fprintf(stderr, "%s\n", horner_status_message(status));
    exit(1);
}

static int write_table(const char *path, const double *load, const double *a) {
    FILE *file = fopen(path, "w");
    if (!file) return 1;
    for (int j = 0; j < POINTS; j++) {
        const double fitted = horner_curve_eval(FORM, RANGE, 1, a, LEN, load[j]);
        fprintf(file, "%.0f\t%.5f\t%.9f\n", load[j], DEFLECTION[j], fitted);
    }
    return fclose(file);
}

int main(int argc, char **argv) {
    double load[POINTS], a[LEN + 1], squares;
    for (int j = 0; j < POINTS; j++) load[j] = 150000.0 * (j % LOADS + 1);

    /* The right degree is the one after which the scatter stops falling. */
    for (int len = 2; len <= LEN + 1; len++) {
        check(horner_fit(FORM, RANGE, load, DEFLECTION, NULL, POINTS, a, (size_t)len, &squares));
        printf("Degree %d leaves a scatter of %.6f\n", len - 1, sqrt(squares / (POINTS - len)));
    }
    check(horner_fit(FORM, RANGE, load, DEFLECTION, NULL, POINTS, a, LEN, NULL));
    printf("deflection = %.9e %+.9e load %+.9e load^2\n", a[0], a[1], a[2]);

    for (int j = 0; j < READINGS; j++) readings[j] = 0.1 + 2 * fmod(j * 0.6180339887498949, 1);
    check(horner_curve_invert_many(FORM, RANGE, 1, a, LEN, readings, READINGS, loads));
    printf("A reading of %g is a load of %.1f\n", readings[0], loads[0]);

    int wrong = 0;
    check(horner_curve_eval_many(FORM, RANGE, 1, a, LEN, loads, READINGS, again));
    for (int j = 0; j < READINGS; j++) wrong += !(fabs(again[j] - readings[j]) <= 1e-15);
    printf("%d of %d loads give their readings back to 1e-15\n", READINGS - wrong, READINGS);
    for (int k = 0; k < LEN; k++) wrong += !(fabs(a[k] / CERTIFIED[k] - 1) <= 1e-13);

    if (argc > 1 && write_table(argv[1], load, a)) {
        perror(argv[1]);
        return 1;
    }
    return wrong != 0;
}
