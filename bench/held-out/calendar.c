#include <stdbool.h>
#include <stdio.h>
static bool is_leap(int year) { return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0); }
static int days(int month, int year) {
  if (month == 2) return is_leap(year) ? 29 : 28;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}
static int zeller(int day, int month, int year) {
  if (month < 3) { month += 12; year--; }
  int century = year / 100, within = year % 100;
  return (day + 13 * (month + 1) / 5 + within + within / 4 + century / 4 + 5 * century) % 7;
}
int main(void) {
  int last, weekday = zeller(1, 1, 1), tuesdays = 0, faults = 0;
  scanf("%d", &last);
  for (int year = 1; year <= last; year++)
    for (int month = 1; month <= 12; month++)
      for (int day = 1, end = days(month, year); day <= end; day++) {
        if (zeller(day, month, year) != weekday) faults++;
        if (day == 13 && weekday == 3) tuesdays++;
        weekday = (weekday + 1) % 7;
      }
  printf("%d\n%d\n", tuesdays, faults);
}
