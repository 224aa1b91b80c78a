#include <stdio.h>

int ways(int stairs) {
  if (stairs < 0) return 0;
  if (stairs == 0) return 1;
  return ways(stairs - 1) + ways(stairs - 2) + ways(stairs - 3);
}

int main(void) {
  int stairs;
  if (scanf("%d", &stairs) != 1) return 1;
  printf("%d\n", ways(stairs));
}
