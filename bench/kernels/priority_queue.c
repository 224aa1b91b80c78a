#include <stdio.h>
#include <stdlib.h>

void push(long *heap, long size, long value) {
  long at = size;
  for (; at > 0 && heap[(at - 1) / 2] > value; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
  heap[at] = value;
}

long pop(long *heap, long size) {
  long least = heap[0], value = heap[size - 1], at = 0;
  while (2 * at + 1 < size - 1) {
    long child = 2 * at + 1;
    if (child + 1 < size - 1 && heap[child + 1] < heap[child]) child++;
    if (heap[child] >= value) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = value;
  return least;
}

int main(void) {
  long n, seed = 1, alternating = 0;
  if (scanf("%ld", &n) != 1) return 1;
  long *heap = calloc(n, sizeof *heap);
  for (long size = 0; size < n; size++) push(heap, size, seed = seed * 48271 % 2147483647);
  for (long size = n; size > 0; size--) alternating = pop(heap, size) - alternating;
  printf("%ld\n", alternating);
}
