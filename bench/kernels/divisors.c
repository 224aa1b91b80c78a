#include <stdio.h>

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int n = 1; n <= last; n++)
    for (int d = 1; d <= n; d++)
      if (n % d == 0) count++;
  printf("%d\n", count);
}
