#include <stdio.h>

int main(void) {
  long n;
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < n; i++) printf("%g\n", i / 7.0);
}
