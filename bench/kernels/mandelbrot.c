#include <stdio.h>

int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long row = 0; row < n; row++)
        for (long column = 0; column < n; column++) {
            double cx = (double)(3 * column) / n - 2, cy = (double)(2 * row) / n - 1, x = 0, y = 0;
            long steps = 0;
            for (; steps < 200 && x * x + y * y <= 4; steps++) {
                double next = x * x - y * y + cx;
                y = 2 * x * y + cy;
                x = next;
            }
            total += steps;
        }
    printf("%ld\n", total);
}
