#include <stdio.h>
#include <stdlib.h>

long sum(long *values, long count) {
  long total = 0;
  for (long i = 0; i < count; i++) total += values[i];
  return total;
}

int main(void) {
  long n, total = 0;
  if (scanf("%ld", &n) != 1) return 1;
  long *values = calloc(n, sizeof *values);
  for (long i = 0; i < n; i++) {
    values[i] = i;
    total += sum(values, n);
  }
  printf("%ld\n", total);
}
