#include <stdio.h>

int choose(int n, int k) {
  if (k == 0 || k == n) return 1;
  return choose(n - 1, k - 1) + choose(n - 1, k);
}

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  printf("%d\n", choose(2 * n, n));
}
