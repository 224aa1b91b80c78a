#include <stdio.h>

int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }

int main(void) {
  int n, count = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int a = 1; a <= n; a++)
    for (int b = 1; b <= n; b++)
      if (gcd(a, b) == 1) count++;
  printf("%d\n", count);
}
