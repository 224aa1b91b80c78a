#include <stdio.h>

int height[100000], left[100000];

int main(void) {
  int n, landscapes, seed = 9, water = 0;
  if (scanf("%d %d", &n, &landscapes) != 2) return 1;
  for (int landscape = 1; landscape <= landscapes; landscape++) {
    for (int k = 0; k < n; k++) {
      seed = (seed * 421 + 17) % 4000037;
      height[k] = seed % 50;
    }
    left[0] = height[0];
    for (int k = 1; k < n; k++) left[k] = height[k] > left[k - 1] ? height[k] : left[k - 1];
    for (int i = n - 1, right = 0; i >= 0; i--) {
      if (height[i] > right) right = height[i];
      water += (left[i] < right ? left[i] : right) - height[i];
    }
  }
  printf("%d\n", water);
}
