#include <stdio.h>

int main(void) {
  long steps, seed = 7, x = 0, y = 0, farthest = 0;
  if (scanf("%ld", &steps) != 1) return 1;
  for (long i = 0; i < steps; i++) {
    seed = seed * 48271 % 2147483647;
    long way = seed / 536870912;
    if (way == 0) x++;
    if (way == 1) x--;
    if (way == 2) y++;
    if (way == 3) y--;
    if (x * x + y * y > farthest) farthest = x * x + y * y;
  }
  printf("%ld\n", farthest);
}
