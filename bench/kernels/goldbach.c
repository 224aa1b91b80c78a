#include <stdbool.h>
#include <stdio.h>

bool is_prime(int n) {
  for (int divisor = 2; divisor * divisor <= n; divisor++)
    if (n % divisor == 0) return false;
  return true;
}

int main(void) {
  int last, largest = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int even = 4; even <= last; even += 2) {
    int lesser = 2;
    while (!(is_prime(lesser) && is_prime(even - lesser))) lesser++;
    if (lesser > largest) largest = lesser;
  }
  printf("%d\n", largest);
}
