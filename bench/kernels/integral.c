#include <stdio.h>

int main(void) {
  long n;
  double area = 0;
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < n; i++) {
    double x = (i + 0.5) / n;
    area += 4 / (1 + x * x);
  }
  printf("%g\n", area / n);
}
