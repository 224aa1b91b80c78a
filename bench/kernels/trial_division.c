#include <stdio.h>

int main(void) {
  long last, count = 0;
  if (scanf("%ld", &last) != 1) return 1;
  for (long n = 2; n < last; n++) {
    int prime = 1;
    for (long divisor = 2; prime && divisor * divisor <= n; divisor++) prime = n % divisor != 0;
    count += prime;
  }
  printf("%ld\n", count);
}
