#include <stdio.h>

int main(void) {
  int n, modulus, total = 0;
  if (scanf("%d %d", &n, &modulus) != 2) return 1;
  for (int base = 1; base <= n; base++) {
    int power = 1;
    for (int step = 1; step <= 5000; step++) power = power * base % modulus;
    total += power;
  }
  printf("%d\n", total);
}
