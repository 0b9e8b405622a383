#include <string.h>

void dsterf_(const int *n, double *d, double *e, int *info);

/* The columns hold nine diagonal and nine off-diagonal entries for each matrix, which is built beforehand. */
void levels(long n, double **p, double *out)
{
    const int size = 9;
    for (long i = 0; i < n; i++) {
        int info;
        double e[9];
        memcpy(out + 9 * i, p[0] + 9 * i, sizeof e);
        memcpy(e, p[1] + 9 * i, sizeof e);
        dsterf_(&size, out + 9 * i, e, &info);
    }
}
