#include <stdio.h>

int A[1000000], queue[1000000];

int main(void) {
  int n, seed = 3, checksum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) A[i] = seed = (seed * 1103 + 12345) % 1000003;
  for (int width = 10; width <= 19; width++) {
    int first = 0, last = 0;
    for (int i = 0; i < n; i++) {
      while (last > first && A[queue[last - 1]] <= A[i]) last--;
      queue[last++] = i;
      if (queue[first] <= i - width) first++;
      checksum = (checksum + A[queue[first]]) % 1000003;
    }
  }
  printf("%d\n", checksum);
}
