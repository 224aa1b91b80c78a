#include <stdbool.h>
#include <stdio.h>
static int seed = 12345, throws;
static int chance(void) {
  seed = 16807 * (seed % 127773) - 2836 * (seed / 127773);
  if (seed <= 0) seed += 2147483647;
  return seed;
}
static int die(void) { return chance() / 357913942 + 1; }
static int roll(void) {
  throws++;
  int first = die();
  return first + die();
}
static bool wins(void) {
  int point = roll();
  if (point == 7 || point == 11) return true;
  if (point == 2 || point == 3 || point == 12) return false;
  int sum = roll();
  while (sum != point && sum != 7) sum = roll();
  return sum == point;
}
static int night(int money, int goal) {
  int bet = 1;
  while (money > 0 && money < goal) {
    if (bet > money) bet = money;
    if (wins()) { money += bet; bet = 1; }
    else { money -= bet; bet *= 2; }
  }
  return money;
}
int main(void) {
  int nights, ruins = 0;
  scanf("%d", &nights);
  for (int i = 1; i <= nights; i++)
    if (night(100, 200) == 0) ruins++;
  printf("%d\n%d\n", ruins, throws);
}
