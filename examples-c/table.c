/* The complete scheme as it is written on paper, highest power first. The last entry of each row
 * is a Taylor coefficient. */
#include <horner.h>
#include <stdio.h>

enum { LEN = 6 };

int main(void) {
    const double a[LEN] = {-1, 1, -7, 2, -5, 3}, x0 = 2;
    double table[LEN * LEN];
    if (horner_table(a, LEN, x0, table) != HORNER_OK) return 1;

    printf("   |");
    for (int i = LEN - 1; i >= 0; i--) printf("%5g", a[i]);
    printf("\n---+------------------------------\n");
    for (int k = 0; k < LEN; k++) {
        printf("%2g |", x0);
        for (int i = LEN - 1; i >= k; i--) printf("%5g", table[k * LEN + i]);
        printf("\n");
    }
    return 0;
}
