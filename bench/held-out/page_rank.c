#include <stdio.h>
#include <stdlib.h>
static long below(long *seed, long limit) {
  *seed = *seed * 48271 % 2147483647;
  return *seed % limit;
}
static void link_pages(long *starts, long *sources, long *degrees, long pages) {
  long seed = 9, links = 0;
  for (long page = 0; page < pages; page++) {
    starts[page] = links;
    for (long count = 4 + below(&seed, 12); count > 0; count--) {
      long source = below(&seed, pages);
      sources[links++] = source;
      degrees[source]++;
    }
  }
  starts[pages] = links;
}
static void share(long *ranks, long *degrees, long *shares, long pages) {
  for (long page = 0; page < pages; page++)
    if (degrees[page] > 0) shares[page] = ranks[page] / degrees[page];
}
static long gather(long *starts, long *sources, long *shares, long *ranks, long pages) {
  long change = 0;
  for (long page = 0; page < pages; page++) {
    long sum = 0;
    for (long k = starts[page]; k < starts[page + 1]; k++) sum += shares[sources[k]];
    long rank = 150000 + sum * 85 / 100;
    change += labs(rank - ranks[page]);
    ranks[page] = rank;
  }
  return change;
}
int main(void) {
  long pages = 20000, moved = 0;
  long *starts = calloc(pages + 1, sizeof(long)), *sources = calloc(16 * pages, sizeof(long));
  long *degrees = calloc(pages, sizeof(long)), *ranks = calloc(pages, sizeof(long));
  long *shares = calloc(pages, sizeof(long));
  link_pages(starts, sources, degrees, pages);
  for (long round = 0; round < SIZE; round++) {
    share(ranks, degrees, shares, pages);
    moved += gather(starts, sources, shares, ranks, pages);
  }
  printf("%ld\n%ld\n", moved, ranks[0]);
}
