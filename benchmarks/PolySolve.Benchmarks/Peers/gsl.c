#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_sf_hyperg.h>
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
