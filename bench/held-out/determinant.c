#include <stdio.h>
static int A[810000];
int main(void) {
  int n, seed = 3, result = 1;
  scanf("%d", &n);
  for (int i = 0; i < n * n; i++) {
    seed = (seed * 75 + 74) % 65537;
    A[i] = (seed + i / n * (i % n)) % 10007;
  }
  for (int column = 0; column < n; column++) {
    int pivot = column;
    while (pivot < n - 1 && A[pivot * n + column] == 0) pivot++;
    if (pivot != column) {
      for (int j = 0; j < n; j++) {
        int held = A[pivot * n + j];
        A[pivot * n + j] = A[column * n + j];
        A[column * n + j] = held;
      }
      result = 10007 - result;
    }
    result = result * A[column * n + column] % 10007;
    int inverse = 1, base = A[column * n + column];
    for (int exponent = 10005; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) inverse = inverse * base % 10007;
      base = base * base % 10007;
    }
    for (int row = column + 1; row < n; row++) {
      int factor = (10007 - A[row * n + column]) * inverse % 10007;
      for (int j = column; j < n; j++) A[row * n + j] = (A[row * n + j] + factor * A[column * n + j]) % 10007;
    }
  }
  printf("%d\n", result);
}
