#include <stdio.h>

int coin(int kind) {
  if (kind == 1) return 1;
  if (kind == 2) return 5;
  if (kind == 3) return 10;
  if (kind == 4) return 25;
  return 50;
}

int ways(int amount, int kinds) {
  if (amount == 0) return 1;
  if (amount < 0 || kinds == 0) return 0;
  return ways(amount, kinds - 1) + ways(amount - coin(kinds), kinds);
}

int main(void) {
  int amount;
  if (scanf("%d", &amount) != 1) return 1;
  printf("%d\n", ways(amount, 5));
}
