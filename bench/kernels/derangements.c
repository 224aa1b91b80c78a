#include <stdio.h>

void swap(long *a, long *b) {
  long kept = *a;
  *a = *b;
  *b = kept;
}

long count(long *order, long placed, long n) {
  long total = placed == n;
  for (long i = placed; i < n; i++) {
    swap(&order[placed], &order[i]);
    if (order[placed] != placed) total += count(order, placed + 1, n);
    swap(&order[placed], &order[i]);
  }
  return total;
}

int main(void) {
  long n, order[20];
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < n; i++) order[i] = i;
  printf("%ld\n", count(order, 0, n));
}
