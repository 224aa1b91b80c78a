#include <stdio.h>

int phi[5000001];

int main(void) {
  int n, checksum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 1; i <= n; i++) phi[i] = i;
  for (int p = 2; p <= n; p++)
    if (phi[p] == p)
      for (int multiple = p; multiple <= n; multiple += p) phi[multiple] -= phi[multiple] / p;
  for (int i = 1; i <= n; i++) checksum = (checksum + phi[i]) % 1000003;
  printf("%d\n", checksum);
}
