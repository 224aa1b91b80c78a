#include <stdio.h>
int main(void) {
  long limit, ways = 0, never = 0, inside = 0;
  scanf("%ld", &limit);
  for (long n = 1; n < limit; n++) {
    long own = 0;
    for (long a = 0; 3 * a * a <= n; a++) {
      long rest = n - a * a, low = a, high = a;
      while (high * high < rest) high++;
      while (low <= high) {
        long sum = low * low + high * high;
        if (sum == rest) own++;
        if (sum < rest) low++;
        else high--;
      }
    }
    ways += own;
    if (own == 0) never++;
  }
  long radius = limit / 100;
  for (long x = 0; x < radius; x++)
    for (long y = 0; y < radius; y++)
      for (long z = 0; z < radius; z++)
        if (x * x + y * y + z * z < radius * radius) inside++;
  printf("%ld\n%ld\n%ld\n", ways, never, inside);
}
