#include <stdio.h>

int main(void) {
  long steps;
  if (scanf("%ld", &steps) != 1) return 1;
  double dt = 10.0 / steps, position = 1, speed = 0;
  for (long i = 0; i < steps; i++) {
    speed -= (4 * position + 0.1 * speed) * dt;
    position += speed * dt;
  }
  printf("%g\n", position);
}
