#include <stdio.h>

int main(void) {
  long last, most = 0;
  if (scanf("%ld", &last) != 1) return 1;
  for (long i = 0; i < last; i++) {
    long steps = 0;
    for (long n = i; n > 9; steps++) {
      long product = 1;
      for (; n > 0; n /= 10) product *= n % 10;
      n = product;
    }
    if (steps > most) most = steps;
  }
  printf("%ld\n", most);
}
