#include <stdbool.h>
#include <stdio.h>
static bool fits(long *grid, long row, long column, long digit) {
  for (long i = 0; i < 9; i++)
    if (grid[row * 9 + i] == digit || grid[i * 9 + column] == digit) return false;
  long corner = row / 3 * 27 + column / 3 * 3;
  for (long r = 0; r < 3; r++)
    for (long c = 0; c < 3; c++)
      if (grid[corner + r * 9 + c] == digit) return false;
  return true;
}
static long first_empty(long *grid, long cell) {
  while (cell < 81 && grid[cell] != 0) cell++;
  return cell;
}
static void solve(long *grid, long from, long *solutions, long *signature) {
  long cell = first_empty(grid, from);
  if (cell == 81) {
    ++*solutions;
    *signature += grid[80] * grid[60];
    return;
  }
  for (long digit = 1; digit <= 9 && *solutions < SIZE; digit++)
    if (fits(grid, cell / 9, cell % 9, digit)) {
      grid[cell] = digit;
      solve(grid, cell + 1, solutions, signature);
      grid[cell] = 0;
    }
}
int main(void) {
  long grid[81] = {0}, solutions = 0, signature = 0;
  for (long i = 0; i < 9; i++) grid[i] = 9 - i;
  solve(grid, 0, &solutions, &signature);
  printf("%ld\n%ld\n", solutions, signature);
}
