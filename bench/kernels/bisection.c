#include <stdio.h>

double cubic(double x, double c) { return x * x * x + x - c; }

double solve(double c) {
  double low = 0, high = 100;
  while (high - low > 0.000000001) {
    double middle = (low + high) / 2;
    if (cubic(middle, c) > 0) high = middle;
    else low = middle;
  }
  return low;
}

int main(void) {
  int last;
  double sum = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int c = 1; c <= last; c++) sum += solve(c);
  printf("%.15g\n", sum);
}
