#include <stdio.h>

int main(void) {
  long limit, longest = 0, best = 0;
  if (scanf("%ld", &limit) != 1) return 1;
  for (long d = 3; d < limit; d++)
    if (d % 2 != 0 && d % 5 != 0) {
      long rest = 1, length = 0;
      do {
        rest = rest * 10 % d;
        length++;
      } while (rest != 1);
      if (length > longest) {
        longest = length;
        best = d;
      }
    }
  printf("%ld\n", best);
}
