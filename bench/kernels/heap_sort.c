#include <stdio.h>

int A[2000001];

int main(void) {
  int n, seed = 1, checksum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 1; i <= n; i++) A[i] = seed = (seed * 1103 + 12345) % 1000003;
  int first = n / 2 + 1, last = n;
  while (last > 1) {
    if (first > 1) first--;
    else { int kept = A[1]; A[1] = A[last]; A[last--] = kept; }
    int parent = first;
    while (2 * parent <= last) {
      int child = 2 * parent;
      if (child < last && A[child + 1] > A[child]) child++;
      if (A[child] > A[parent]) { int kept = A[parent]; A[parent] = A[child]; A[child] = kept; parent = child; }
      else parent = last;
    }
  }
  for (int i = 1; i <= n; i++) checksum = (checksum * 31 + A[i]) % 1000003;
  printf("%d\n", checksum);
}
