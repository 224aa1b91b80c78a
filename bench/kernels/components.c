#include <stdbool.h>
#include <stdio.h>

typedef struct {
  long to, next;
} Edge;

long below(long *seed, long limit) {
  *seed = *seed * 48271 % 2147483647;
  return *seed % limit;
}

void add(long *first, Edge *edges, long edge, long from, long to) {
  edges[edge] = (Edge){to, first[from]};
  first[from] = edge;
}

void visit(long *first, Edge *edges, bool *seen, long vertex) {
  seen[vertex] = true;
  for (long edge = first[vertex]; edge != 0; edge = edges[edge].next)
    if (!seen[edges[edge].to]) visit(first, edges, seen, edges[edge].to);
}

int main(void) {
  long n, seed = 1, parts = 0;
  if (scanf("%ld", &n) != 1) return 1;
  for (long graph = 0; graph < n; graph++) {
    long first[10000] = {0};
    bool seen[10000] = {false};
    Edge edges[16001];
    for (long edge = 1; edge < 16000; edge += 2) {
      long a = below(&seed, 10000), b = below(&seed, 10000);
      add(first, edges, edge, a, b);
      add(first, edges, edge + 1, b, a);
    }
    for (long vertex = 0; vertex < 10000; vertex++)
      if (!seen[vertex]) {
        parts++;
        visit(first, edges, seen, vertex);
      }
  }
  printf("%ld\n", parts);
}
