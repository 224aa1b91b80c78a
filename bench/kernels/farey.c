#include <stdio.h>

int main(void) {
  int limit, count = 0;
  if (scanf("%d", &limit) != 1) return 1;
  for (int a = 0, b = 1, c = 1, d = limit; c < d; count++) {
    int times = (limit + b) / d, above = times * c - a, below = times * d - b;
    a = c;
    b = d;
    c = above;
    d = below;
  }
  printf("%d\n", count);
}
