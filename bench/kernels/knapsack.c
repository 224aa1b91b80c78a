#include <stdio.h>

static int best[200001];

int main(void) {
    int items, capacity, seed = 1;
    if (scanf("%d %d", &items, &capacity) != 2) return 1;
    for (int item = 1; item <= items; item++) {
        seed = (seed * 75 + 74) % 65537;
        int weight = seed % 500 + 1, value = seed / 7 % 1000;
        for (int w = capacity; w >= weight; w--)
            if (best[w - weight] + value > best[w]) best[w] = best[w - weight] + value;
    }
    printf("%d\n", best[capacity]);
}
