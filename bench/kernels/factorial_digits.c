#include <stdio.h>

int digit[100000];

int main(void) {
  int n, length = 1, sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  digit[0] = 1;
  for (int factor = 2; factor <= n; factor++) {
    int carry = 0;
    for (int i = 0; i < length; i++) {
      carry += digit[i] * factor;
      digit[i] = carry % 10;
      carry /= 10;
    }
    for (; carry > 0; carry /= 10) digit[length++] = carry % 10;
  }
  for (int i = 0; i < length; i++) sum += digit[i];
  printf("%d\n", sum);
}
