#include <stdio.h>

int mark[100001];

int main(void) {
  int n, seed = 11, count = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 1; i <= n; i++) {
    seed = seed * 171 % 30269;
    mark[i] = seed % 101;
  }
  for (int i = 1; i < n; i++)
    for (int j = i + 1; j <= n; j++)
      if (mark[i] > mark[j]) count++;
  printf("%d\n", count);
}
