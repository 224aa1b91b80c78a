#include <stdio.h>

int reversed(int n) {
  int result = 0;
  for (; n > 0; n /= 10) result = result * 10 + n % 10;
  return result;
}

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int n = 1; n <= last; n++) count += reversed(n) == n;
  printf("%d\n", count);
}
