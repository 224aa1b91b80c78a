#include <stdio.h>
int main(void) {
  long limit, odd = 0, longest = 0, champion = 0, terms = 0, root = 1;
  scanf("%ld", &limit);
  for (long n = 2; n < limit; n++) {
    if ((root + 1) * (root + 1) <= n) root++;
    if (root * root == n) continue;
    long m = 0, d = 1, a = root, period = 0;
    while (a != 2 * root) {
      m = d * a - m;
      d = (n - m * m) / d;
      a = (root + m) / d;
      period++;
      terms += a;
    }
    if (period % 2 != 0) odd++;
    if (period > longest) { longest = period; champion = n; }
  }
  printf("%ld\n%ld\n%ld\n%ld\n", odd, longest, champion, terms);
}
