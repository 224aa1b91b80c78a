#include <stdio.h>

int A[20000];

int main(void) {
  int n, seed = 1, sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) A[i] = seed = (seed * 75 + 74) % 65537;
  for (int pass = 1; pass < n; pass++)
    for (int j = 0; j < n - pass; j++)
      if (A[j] > A[j + 1]) {
        int held = A[j];
        A[j] = A[j + 1];
        A[j + 1] = held;
      }
  for (int i = 0; i < n; i++) sum = (sum * 31 + A[i]) % 1000003;
  printf("%d\n", sum);
}
