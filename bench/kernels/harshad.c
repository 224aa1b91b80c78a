#include <stdio.h>
#include <math.h>

double digit_sum(double n) {
  double sum = 0;
  while (n > 0) {
    double digit = fmod(n, 10);
    sum += digit;
    n = (n - digit) / 10;
  }
  return sum;
}

int main(void) {
  double last, count = 0;
  if (scanf("%lf", &last) != 1) return 1;
  for (double n = 1; n <= last; n++)
    if (fmod(n, digit_sum(n)) == 0) count++;
  printf("%.15g\n", count);
}
