#include <stdio.h>

static int A[200000];

int main(void) {
    int n, seed = 1, checksum = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < n; i++) A[i] = seed = (seed * 75 + 74) % 65537;
    for (int i = 1; i < n; i++) {
        int key = A[i], j = i - 1;
        for (; j >= 0 && A[j] > key; j--) A[j + 1] = A[j];
        A[j + 1] = key;
    }
    for (int i = 0; i < n; i++) checksum = (checksum * 31 + A[i]) % 1000003;
    printf("%d\n", checksum);
}
