#include <stdio.h>
int main(void) {
  long side, first = 0, second = 0, third = 0, lost = 0, steps = 0;
  scanf("%ld", &side);
  for (long row = 0; row < side; row++)
    for (long column = 0; column < side; column++) {
      double x = (double)(4 * column + 1) / side - 2, y = (double)(4 * row + 1) / side - 2, change = 1;
      long k = 0;
      for (; change > 0.000001 && k < 60; k++) {
        double re = x * x - y * y, im = 2 * x * y, size = 3 * (re * re + im * im);
        double next_x = 2 * x / 3 + re / size, next_y = 2 * y / 3 - im / size;
        change = (next_x - x) * (next_x - x) + (next_y - y) * (next_y - y);
        x = next_x;
        y = next_y;
      }
      steps += k;
      if (k == 60) lost++;
      else if (x > 0) first++;
      else if (y > 0) second++;
      else third++;
    }
  printf("%ld\n%ld\n%ld\n%ld\n%ld\n", first, second, third, lost, steps);
}
