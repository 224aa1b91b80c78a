#include <math.h>
#include <stdio.h>

double height(double x) { return x * x - 3 * x; }

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  double width = 4.0 / n, length = 0;
  for (int i = 0; i < n; i++) {
    double rise = height((i + 1) * width) - height(i * width);
    length += sqrt(width * width + rise * rise);
  }
  printf("%.15g\n", length);
}
