#include <stdio.h>

static int S[4001], T[4001], D[16008001];

int main(void) {
    int n, rounds, seed = 1;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    int width = n + 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 1; i <= n; i++) {
            seed = (seed * 75 + 74) % 65537;
            S[i] = seed % 4;
            T[i] = seed / 7 % 4;
        }
        for (int i = 0; i <= n; i++) D[i] = D[i * width] = i;
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++) {
                int best = D[(i - 1) * width + j - 1];
                if (S[i] != T[j]) best++;
                if (D[(i - 1) * width + j] + 1 < best) best = D[(i - 1) * width + j] + 1;
                if (D[i * width + j - 1] + 1 < best) best = D[i * width + j - 1] + 1;
                D[i * width + j] = best;
            }
        printf("%d\n", D[n * width + n]);
    }
}
