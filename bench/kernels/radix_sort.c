#include <stdio.h>

int A[2000000], B[2000000];

int main(void) {
  int n, seed = 11;
  if (scanf("%d", &n) != 1) return 1;
  for (int k = 0; k < n; k++) A[k] = seed = (seed * 421 + 17) % 4000037;
  for (int unit = 1; unit <= 1000000; unit *= 10) {
    int count[10] = {0};
    for (int k = 0; k < n; k++) count[A[k] / unit % 10]++;
    for (int d = 1; d <= 9; d++) count[d] += count[d - 1];
    for (int i = n - 1; i >= 0; i--) B[--count[A[i] / unit % 10]] = A[i];
    for (int k = 0; k < n; k++) A[k] = B[k];
  }
  printf("%d %d\n", A[n / 3], A[n - 1]);
}
