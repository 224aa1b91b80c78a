#include <stdbool.h>
#include <stdio.h>

bool is_valid(int number) {
  int sum = 0;
  for (bool doubles = false; number > 0; doubles = !doubles, number /= 10) {
    int digit = number % 10;
    if (doubles) digit *= 2;
    if (digit > 9) digit -= 9;
    sum += digit;
  }
  return sum % 10 == 0;
}

int main(void) {
  int last, count = 0;
  if (scanf("%d", &last) != 1) return 1;
  for (int number = 1; number <= last; number++)
    if (is_valid(number)) count++;
  printf("%d\n", count);
}
