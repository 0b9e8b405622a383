/* The recurrences of the generated kernels, unrolled and vectorised by hand. Zeros are folded, as the generator folds them. */
#pragma GCC optimize("no-signed-zeros", "finite-math-only")

#ifdef __AVX512F__
#define LANES 8
#else
#define LANES 4
#endif
typedef double vec __attribute__((vector_size(8 * LANES), aligned(8)));
#define AT(column) (*(vec *)((column) + i))
#define KERNEL static inline __attribute__((always_inline)) void

KERNEL heun(const int degree, long n, double **p, double *out)
{
    for (long i = 0; i < n; i += LANES) {
        vec a = AT(p[0]), alpha = AT(p[1]), beta = AT(p[2]), delta = AT(p[3]), gamma = AT(p[4]), q = AT(p[5]);
        vec b2 = alpha + beta + 1, b1 = delta - b2 - a * (gamma + delta), b0 = a * gamma, a2 = -1 - a, c1 = alpha * beta;
        vec minor = (vec){0} + 1, carried = {0};
#pragma GCC unroll 65
        for (int k = 0; k <= degree; k++) {
            double s = k;
            vec upper = (a * (s - 1) + b0) * s, diagonal = (a2 * (s - 1) + b1) * s - q, lower = (b2 + (s - 1)) * s + c1;
            vec next = diagonal * minor - upper * carried;
            carried = lower * minor;
            minor = next;
        }
        AT(out) = minor;
    }
}

KERNEL quartic(const int degree, long n, double **p, double *out)
{
    for (long i = 0; i < n; i += LANES) {
        vec a0 = AT(p[0]), a1 = AT(p[1]), a2 = AT(p[2]), a3 = AT(p[3]), a4 = AT(p[4]);
        vec b0 = AT(p[5]), b1 = AT(p[6]), b2 = AT(p[7]), b3 = AT(p[8]), t0 = AT(p[9]), t1 = AT(p[10]), t2 = AT(p[11]);
        vec m01 = (vec){0} + 1, m02 = {0}, m03 = {0}, m12 = {0}, m13 = {0}, m23 = {0};
#pragma GCC unroll 65
        for (int k = 0; k <= degree; k++) {
            double s = k;
            vec w0 = a0 * (s * (s - 1)), w1 = (a1 * (s - 1) + b0) * s, w2 = (a2 * (s - 1) + b1) * s - t0;
            vec w3 = (a3 * (s - 1) + b2) * s - t1, w4 = (a4 * (s - 1) + b3) * s - t2;
            vec n01 = w0 * m12 - w1 * m02 + w2 * m01, n02 = w0 * m13 - w1 * m03 + w3 * m01, n12 = w0 * m23 - w2 * m03 + w3 * m02;
            m23 = w4 * m03, m13 = w4 * m02, m03 = w4 * m01;
            m01 = n01, m02 = n02, m12 = n12;
        }
        AT(out) = m01;
        AT(out + n) = m02;
    }
}

#define EXPORT(name, degree) void name##degree(long n, double **p, double *out) { name(degree, n, p, out); }
EXPORT(heun, 4) EXPORT(heun, 8) EXPORT(heun, 32) EXPORT(heun, 64)
EXPORT(quartic, 4) EXPORT(quartic, 8) EXPORT(quartic, 32) EXPORT(quartic, 64)

/* Twelve independent chains of fused multiply-adds: the core's peak. Each round is 12 vector operations. */
void peak(long rounds, double **p, double *out)
{
    long i = 0;
    vec x = AT(p[0]), sums[12];
    for (int j = 0; j < 12; j++)
        sums[j] = x + (double)j;
    for (long round = 0; round < rounds; round++) {
#pragma GCC unroll 12
        for (int j = 0; j < 12; j++)
            sums[j] = sums[j] * x + x;
    }
    for (int j = 1; j < 12; j++)
        sums[0] += sums[j];
    AT(out) = sums[0];
}
