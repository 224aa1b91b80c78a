#include <stdio.h>

int price[50000], best[50000];

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  for (int length = 1; length <= n; length++) price[length] = 3 * length + length * 37 % 101;
  for (int length = 1; length <= n; length++) {
    int most = 0;
    for (int cut = 1; cut <= length; cut++)
      if (price[cut] + best[length - cut] > most) most = price[cut] + best[length - cut];
    best[length] = most;
  }
  printf("%d\n", best[n]);
}
