#include <stdio.h>
static long distance(long *a, long *b, long dimensions) {
  long sum = 0;
  for (long d = 0; d < dimensions; d++) sum += (a[d] - b[d]) * (a[d] - b[d]);
  return sum;
}
static long nearest(long *point, long *centres, long count, long dimensions) {
  long best = 0, least = distance(point, centres, dimensions);
  for (long c = 1; c < count; c++) {
    long far = distance(point, &centres[c * dimensions], dimensions);
    if (far < least) { least = far; best = c; }
  }
  return best;
}
static void add_to(long *total, long *point, long dimensions) {
  for (long d = 0; d < dimensions; d++) total[d] += point[d];
}
static void clear(long *values, long count) {
  for (long i = 0; i < count; i++) values[i] = 0;
}
static long points[80000], centres[192], totals[192], sizes[12];
int main(void) {
  long seed = 3;
  for (long i = 0; i < 80000; i++) {
    seed = seed * 48271 % 2147483647;
    points[i] = seed / 2147484;
    if (i < 192) centres[i] = points[i];
  }
  for (long round = 0; round < SIZE; round++) {
    clear(totals, 192);
    clear(sizes, 12);
    for (long i = 0; i < 5000; i++) {
      long c = nearest(&points[i * 16], centres, 12, 16);
      add_to(&totals[c * 16], &points[i * 16], 16);
      sizes[c]++;
    }
    for (long i = 0; i < 192; i++)
      if (sizes[i / 16] > 0) centres[i] = totals[i] / sizes[i / 16];
  }
  printf("%ld\n%ld\n", sizes[0], centres[191]);
}
