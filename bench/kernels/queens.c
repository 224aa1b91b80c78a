#include <stdbool.h>
#include <stdio.h>

static int column[32];

int main(void) {
    int n, count = 0, row = 0;
    if (scanf("%d", &n) != 1) return 1;
    column[0] = -1;
    while (row >= 0) {
        if (++column[row] >= n) {
            row--;
            continue;
        }
        bool safe = true;
        for (int k = 0; safe && k < row; k++) {
            int gap = column[row] - column[k];
            if (gap == 0 || gap == row - k || gap == k - row) safe = false;
        }
        if (safe && row == n - 1) count++;
        else if (safe) column[++row] = -1;
    }
    printf("%d\n", count);
}
