#include <stdio.h>
static double exponential(double x) {
  double sum = 1, term = 1;
  for (int k = 1; k <= 24; k++) {
    term = term * x / k;
    sum += term;
  }
  return sum;
}
static double density(double x) { return 0.398942280401433 / exponential(x * x / 2); }
static double area(double end, int pieces) {
  double h = end / pieces, sum = density(0) + density(end);
  for (int i = 1; i < pieces; i++) sum += (i % 2 == 1 ? 4 : 2) * density(i * h);
  return sum * h / 3;
}
static double quantile(double p) {
  double x = 0.5;
  for (int step = 0; step < 8; step++) x -= (area(x, 100) - p) / density(x);
  return x;
}
int main(void) {
  double sum = 0;
  for (int i = 1; i <= SIZE; i++) sum += quantile(0.45 * i / SIZE);
  printf("%ld\n", (long)(sum * 1000));
}
