#include <stdio.h>

int main(void) {
  long last, base, total = 0;
  if (scanf("%ld %ld", &last, &base) != 2) return 1;
  for (long i = 0; i < last; i++)
    for (long n = i; n > 0; n /= base) total += n % base;
  printf("%ld\n", total);
}
