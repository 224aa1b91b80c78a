#include <stdbool.h>
#include <stdio.h>
static long power(long base, long exponent, long modulus) {
  long result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base % modulus;
    base = base * base % modulus;
  }
  return result;
}
static bool is_prime(int n) {
  for (int d = 2; d * d <= n; d++)
    if (n % d == 0) return false;
  return true;
}
static bool passes(int n, int base) { return power(base, n - 1, n) == 1; }
int main(void) {
  int primes = 0, liars = 0, last = 0;
  for (int n = 5; n <= SIZE; n += 2)
    if (passes(n, 2) && passes(n, 3)) {
      if (is_prime(n)) primes++;
      else { liars++; last = n; }
    }
  printf("%d %d %d\n", primes, liars, last);
}
