#include <stdio.h>

double moves = 0;

void move(double disks, double from, double to, double spare) {
  if (disks > 0) {
    move(disks - 1, from, spare, to);
    if (to == 3) moves++;
    move(disks - 1, spare, to, from);
  }
}

int main(void) {
  double disks;
  if (scanf("%lf", &disks) != 1) return 1;
  move(disks, 1, 3, 2);
  printf("%.15g\n", moves);
}
