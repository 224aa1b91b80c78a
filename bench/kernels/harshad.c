#include <stdio.h>

int digit_sum(int n) {
  int sum = 0;
  for (; n > 0; n /= 10) sum += n % 10;
  return sum;
}

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int n = 1; n <= last; n++)
    if (n % digit_sum(n) == 0) count++;
  printf("%d\n", count);
}
