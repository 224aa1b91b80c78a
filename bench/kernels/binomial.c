#include <stdio.h>

double choose(double n, double k) {
  if (k == 0 || k == n) return 1;
  return choose(n - 1, k - 1) + choose(n - 1, k);
}

int main(void) {
  double n;
  if (scanf("%lf", &n) != 1) return 1;
  printf("%.15g\n", choose(2 * n, n));
}
