#include <complex.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_sf_coulomb.h>
#include <gsl/gsl_sf_hyperg.h>
#include <gsl/gsl_sf_mathieu.h>
#include <math.h>

__attribute__((constructor)) static void keep_going(void) { gsl_set_error_handler_off(); }

/* A result with an error status is NaN, so that the accuracy table does not count it as silently wrong. */
void hyp2f1(long n, double **p, double *out) { gsl_sf_result result; for (long i = 0; i < n; i++) out[i] = gsl_sf_hyperg_2F1_e(p[0][i], p[1][i], p[2][i], p[3][i], &result) ? NAN : result.val; }
void hyp1f1(long n, double **p, double *out) { gsl_sf_result result; for (long i = 0; i < n; i++) out[i] = gsl_sf_hyperg_1F1_e(p[0][i], p[1][i], p[2][i], &result) ? NAN : result.val; }
void hyp0f1(long n, double **p, double *out) { gsl_sf_result result; for (long i = 0; i < n; i++) out[i] = gsl_sf_hyperg_0F1_e(p[0][i], p[1][i], &result) ? NAN : result.val; }

/* The coefficients are a, b2, b1, b0, c1 and q, worked out once a point, so that each call divides once. */
static int heun_slope(double x, const double y[], double slope[], void *coefficients)
{
    const double *c = coefficients;
    slope[0] = y[1];
    slope[1] = -(((c[1] * x + c[2]) * x + c[3]) * y[1] + (c[4] * x - c[5]) * y[0]) / (x * (x - 1) * (x - c[0]));
    return GSL_SUCCESS;
}

/* The columns are a, alpha, beta, delta, gamma, q, y(-0.25) and y'(-0.25). */
void heun(long n, double **p, double *out)
{
    double c[6];
    gsl_odeiv2_system system = {heun_slope, NULL, 2, c};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, -0.03, 0, 1e-12);
    for (long i = 0; i < n; i++) {
        double a = p[0][i], alpha = p[1][i], beta = p[2][i], delta = p[3][i], gamma = p[4][i], x = -0.25, y[2] = {p[6][i], p[7][i]};
        c[0] = a, c[1] = alpha + beta + 1, c[2] = delta - c[1] - a * (gamma + delta), c[3] = a * gamma, c[4] = alpha * beta, c[5] = p[5][i];
        gsl_odeiv2_driver_reset_hstart(driver, -0.03);
        gsl_odeiv2_driver_apply(driver, &x, -5, y);
        out[i] = y[0];
    }
    gsl_odeiv2_driver_free(driver);
}

#define EACH(name, value) void name(long n, double **p, double *out) { for (long i = 0; i < n; i++) out[i] = value; }

static double coulomb(double eta, double x)
{
    double f, exponent;
    gsl_sf_coulomb_wave_F_array(2, 0, eta, x, &f, &exponent);
    return f * exp(exponent);
}

/* GSL's 2F1 stops at -1, so it gets Pfaff's transformation beyond. */
EACH(hyp2f1_left, pow(1 - p[3][i], -p[0][i]) * gsl_sf_hyperg_2F1(p[0][i], p[2][i] - p[1][i], p[2][i], p[3][i] / (p[3][i] - 1)))
EACH(bessel_j, gsl_sf_bessel_Jnu(p[0][i], p[1][i]))
EACH(bessel_k, gsl_sf_bessel_Knu(p[0][i], p[1][i]))
EACH(tricomi_u, gsl_sf_hyperg_U(p[0][i], p[1][i], p[2][i]))
EACH(coulomb_f, coulomb(p[0][i], p[1][i]))

/* The columns are some parameters, the start, the end, and the state at the start. The result is the state's first entry at the end. */
static void integrate(int (*slope)(double, const double[], double[], void *), int parameters, int size, long n, double **p, double *out)
{
    double c[4], y[4];
    gsl_odeiv2_system system = {slope, NULL, size, c};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 0.03, 1e-13, 1e-12);
    for (long i = 0; i < n; i++) {
        for (int k = 0; k < parameters + size; k++)
            k < parameters ? (c[k] = p[k][i]) : (y[k - parameters] = p[k + 2][i]);
        double x = p[parameters][i], end = p[parameters + 1][i];
        gsl_odeiv2_driver_reset_hstart(driver, copysign(0.03, end - x));
        gsl_odeiv2_driver_apply(driver, &x, end, y);
        out[i] = y[0];
    }
    gsl_odeiv2_driver_free(driver);
}

#define SLOPE(name) static int name(double x, const double y[], double f[], void *data)

SLOPE(kummer_slope) { const double *c = data; f[0] = y[1], f[1] = (c[0] * y[0] - (c[1] - x) * y[1]) / x; return GSL_SUCCESS; }
SLOPE(third_slope) { const double *c = data; f[0] = y[1], f[1] = y[2], f[2] = -c[0] * y[1] - x * y[0]; return GSL_SUCCESS; }
SLOPE(fourth_slope) { const double *c = data; f[0] = y[1], f[1] = y[2], f[2] = y[3], f[3] = -(c[0] + x) * y[0]; return GSL_SUCCESS; }

/* Gauss's equation along the ray z = x (1 + i), with a = c[0] + i c[1]. The state is y and dy/dz, each in two parts. */
SLOPE(gauss_slope)
{
    const double *c = data;
    double complex a = c[0] + I * c[1], ray = 1 + I, z = x * ray, u = y[0] + I * y[1], v = y[2] + I * y[3], p = z * (1 - z);
    double complex du = ray * v, dv = ray * (a * c[2] * u - (c[3] - (a + c[2] + 1) * z) * v) * conj(p) * (1 / (creal(p) * creal(p) + cimag(p) * cimag(p)));
    f[0] = creal(du), f[1] = cimag(du), f[2] = creal(dv), f[3] = cimag(dv);
    return GSL_SUCCESS;
}

void kummer(long n, double **p, double *out) { integrate(kummer_slope, 2, 2, n, p, out); }
void third_order(long n, double **p, double *out) { integrate(third_slope, 1, 3, n, p, out); }
void fourth_order(long n, double **p, double *out) { integrate(fourth_slope, 1, 4, n, p, out); }
void complex_gauss(long n, double **p, double *out) { integrate(gauss_slope, 4, 4, n, p, out); }

/* The characteristic values a_0, a_2, ..., a_18. */
void mathieu(long n, double **p, double *out)
{
    for (long i = 0; i < n; i++)
        for (int k = 0; k < 10; k++)
            out[10 * i + k] = gsl_sf_mathieu_a(2 * k, p[0][i]);
}
