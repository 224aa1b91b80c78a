#include <stdio.h>

static int prime[10000001];

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 2; i <= n; i++) prime[i] = 1;
        for (int p = 2; p * p <= n; p++)
            if (prime[p] == 1)
                for (int multiple = p * p; multiple <= n; multiple += p) prime[multiple] = 0;
        int count = 0;
        for (int i = 2; i <= n; i++) count += prime[i];
        printf("%d\n", count);
    }
}
