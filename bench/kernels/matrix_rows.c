#include <stdio.h>

static int A[2000000], B[2000000], C[2000000];

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < n * n; i++) {
        A[i] = i % 19 - 9;
        B[i] = i % 23 - 11;
        C[i] = 0;
    }
    for (int i = 0; i < n; i++)
        for (int k = 0; k < n; k++)
            for (int j = 0; j < n; j++) C[i * n + j] += A[i * n + k] * B[k * n + j];
    int checksum = 0;
    for (int i = 0; i < n * n; i++) checksum = (checksum * 31 + C[i] * C[i] % 1000) % 1000003;
    printf("%d\n", checksum);
}
