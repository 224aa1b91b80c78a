#include <stdio.h>

int months(double debt, double rate, double payment) {
  int count = 0;
  for (; debt > 0; count++) debt = debt * (1 + rate) - payment;
  return count;
}

int main(void) {
  int n;
  long total = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) total += months(100000, 0.005 * i / n, 600);
  printf("%ld\n", total);
}
