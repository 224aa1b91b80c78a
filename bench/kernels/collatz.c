#include <stdio.h>

static int length(int n) {
    int steps = 0;
    for (; n != 1; steps++) n = n / 2 * 2 == n ? n / 2 : 3 * n + 1;
    return steps;
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int round = 1; round <= rounds; round++) {
        int longest = 0;
        for (int start = 1; start <= n - round; start++) {
            int steps = length(start);
            if (steps > longest) longest = steps;
        }
        printf("%d\n", longest);
    }
}
