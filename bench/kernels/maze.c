#include <stdio.h>
#include <stdlib.h>

long visit(long *distance, long *queue, long last, long cell, long steps) {
  if (distance[cell] == 0) {
    distance[cell] = steps;
    queue[last++] = cell;
  }
  return last;
}

int main(void) {
  long n, seed = 1, cell;
  if (scanf("%ld", &n) != 1) return 1;
  long *distance = calloc(n * n, sizeof *distance), *queue = calloc(n * n, sizeof *queue);
  for (cell = 3 * n; cell < n * n; cell++) {
    seed = seed * 48271 % 2147483647;
    if (seed < 500000000) distance[cell] = -1;
  }
  long first = 0, last = visit(distance, queue, 0, 0, 1);
  while (first < last) {
    cell = queue[first++];
    long steps = distance[cell] + 1, column = cell % n;
    if (column > 0) last = visit(distance, queue, last, cell - 1, steps);
    if (column < n - 1) last = visit(distance, queue, last, cell + 1, steps);
    if (cell >= n) last = visit(distance, queue, last, cell - n, steps);
    if (cell < n * n - n) last = visit(distance, queue, last, cell + n, steps);
  }
  printf("%ld\n%ld\n", last, distance[cell]);
}
