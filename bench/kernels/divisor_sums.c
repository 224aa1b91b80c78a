#include <stdio.h>

int sum[5000001];

int main(void) {
  int n, abundant = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 1; i <= n; i++) sum[i] = 0;
  for (int d = 1; d <= n / 2; d++)
    for (int multiple = 2 * d; multiple <= n; multiple += d) sum[multiple] += d;
  for (int i = 1; i <= n; i++)
    if (sum[i] > i) abundant++;
  printf("%d\n", abundant);
}
