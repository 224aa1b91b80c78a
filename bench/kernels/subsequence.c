#include <stdio.h>

long a[2000], b[2000], table[2001][2001];

long larger(long a, long b) { return b > a ? b : a; }

int main(void) {
  long n, seed = 3;
  if (scanf("%ld", &n) != 1) return 1;
  for (int pair = 0; pair < 15; pair++) {
    for (long i = 0; i < n; i++) {
      seed = seed * 75 % 65537;
      a[i] = seed % 4;
      b[i] = seed / 16385;
    }
    for (long i = 1; i <= n; i++)
      for (long j = 1; j <= n; j++)
        if (a[i - 1] == b[j - 1]) table[i][j] = table[i - 1][j - 1] + 1;
        else table[i][j] = larger(table[i - 1][j], table[i][j - 1]);
    printf("%ld\n", table[n][n]);
  }
}
