#include <stdio.h>

int next(int n) {
  int sum = 0;
  for (; n != 0; n /= 10) sum += n % 10 * (n % 10);
  return sum;
}

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int start = 1; start <= last; start++) {
    int n = start;
    while (n != 1 && n != 4) n = next(n);
    if (n == 1) count++;
  }
  printf("%d\n", count);
}
