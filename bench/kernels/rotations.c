#include <stdio.h>

long picture[300][300];

void turn(long picture[][300], long side) {
  for (long row = 0, far = side - 1; row < side / 2; row++)
    for (long column = row; column < far - row; column++) {
      long kept = picture[row][column];
      picture[row][column] = picture[far - column][row];
      picture[far - column][row] = picture[far - row][far - column];
      picture[far - row][far - column] = picture[column][far - row];
      picture[column][far - row] = kept;
    }
}

int main(void) {
  long n, sum = 0;
  if (scanf("%ld", &n) != 1) return 1;
  for (long i = 0; i < 300 * 300; i++) picture[i / 300][i % 300] = i;
  for (long i = 0; i < n; i++) {
    turn(picture, 300);
    sum += picture[17][41];
  }
  printf("%ld\n", sum);
}
