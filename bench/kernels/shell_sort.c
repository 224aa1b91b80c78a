#include <stdio.h>

int A[1000000];

int main(void) {
  int n, seed = 5;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) A[i] = seed = (seed * 421 + 17) % 4000037;
  for (int gap = n / 2; gap > 0; gap /= 2)
    for (int i = gap; i < n; i++) {
      int key = A[i], j = i;
      for (; j >= gap && A[j - gap] > key; j -= gap) A[j] = A[j - gap];
      A[j] = key;
    }
  printf("%d %d %d\n", A[0], A[n / 2], A[n - 1]);
}
