#include <stdio.h>
static int picture[360000], edges[360000], counts[256], level[256];
int main(void) {
  int side, passes, seed = 11, sum = 0;
  scanf("%d %d", &side, &passes);
  for (int i = 0; i < side * side; i++) {
    seed = (seed * 75 + 74) % 65537;
    picture[i] = (i % side / 7 * 13 + i / side / 5 * 17 + seed % 16) % 256;
    edges[i] = 0;
  }
  for (int pass = 1; pass <= passes; pass++) {
    for (int y = 1; y < side - 1; y++)
      for (int x = 1; x < side - 1; x++) {
        int at = y * side + x;
        int across = picture[at - side + 1] + 2 * picture[at + 1] + picture[at + side + 1]
          - picture[at - side - 1] - 2 * picture[at - 1] - picture[at + side - 1];
        int down = picture[at + side - 1] + 2 * picture[at + side] + picture[at + side + 1]
          - picture[at - side - 1] - 2 * picture[at - side] - picture[at - side + 1];
        if (across < 0) across = -across;
        if (down < 0) down = -down;
        int strength = (across + down) / 4;
        if (strength > 255) strength = 255;
        edges[at] = strength;
      }
    for (int v = 0; v < 256; v++) counts[v] = 0;
    for (int i = 0; i < side * side; i++) counts[edges[i]]++;
    int below = 0;
    for (int v = 0; v < 256; v++) {
      below += counts[v];
      level[v] = below * 255 / (side * side);
    }
    for (int i = 0; i < side * side; i++) picture[i] = (picture[i] + level[edges[i]]) / 2;
  }
  for (int i = 0; i < side * side; i++) sum += picture[i];
  printf("%d\n", sum);
}
