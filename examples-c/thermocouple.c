/* A million readings of a type N thermocouple, from temperatures to voltages and back.
 * The coefficients and table values are from NIST Monograph 175 (Burns, Scroger, Strouse, Croarkin
 * and Guthrie, 1993). The table is rounded to 0.001 mV. */
#include <horner.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { COUNT = 1000000, RANGES = 2, LEN = 11, TABLE = 15 };

static const horner_form FORM = HORNER_FORM_POWERS | HORNER_NAN_OUTSIDE;
static const double BREAKS[RANGES + 1] = {-270, 0, 1300};
/* The first range has a lower degree, and is padded with zeros. */
static const double TYPE_N[RANGES * LEN] = {
    0.0, 0.026159105962, 1.0957484228e-05, -9.3841111554e-08, -4.6412039759e-11, -2.6303357716e-12,
    -2.2653438003e-14, -7.6089300791e-17, -9.3419667835e-20, 0.0, 0.0,

    0.0, 0.025929394601, 1.571014188e-05, 4.3825627237e-08, -2.5261169794e-10, 6.4311819339e-13,
    -1.0063471519e-15, 9.9745338992e-19, -6.0863245607e-22, 2.0849229339e-25, -3.0682196151e-29,
};
/* Millivolts at -200, -100, ..., 1200 degrees Celsius. */
static const double PUBLISHED[TABLE] = {-3.990, -2.407, 0.000,  2.774,  5.913,  9.341,  12.974, 16.748,
                                        20.613, 24.527, 28.455, 32.371, 36.256, 40.087, 43.846};

static double celsius[COUNT], millivolts[COUNT], back[COUNT];

static void check(horner_status status) {
    if (status == HORNER_OK) return;
    fprintf(stderr, "%s\n", horner_status_message(status));
    exit(1);
}

static void to_millivolts(void) {
    check(horner_curve_eval_many(FORM, BREAKS, RANGES, TYPE_N, LEN, celsius, COUNT, millivolts));
}

static void to_celsius(void) {
    check(horner_curve_invert_many(FORM, BREAKS, RANGES, TYPE_N, LEN, millivolts, COUNT, back));
}

/* The first pass pays for mapping the output, and is left out of the rate. */
static double millions_a_second(void (*convert)(void), int passes) {
    convert();
    const clock_t start = clock();
    for (int pass = 0; pass < passes; pass++) convert();
    return passes * (COUNT / 1e6) * CLOCKS_PER_SEC / (double)(clock() - start);
}

/* Unlike fmax, it keeps a NaN. */
static double worse(double error, double other) { return isnan(error) || error > other ? error : other; }

int main(void) {
    /* All over the sensor's range, in no order, and on its breaks. */
    for (int j = 0; j < COUNT; j++) celsius[j] = -270 + 1570 * fmod((j + 1) * 0.6180339887498949, 1);
    for (int i = 0; i <= RANGES; i++) celsius[i] = BREAKS[i];

    printf("libhorner %s, back end %s\n", horner_version(), horner_backend());
    printf("%d readings to voltages at %.0f million a second\n", COUNT, millions_a_second(to_millivolts, 50));
    printf("and back to temperatures at %.0f million a second\n", millions_a_second(to_celsius, 5));

    double from_table = 0, round_trip = 0;
    for (int i = 0; i < TABLE; i++) {
        const double value = horner_curve_eval(FORM, BREAKS, RANGES, TYPE_N, LEN, 100.0 * (i - 2));
        from_table = worse(from_table, fabs(value - PUBLISHED[i]));
    }
    for (int j = 0; j < COUNT; j++) round_trip = worse(round_trip, fabs(back[j] - celsius[j]));
    printf("Largest difference from %d of NIST's values: %.5f mV (0.0005 allowed)\n", TABLE, from_table);
    printf("Largest error of the round trip: %.0e degrees (1e-09 allowed)\n", round_trip);
    return !(from_table <= 0.0005 && round_trip <= 1e-9);
}
