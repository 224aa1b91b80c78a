#include <stdio.h>

int R[1000000];

int main(void) {
  int n, pairs = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) R[i * n + (7 * i + 1) % n] = R[i * n + i * i % n] = 1;
  for (int k = 0; k < n; k++)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < n; j++)
        if (R[i * n + k] == 1 && R[k * n + j] == 1) R[i * n + j] = 1;
  for (int i = 0; i < n * n; i++) pairs += R[i];
  printf("%d\n", pairs);
}
