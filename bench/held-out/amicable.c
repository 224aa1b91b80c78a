#include <stdio.h>
static int abundant, perfect, amicable;
static int divisor_sum(int n) {
  int rest = n, sum = 1;
  for (int p = 2; p * p <= rest; p = p == 2 ? 3 : p + 2) {
    int series = 1;
    while (rest % p == 0) {
      series = series * p + 1;
      rest /= p;
    }
    sum *= series;
  }
  if (rest > 1) sum *= rest + 1;
  return sum - n;
}
static int classify(int n) {
  int sum = divisor_sum(n);
  if (sum == n) perfect++;
  else if (sum > n) {
    abundant++;
    if (divisor_sum(sum) == n) amicable++;
  }
  return sum;
}
int main(void) {
  int limit, largest = 0;
  scanf("%d", &limit);
  for (int n = 2; n <= limit; n++) {
    int sum = classify(n);
    if (sum > largest) largest = sum;
  }
  printf("%d\n%d\n%d\n%d\n", perfect, abundant, amicable, largest);
}
