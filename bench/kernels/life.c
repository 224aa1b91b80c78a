#include <stdio.h>

static int grid[1100000], next[1100000];

int main(void) {
    int n, steps, seed = 1, alive = 0;
    if (scanf("%d %d", &n, &steps) != 2) return 1;
    int width = n + 2;
    for (int y = 1; y <= n; y++)
        for (int x = 1; x <= n; x++) {
            seed = (seed * 75 + 74) % 65537;
            grid[y * width + x] = seed / 16 % 2;
        }
    for (int step = 1; step <= steps; step++) {
        for (int y = 1; y <= n; y++)
            for (int x = 1; x <= n; x++) {
                int around = 0;
                for (int dy = -1; dy <= 1; dy++)
                    for (int dx = -1; dx <= 1; dx++) around += grid[(y + dy) * width + x + dx];
                next[y * width + x] = around == 3 || (around == 4 && grid[y * width + x] == 1);
            }
        for (int y = 1; y <= n; y++)
            for (int x = 1; x <= n; x++) grid[y * width + x] = next[y * width + x];
    }
    for (int i = 0; i < width * width; i++) alive += grid[i];
    printf("%d\n", alive);
}
