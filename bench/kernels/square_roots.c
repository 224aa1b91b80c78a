#include <stdio.h>

double root(double n) {
  double guess = n;
  while (guess * guess - n > 0.001) guess = (guess + n / guess) / 2;
  return guess;
}

int main(void) {
  double last, total = 0;
  if (scanf("%lf", &last) != 1) return 1;
  for (double n = 1; n <= last; n++) total += root(n);
  printf("%.15g\n", total);
}
