#include <stdio.h>

static long cubes(long n) {
  long sum = 0;
  for (; n > 0; n /= 10) {
    long d = n % 10;
    sum += d * d * d;
  }
  return sum;
}

int main(void) {
  long total = 0;
  for (long n = 1; n <= SIZE; n++) {
    long sum = cubes(n);
    if (sum == n) printf("%ld\n", n);
    total += sum;
  }
  printf("%ld\n", total);
}
