#include <stdbool.h>
#include <stdio.h>

bool fits(bool joined[][30], long *colours, long vertex, long colour) {
  for (long other = 0; other < vertex; other++)
    if (joined[vertex][other] && colours[other] == colour) return false;
  return true;
}

long count(bool joined[][30], long *colours, long vertex, long n) {
  if (vertex == n) return 1;
  long total = 0;
  for (long colour = 0; colour < 3; colour++)
    if (fits(joined, colours, vertex, colour)) {
      colours[vertex] = colour;
      total += count(joined, colours, vertex + 1, n);
    }
  return total;
}

int main(void) {
  long n, colours[30];
  bool joined[30][30] = {{false}};
  if (scanf("%ld", &n) != 1) return 1;
  for (long vertex = 1; vertex < n; vertex++) joined[vertex][vertex - 1] = true;
  joined[n - 1][0] = true;
  printf("%ld\n", count(joined, colours, 0, n));
}
