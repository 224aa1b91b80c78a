#include <stdio.h>

double sine(double x) {
  double term = x, sum = 0;
  for (double k = 1; k <= 20; k++) {
    sum += term;
    term = 0 - term * x * x / (2 * k * (2 * k + 1));
  }
  return sum;
}

int main(void) {
  double n, total = 0;
  if (scanf("%lf", &n) != 1) return 1;
  for (double i = 0; i < n; i++) total += sine(3 * i / n);
  printf("%.15g\n", total);
}
