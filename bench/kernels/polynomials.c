#include <stdio.h>
#include <stdlib.h>

void multiply(long *a, long *b, long *product, long terms) {
  for (long i = 0; i < terms; i++)
    for (long j = 0; j < terms; j++) product[i + j] += a[i] * b[j];
}

int main(void) {
  long n;
  if (scanf("%ld", &n) != 1) return 1;
  long *a = calloc(n, sizeof *a), *b = calloc(n, sizeof *b), *product = calloc(2 * n, sizeof *product);
  for (long i = 0; i < n; i++) {
    a[i] = i % 19 - 9;
    b[i] = i * i % 23;
  }
  multiply(a, b, product, n);
  printf("%ld\n%ld\n", product[n / 2], product[n]);
}
