#include <stdio.h>

int main(void) {
  long limit, all = 0, acute = 0;
  if (scanf("%ld", &limit) != 1) return 1;
  for (long a = 1; a < limit; a++)
    for (long b = a; b < limit; b++)
      for (long c = b; c < limit; c++)
        if (a + b > c) {
          all++;
          if (a * a + b * b > c * c) acute++;
        }
  printf("%ld\n%ld\n", all, acute);
}
