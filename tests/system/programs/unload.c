/* dlopen, calls and dlclose in a loop. Each time the library must really be gone. */
#define _GNU_SOURCE
#include "check.h"
#include <dlfcn.h>
#include <horner.h>

#define FIND(name) __typeof__(name) *name; CHECK((*(void **)&name = dlsym(library, #name)) != NULL)

int main(int argc, char **argv) {
    static double a[200] = {-27, 27, -9, 1, [199] = 1}, x[100000], out[64];
    horner_complex roots[3];
    size_t count;
    CHECK(argc == 2);
    for (int round = 0; round < 20; round++) {
        void *library = dlopen(argv[1], RTLD_NOW);
        CHECK(library != NULL);
        FIND(horner_set_threads);
        FIND(horner_eval_many);
        FIND(horner_eval_matrix);
        FIND(horner_roots);
        horner_set_threads(round % 2 ? 0 : 2);
        CHECK(!horner_eval_many(a, 200, x, round < 2 ? 100000 : 1, x));
        CHECK(!horner_eval_matrix(a, 4, a, 8, 8, out, 8));
        CHECK(!horner_roots(a, 4, roots, NULL, &count) && roots[0].re == 3);
        CHECK(!dlclose(library) && !dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD));
    }
    return 0;
}
