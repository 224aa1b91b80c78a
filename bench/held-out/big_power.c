#include <stdio.h>
static int number[200000], product[200000];
int main(void) {
  int bits[32], exponent, count = 0, length = 1, sum = 0;
  scanf("%d", &exponent);
  for (; exponent > 0; exponent /= 2) bits[count++] = exponent % 2;
  number[0] = 1;
  while (count > 0) {
    count--;
    for (int i = 0; i <= 2 * length; i++) product[i] = 0;
    for (int i = 0; i < length; i++)
      for (int j = 0; j < length; j++) product[i + j] += number[i] * number[j];
    if (bits[count] == 1)
      for (int i = 0; i <= 2 * length; i++) product[i] *= 3;
    int carry = 0;
    for (int i = 0; i <= 2 * length; i++) {
      carry += product[i];
      number[i] = carry % 100;
      carry /= 100;
    }
    length = 2 * length + 1;
    while (number[length - 1] == 0) length--;
  }
  for (int i = 0; i < length; i++) sum += number[i] / 10 + number[i] % 10;
  printf("%d %d\n", length, sum);
}
