#include <stdio.h>
#include <stdlib.h>

static void swap(long *a, long *b) {
    long kept = *a;
    *a = *b;
    *b = kept;
}

static void quicksort(long *v, long low, long high) {
    if (low >= high) return;
    long pivot = v[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (v[i] < pivot) i++;
        while (v[j] > pivot) j--;
        if (i <= j) swap(&v[i++], &v[j--]);
    }
    quicksort(v, low, j);
    quicksort(v, i, high);
}

int main(void) {
    long n, seed = 1, checksum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    long *v = calloc(n, sizeof *v);
    for (long i = 0; i < n; i++) v[i] = seed = seed * 48271 % 2147483647;
    quicksort(v, 0, n - 1);
    for (long i = 0; i < n; i++) checksum = (checksum * 31 + v[i]) % 1000003;
    printf("%ld\n", checksum);
}
