#include <stdbool.h>
#include <stdio.h>
static double prey = 10, hunters = 5;
static double births(double x, double y) { return 1.1 * x - 0.4 * x * y; }
static double deaths(double x, double y) { return 0.1 * x * y - 0.4 * y; }
static double mean(double a, double b, double c, double d) { return (a + 2 * b + 2 * c + d) / 6; }
static double advance(double h) {
  double a1 = births(prey, hunters), b1 = deaths(prey, hunters);
  double a2 = births(prey + h / 2 * a1, hunters + h / 2 * b1), b2 = deaths(prey + h / 2 * a1, hunters + h / 2 * b1);
  double a3 = births(prey + h / 2 * a2, hunters + h / 2 * b2), b3 = deaths(prey + h / 2 * a2, hunters + h / 2 * b2);
  double a4 = births(prey + h * a3, hunters + h * b3), b4 = deaths(prey + h * a3, hunters + h * b3);
  double slope = mean(a1, a2, a3, a4);
  prey += h * slope;
  hunters += h * mean(b1, b2, b3, b4);
  return slope;
}
int main(void) {
  int steps, peaks = 0;
  bool rose = false;
  scanf("%d", &steps);
  for (int i = 1; i <= steps; i++) {
    bool rises = advance(0.001) > 0;
    if (rose && !rises) peaks++;
    rose = rises;
  }
  printf("%d\n%d\n", peaks, (int)(prey * 100));
}
