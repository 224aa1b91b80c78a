#include <stdio.h>
#include <stdlib.h>

static void multiply(long *a, long *b, long *c, long n) {
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++) c[i * n + j] = 0;
    for (long k = 0; k < n; k++)
      for (long j = 0; j < n; j++) c[i * n + j] += a[i * n + k] * b[k * n + j];
  }
}

static void reduce(long *from, long *to, long count) {
  for (long i = 0; i < count; i++) to[i] = from[i] % 10007;
}

int main(void) {
  long n = SIZE;
  long *a = calloc(n * n, sizeof *a), *b = calloc(n * n, sizeof *b), *c = calloc(n * n, sizeof *c);
  for (long i = 0; i < n * n; i++) c[i] = i * i + 3 * i;
  reduce(c, a, n * n);
  reduce(c, b, n * n);
  for (long i = 0; i < 20; i++) {
    multiply(a, b, c, n);
    reduce(c, a, n * n);
  }
  printf("%ld\n", a[n + 1]);
}
