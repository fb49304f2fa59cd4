/* Spreads one large evaluation over MPI ranks. A value does not depend on its place in a batch or
 * on the CPU, so the checksum is the same for any number of ranks, on any mix of machines. */
#include <horner.h>
#include <inttypes.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEN = 65, COUNT = 4000037 };

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    double a[LEN] = {0};
    for (int i = 0; rank == 0 && i < LEN; i++) a[i] = 1.0 / (i + 1);
    MPI_Bcast(a, LEN, MPI_DOUBLE, 0, MPI_COMM_WORLD);

    /* Each rank makes its own share of the points, and evaluates them in place. */
    int64_t first = (int64_t)COUNT * rank / ranks;
    size_t share = (size_t)((int64_t)COUNT * (rank + 1) / ranks - first);
    double *x = malloc(share * sizeof *x);
    if (!x) return MPI_Abort(MPI_COMM_WORLD, HORNER_ERROR_MEMORY);
    for (size_t j = 0; j < share; j++) x[j] = (double)(2 * (first + (int64_t)j) - COUNT) / COUNT;
    horner_status status = horner_eval_many(a, LEN, x, share, x);
    if (status != HORNER_OK) MPI_Abort(MPI_COMM_WORLD, status);

    /* A sum of integers, unlike one of doubles, does not depend on its order. The odd weights make
     * every bit of every value count, and its position too. */
    uint64_t own = 0, checksum = 0;
    for (size_t j = 0; j < share; j++) {
        uint64_t bits;
        memcpy(&bits, &x[j], sizeof bits);
        own += bits * (2 * ((uint64_t)first + j) + 1);
    }
    MPI_Reduce(&own, &checksum, 1, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0) printf("%d values, checksum %016" PRIx64 "\n", COUNT, checksum);

    free(x);
    return MPI_Finalize();
}
