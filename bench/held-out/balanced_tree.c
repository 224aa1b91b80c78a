#include <stdbool.h>
#include <stdio.h>
typedef struct { long key, left, right, height; } Node;
static long larger(long a, long b) { return b > a ? b : a; }
static void measure(Node *t, long n) { t[n].height = 1 + larger(t[t[n].left].height, t[t[n].right].height); }
static long turn_right(Node *t, long n) {
  long top = t[n].left;
  t[n].left = t[top].right;
  t[top].right = n;
  measure(t, n);
  measure(t, top);
  return top;
}
static long turn_left(Node *t, long n) {
  long top = t[n].right;
  t[n].right = t[top].left;
  t[top].left = n;
  measure(t, n);
  measure(t, top);
  return top;
}
static long lean(Node *t, long n) { return t[t[n].left].height - t[t[n].right].height; }
static long insert(Node *t, long n, long key, long *count) {
  if (n == 0) {
    long top = ++*count;
    t[top].key = key;
    t[top].height = 1;
    return top;
  }
  if (key < t[n].key) t[n].left = insert(t, t[n].left, key, count);
  if (key > t[n].key) t[n].right = insert(t, t[n].right, key, count);
  measure(t, n);
  if (lean(t, n) > 1) {
    if (lean(t, t[n].left) < 0) t[n].left = turn_left(t, t[n].left);
    return turn_right(t, n);
  }
  if (lean(t, n) < -1) {
    if (lean(t, t[n].right) > 0) t[n].right = turn_right(t, t[n].right);
    return turn_left(t, n);
  }
  return n;
}
static bool holds(Node *t, long n, long key) {
  while (n != 0 && t[n].key != key) n = key < t[n].key ? t[n].left : t[n].right;
  return n != 0;
}
static Node tree[50001];
int main(void) {
  long root = 0, count = 0, hits = 0, seed = 5;
  for (long i = 0; i < SIZE; i++) {
    seed = seed * 48271 % 2147483647;
    root = insert(tree, root, 2 * (seed % 50000), &count);
    if (holds(tree, root, seed / 21475)) hits++;
  }
  printf("%ld\n%ld\n%ld\n", count, tree[root].height, hits);
}
