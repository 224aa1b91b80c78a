#include <stdio.h>
#include <string.h>

int main(void) {
    int n;
    char greatest[512] = "", line[512];
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < n; i++) {
        int length = 0;
        for (int j = 0; j < 100; j++) length += sprintf(line + length, "%d,", i * j % 1000);
        if (strcmp(line, greatest) > 0) strcpy(greatest, line);
    }
    puts(greatest);
}
