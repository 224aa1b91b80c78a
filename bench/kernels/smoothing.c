#include <stdio.h>

int A[20000], B[20000];

int main(void) {
  int n, rounds;
  if (scanf("%d %d", &n, &rounds) != 2) return 1;
  for (int i = 0; i < n; i++) B[i] = A[i] = i * 7919 % 10007;
  for (int round = 1; round <= rounds; round++) {
    for (int i = 1; i <= n - 2; i++) B[i] = (A[i - 1] + A[i] + A[i + 1]) / 3;
    for (int i = 1; i <= n - 2; i++) A[i] = B[i] + i % 2;
  }
  printf("%d\n", A[n / 2]);
}
