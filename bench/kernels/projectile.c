#include <stdio.h>

int main(void) {
  long throws;
  double longest = 0;
  if (scanf("%ld", &throws) != 1) return 1;
  for (long i = 1; i < throws; i++) {
    double across = 50.0 * i / throws, up = 50 - across, x = 0, y = 0;
    while (y >= 0) {
      across -= 0.00005 * across;
      up = up - 0.0049 - 0.00005 * up;
      x += 0.0005 * across;
      y += 0.0005 * up;
    }
    if (x > longest) longest = x;
  }
  printf("%g\n", longest);
}
