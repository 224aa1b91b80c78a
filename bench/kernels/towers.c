#include <stdio.h>

int moves = 0;

void move(int disks, int from, int to, int spare) {
  if (disks > 0) {
    move(disks - 1, from, spare, to);
    if (to == 3) moves++;
    move(disks - 1, spare, to, from);
  }
}

int main(void) {
  int disks;
  if (scanf("%d", &disks) != 1) return 1;
  move(disks, 1, 3, 2);
  printf("%d\n", moves);
}
