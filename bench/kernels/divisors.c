#include <stdio.h>
#include <math.h>

int main(void) {
  double last, count = 0;
  if (scanf("%lf", &last) != 1) return 1;
  for (double n = 1; n <= last; n++)
    for (double d = 1; d <= n; d++)
      if (fmod(n, d) == 0) count++;
  printf("%.15g\n", count);
}
