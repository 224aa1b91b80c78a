#include <stdio.h>

long values[100000];

long partition(long *values, long low, long high) {
  long pivot = values[high], border = low;
  for (long i = low; i < high; i++)
    if (values[i] < pivot) {
      long kept = values[i];
      values[i] = values[border];
      values[border++] = kept;
    }
  values[high] = values[border];
  values[border] = pivot;
  return border;
}

long find(long *values, long low, long high, long rank) {
  long border = partition(values, low, high);
  if (rank < border) return find(values, low, border - 1, rank);
  if (rank > border) return find(values, border + 1, high, rank);
  return values[border];
}

int main(void) {
  long n, seed = 1, sum = 0;
  if (scanf("%ld", &n) != 1) return 1;
  for (long list = 0; list < n; list++) {
    for (long i = 0; i < 100000; i++) values[i] = seed = seed * 48271 % 2147483647;
    sum += find(values, 0, 99999, 50000);
  }
  printf("%ld\n", sum);
}
