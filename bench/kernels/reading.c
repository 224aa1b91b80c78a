#include <stdio.h>

int main(void) {
    int n, value, largest = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 1; i <= n; i++) {
        if (scanf("%d", &value) != 1) return 1;
        if (value > largest) largest = value;
    }
    printf("%d\n", largest);
}
