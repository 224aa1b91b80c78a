#include <stdio.h>

int main(void) {
  long n;
  double sum = 0, x;
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < n && scanf("%lf", &x) == 1; i++) sum += x;
  printf("%g\n", sum / n);
}
