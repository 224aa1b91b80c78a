#include <stdio.h>
#include <stdlib.h>

void sort(long *v, long *spare, long low, long high) {
  if (high - low <= 1) return;
  long middle = (low + high) / 2, i = low, j = middle, k = low;
  sort(v, spare, low, middle);
  sort(v, spare, middle, high);
  while (i < middle && j < high) {
    if (v[i] <= v[j]) spare[k++] = v[i++];
    else spare[k++] = v[j++];
  }
  while (i < middle) spare[k++] = v[i++];
  while (j < high) spare[k++] = v[j++];
  for (k = low; k < high; k++) v[k] = spare[k];
}

int main(void) {
  long n, seed = 1;
  if (scanf("%ld", &n) != 1) return 1;
  long *v = calloc(n, sizeof *v), *spare = calloc(n, sizeof *spare);
  for (long i = 0; i < n; i++) v[i] = seed = seed * 48271 % 2147483647;
  sort(v, spare, 0, n);
  printf("%ld\n", v[n / 3]);
}
