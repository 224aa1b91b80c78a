#include <stdio.h>

static int A[1000001], P[1000001];

int main(void) {
    int n, rounds, count = 0;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int i = 1; i <= n; i++) A[i] = i * 37 % 101;
    for (int round = 1; round <= rounds; round++) {
        A[round % n + 1] = round % 100;
        P[0] = 0;
        for (int i = 1; i <= n; i++) P[i] = P[i - 1] + A[i];
        for (int i = 16; i <= n; i++)
            if (P[i] - P[i - 16] > 850) count++;
    }
    printf("%d\n", count);
}
