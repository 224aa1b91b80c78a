#include <stdio.h>

int main(void) {
  long n, k, position = 0;
  if (scanf("%ld %ld", &n, &k) != 2) return 1;
  for (long people = 2; people <= n; people++) position = (position + k) % people;
  printf("%ld\n", position + 1);
}
