#include <stdbool.h>
#include <stdio.h>

bool is_prime(int n) {
  for (int divisor = 2; divisor * divisor <= n; divisor++)
    if (n % divisor == 0) return false;
  return true;
}

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int n = 2; n <= last; n++)
    if (is_prime(n) && is_prime(n + 2)) count++;
  printf("%d\n", count);
}
