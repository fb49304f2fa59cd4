/* A step whose result is subnormal is rounded once. A software fmaf that goes through a double rounds
 * this one twice, to 0x00010002. The exact value, 65537.5 - 2^-37 times the least float, is no tie. */
#include "check.h"
#include <horner.h>
#include <string.h>

int main(void) {
    enum { COUNT = 150 }; /* whole blocks and a tail */
    const float a[] = {0x1.0002p-133f, -0x1.001p-81f};
    float x[COUNT], y[COUNT];
    for (int i = 0; i < COUNT; i++) x[i] = 0x1.ffe002p-70f;
    CHECK(horner_eval_many_f32(a, 2, x, COUNT, y) == HORNER_OK);
    for (int i = 0; i < COUNT; i++) {
        uint32_t bits;
        memcpy(&bits, &y[i], sizeof bits);
        CHECK(bits == 0x00010001);
    }
    return 0;
}
