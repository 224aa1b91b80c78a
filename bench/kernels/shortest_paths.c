#include <stdio.h>

long distance[600][600];

int main(void) {
  long n;
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < n * n; i++) distance[i / n][i % n] = i * 7919 % 1009 + 1;
  for (long k = 0; k < n; k++)
    for (long i = 0; i < n; i++)
      for (long j = 0; j < n; j++) {
        long through = distance[i][k] + distance[k][j];
        if (through < distance[i][j]) distance[i][j] = through;
      }
  printf("%ld\n", distance[1][n - 1]);
}
