#include <stdio.h>

int bar[20000], next[20000];

int main(void) {
  int n, steps, sum = 0;
  if (scanf("%d %d", &n, &steps) != 2) return 1;
  for (int i = 0; i < n; i++) bar[i] = i * 7919 % 100003;
  for (int step = 1; step <= steps; step++) {
    for (int i = 1; i < n - 1; i++) next[i] = (bar[i - 1] + 2 * bar[i] + bar[i + 1]) / 4;
    for (int i = 1; i < n - 1; i++) bar[i] = next[i];
    bar[step % n] += n;
  }
  for (int i = 0; i < n; i++) sum = (sum + bar[i]) % 1000003;
  printf("%d\n", sum);
}
