#include <stdio.h>
static int roads[1440000], distance[1200], settled[1200], previous[1200];
int main(void) {
  int n, sources, seed = 1, total = 0, hops = 0;
  scanf("%d %d", &n, &sources);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      seed = (seed * 75 + 74) % 65537;
      if (seed % 4 == 0 && i != j) roads[i * n + j] = seed % 997 + 1;
      else roads[i * n + j] = 0;
    }
  for (int source = 0; source < sources; source++) {
    for (int i = 0; i < n; i++) { distance[i] = 1000000; settled[i] = 0; previous[i] = -1; }
    distance[source] = 0;
    for (int round = 1; round <= n; round++) {
      int town = -1, nearest = 1000000;
      for (int i = 0; i < n; i++)
        if (settled[i] == 0 && distance[i] < nearest) { nearest = distance[i]; town = i; }
      if (town >= 0) {
        settled[town] = 1;
        for (int i = 0; i < n; i++)
          if (roads[town * n + i] > 0) {
            int through = nearest + roads[town * n + i];
            if (through < distance[i]) { distance[i] = through; previous[i] = town; }
          }
      }
    }
    for (int i = 0; i < n; i++) {
      total = (total + distance[i]) % 1000003;
      for (int town = i; previous[town] >= 0; town = previous[town]) hops++;
    }
  }
  printf("%d %d\n", total, hops);
}
