#include <stdio.h>

static long dot(long *a, long *b, long count) {
  long sum = 0;
  for (long i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

static void smooth(long *from, long *to, long count) {
  for (long i = 1; i < count - 1; i++) to[i] = from[i - 1] + from[i + 1] - (from[i] >> 1);
}

long signal_[2000], other[2000];

int main(void) {
  long best = 0;
  for (long round = 0; round < SIZE; round++) {
    long shift = round % 1000;
    signal_[2 * shift] = (signal_[shift] >> 1) + round / 100 - shift;
    smooth(signal_, other, 2000);
    long score = dot(signal_, &other[shift], 1000);
    if (score > best) best = score;
  }
  printf("%ld\n", best);
}
