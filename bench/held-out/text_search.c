#include <stdio.h>
static int text[500000];
int main(void) {
  int pattern[16], border[16], shift[4], n, patterns, seed = 7, found = 0, again = 0;
  scanf("%d %d", &n, &patterns);
  for (int i = 0; i < n; i++) {
    seed = (seed * 75 + 74) % 65537;
    text[i] = seed / 16 % 4;
  }
  for (int p = 1; p <= patterns; p++) {
    int m = 4 + p % 9, k = 0;
    for (int i = 0; i < m; i++) pattern[i] = text[p * 101 + i];
    border[0] = 0;
    for (int i = 1; i < m; i++) {
      while (k > 0 && pattern[i] != pattern[k]) k = border[k - 1];
      if (pattern[i] == pattern[k]) k++;
      border[i] = k;
    }
    k = 0;
    for (int i = 0; i < n; i++) {
      while (k > 0 && text[i] != pattern[k]) k = border[k - 1];
      if (text[i] == pattern[k]) k++;
      if (k == m) { found++; k = border[k - 1]; }
    }
    for (int i = 0; i < 4; i++) shift[i] = m;
    for (int i = 0; i < m - 1; i++) shift[pattern[i]] = m - 1 - i;
    for (int at = 0; at + m <= n; at += shift[text[at + m - 1]]) {
      k = m - 1;
      while (k >= 0 && text[at + k] == pattern[k]) k--;
      if (k < 0) again++;
    }
  }
  printf("%d %d\n", found, again);
}
