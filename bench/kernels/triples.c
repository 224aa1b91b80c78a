#include <stdio.h>

int main(void) {
  int n, count = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int a = 1; a <= n; a++)
    for (int b = a; b <= n; b++)
      for (int c = b; c <= n; c++)
        if (a * a + b * b == c * c) count++;
  printf("%d\n", count);
}
