#include <stdbool.h>
#include <stdio.h>
static long reverse(long n) {
  long reversed = 0;
  for (; n > 0; n /= 10) reversed = reversed * 10 + n % 10;
  return reversed;
}
static bool is_palindrome(long n) { return n == reverse(n); }
static int steps(long n) {
  int count = 0;
  while (n <= 999999999999) {
    n += reverse(n);
    count++;
    if (is_palindrome(n)) return count;
  }
  return 0;
}
int main(void) {
  int stubborn = 0, total = 0, record = 0;
  for (int n = 1; n <= SIZE; n++) {
    int count = steps(n);
    if (count == 0) stubborn++;
    if (count > record) record = count;
    total += count;
  }
  printf("%d %d %d\n", stubborn, total, record);
}
