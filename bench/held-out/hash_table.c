#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
static long next(long *seed) { return *seed = *seed * 48271 % 2147483647; }
static long slot_of(long *keys, long capacity, long key) {
  long slot = key * 2654435761 % capacity;
  while (keys[slot] != 0 && keys[slot] != key)
    if (++slot == capacity) slot = 0;
  return slot;
}
static void add(long *keys, long *counts, long capacity, long key, long *used) {
  long slot = slot_of(keys, capacity, key);
  if (keys[slot] == 0) { keys[slot] = key; ++*used; }
  counts[slot]++;
}
static bool take(long *keys, long *counts, long capacity, long key) {
  long slot = slot_of(keys, capacity, key);
  bool is_there = counts[slot] > 0;
  if (is_there) counts[slot]--;
  return is_there;
}
int main(void) {
  long capacity = 65521, seed = 1, used = 0, taken = 0;
  long *keys = calloc(capacity, sizeof(long)), *counts = calloc(capacity, sizeof(long));
  for (long i = 0; i < SIZE; i++) {
    add(keys, counts, capacity, next(&seed) % 45000 + 1, &used);
    if (take(keys, counts, capacity, next(&seed) % 90000 + 1)) taken++;
  }
  printf("%ld\n%ld\n", used, taken);
}
