#include <stdio.h>

int A[20000];

int main(void) {
  int n, sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int k = 2; k <= n / 2; k++) A[k] = 1;
  for (int place = 1; place <= n; place++) {
    int carry = 0;
    for (int i = n / 2; i >= 2; i--) {
      int value = 10 * A[i] + carry;
      A[i] = value % i;
      carry = value / i;
    }
    sum += carry;
  }
  printf("%d\n", sum);
}
