/* Reference values. Arb has the hypergeometric functions and their relatives; the Heun functions are summed here in its numbers. */
#include <arb_fpwrap.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#include <math.h>

void hyp2f1(long n, double **p, double *out) { for (long i = 0; i < n; i++) arb_fpwrap_double_hypgeom_2f1(out + i, p[0][i], p[1][i], p[2][i], p[3][i], 0, 0); }
void hyp1f1(long n, double **p, double *out) { for (long i = 0; i < n; i++) arb_fpwrap_double_hypgeom_1f1(out + i, p[0][i], p[1][i], p[2][i], 0, 0); }
void hyp0f1(long n, double **p, double *out) { for (long i = 0; i < n; i++) arb_fpwrap_double_hypgeom_0f1(out + i, p[0][i], p[1][i], 0, 0); }

#define EACH(name, ...) void name(long n, double **p, double *out) { for (long i = 0; i < n; i++) __VA_ARGS__; }
EACH(bessel_j, arb_fpwrap_double_bessel_j(out + i, p[0][i], p[1][i], 0))
EACH(bessel_y, arb_fpwrap_double_bessel_y(out + i, p[0][i], p[1][i], 0))
EACH(bessel_i, arb_fpwrap_double_bessel_i(out + i, p[0][i], p[1][i], 0))
EACH(bessel_k, arb_fpwrap_double_bessel_k(out + i, p[0][i], p[1][i], 0))
EACH(airy_ai, arb_fpwrap_double_airy_ai(out + i, p[0][i], 0))
EACH(airy_bi, arb_fpwrap_double_airy_bi(out + i, p[0][i], 0))
EACH(tricomi_u, arb_fpwrap_double_hypgeom_u(out + i, p[0][i], p[1][i], p[2][i], 0))
EACH(coulomb_f, arb_fpwrap_double_coulomb_f(out + i, p[0][i], p[1][i], p[2][i], 0))
EACH(coulomb_g, arb_fpwrap_double_coulomb_g(out + i, p[0][i], p[1][i], p[2][i], 0))
EACH(legendre_p, arb_fpwrap_double_legendre_p(out + i, p[0][i], 0, p[1][i], 0, 0))

/* Whittaker's M or W, from Kummer's M or Tricomi's U. */
static void whittaker_ball(arb_t y, int is_w, const arb_t kappa, const arb_t mu, const arb_t x, long bits)
{
    arb_ptr t = _arb_vec_init(4), s = t, a = t + 1, b = t + 2, factor = t + 3;
    arb_set_d(s, 0.5), arb_add(s, s, mu, bits), arb_sub(a, s, kappa, bits), arb_mul_2exp_si(b, s, 1);
    is_w ? arb_hypgeom_u(y, a, b, x, bits) : arb_hypgeom_m(y, a, b, x, 0, bits);
    arb_pow(factor, x, s, bits), arb_mul(y, y, factor, bits);
    arb_mul_2exp_si(factor, x, -1), arb_neg(factor, factor), arb_exp(factor, factor, bits), arb_mul(y, y, factor, bits);
    _arb_vec_clear(t, 4);
}

/* D = 2^(nu/2) sqrt(pi) exp(-x^2/4) [M(-nu/2, 1/2, x^2/2)/Gamma((1 - nu)/2) - sqrt(2) x M((1 - nu)/2, 3/2, x^2/2)/Gamma(-nu/2)]. */
static void weber_ball(arb_t y, const arb_t nu, const arb_t x, long bits)
{
    arb_ptr t = _arb_vec_init(6), a = t, c = t + 1, b = t + 2, z = t + 3, odd = t + 4, factor = t + 5;
    arb_mul_2exp_si(a, nu, -1), arb_neg(a, a), arb_set_d(b, 0.5), arb_add(c, a, b, bits), arb_sqr(z, x, bits), arb_mul_2exp_si(z, z, -1);
    arb_hypgeom_m(y, a, b, z, 0, bits), arb_rgamma(factor, c, bits), arb_mul(y, y, factor, bits);
    arb_set_d(b, 1.5), arb_hypgeom_m(odd, c, b, z, 0, bits), arb_rgamma(factor, a, bits), arb_mul(odd, odd, factor, bits);
    arb_sqrt_ui(factor, 2, bits), arb_mul(odd, odd, factor, bits), arb_submul(y, odd, x, bits);
    arb_const_log2(factor, bits), arb_mul_2exp_si(z, z, -1), arb_addmul(z, factor, a, bits), arb_exp(factor, z, bits), arb_div(y, y, factor, bits);
    arb_const_sqrt_pi(factor, bits), arb_mul(y, y, factor, bits);
    _arb_vec_clear(t, 6);
}

/* Kind 0 is M, 1 is W and 2 is D. The precision doubles until the ball has 60 bits. */
static double confluent(int kind, double first, double second, double x)
{
    arb_ptr v = _arb_vec_init(4);
    arb_set_d(v, first), arb_set_d(v + 1, second), arb_set_d(v + 2, x), arb_indeterminate(v + 3);
    for (long bits = 128; bits <= 32768 && arb_rel_accuracy_bits(v + 3) < 60; bits *= 2)
        kind == 2 ? weber_ball(v + 3, v, v + 2, bits) : whittaker_ball(v + 3, kind, v, v + 1, v + 2, bits);
    double result = arb_rel_accuracy_bits(v + 3) < 60 ? NAN : arf_get_d(arb_midref(v + 3), ARF_RND_NEAR);
    _arb_vec_clear(v, 4);
    return result;
}

EACH(whittaker_m, out[i] = confluent(0, p[0][i], p[1][i], p[2][i]))
EACH(whittaker_w, out[i] = confluent(1, p[0][i], p[1][i], p[2][i]))
EACH(weber_d, out[i] = confluent(2, p[0][i], 0, p[1][i]))

enum family { GENERAL, CONFLUENT, BICONFLUENT, DOUBLY_CONFLUENT, TRICONFLUENT };

/* c[r] multiplies the rth derivative. The parameters are in the order of PolySolve.Functions. */
static void coefficients(arb_poly_struct *c, enum family family, arb_srcptr v, long bits)
{
    for (int r = 0; r < 3; r++) {
        arb_poly_fit_length(c + r, 4);
        _arb_vec_zero(c[r].coeffs, 4);
        _arb_poly_set_length(c + r, 4);
    }
    arb_ptr c0 = c[0].coeffs, c1 = c[1].coeffs, c2 = c[2].coeffs;
    if (family == GENERAL) {
        arb_set(c2 + 1, v), arb_add_si(c2 + 2, v, 1, bits), arb_neg(c2 + 2, c2 + 2), arb_one(c2 + 3);
        arb_mul(c1, v, v + 4, bits), arb_add(c1 + 2, v + 2, v + 3, bits), arb_add_si(c1 + 2, c1 + 2, 1, bits);
        arb_sub(c1 + 1, v + 5, c1 + 2, bits), arb_sub(c1 + 1, c1 + 1, c1, bits), arb_submul(c1 + 1, v, v + 5, bits);
        arb_neg(c0, v + 1), arb_mul(c0 + 1, v + 2, v + 3, bits);
        return;
    }
    arb_neg(c0, v), arb_set(c0 + 1, v + 1), arb_set(c1 + 2, v + 4);
    if (family == CONFLUENT) {
        arb_set_si(c2 + 1, -1), arb_one(c2 + 2);
        arb_neg(c1, v + 2), arb_add(c1 + 1, v + 2, v + 3, bits), arb_sub(c1 + 1, c1 + 1, v + 4, bits);
        return;
    }
    arb_one(c2 + (family == BICONFLUENT ? 1 : family == DOUBLY_CONFLUENT ? 2 : 0));
    arb_set(c1, v + 2), arb_set(c1 + 1, v + 3);
}

/* Takes y[0] = y and y[1] = y' from one point to another by one series. At the singular point 0 only y[0] is read. */
static void step(arb_ptr y, const arb_poly_struct *c, double from, double to, int singular, long bits)
{
    arb_ptr b = _arb_vec_init(12), u = _arb_vec_init(8), t = _arb_vec_init(5), h = t, row = t + 1, weight = t + 2, pivot = t + 3, moment = t + 4;
    arb_set_d(weight, from), arb_set_d(h, to), arb_sub(h, h, weight, bits);
    for (int r = 0; r < 3; r++) {
        _arb_vec_set(b + 4 * r, c[r].coeffs, 4);
        _arb_poly_taylor_shift(b + 4 * r, weight, 4, bits);
        for (int j = 0; j < 4; j++)
            arb_pow_ui(row, h, 2 - r + j, bits), arb_mul(b + 4 * r + j, b + 4 * r + j, row, bits);
    }
    arb_set(u, y), arb_mul(u + 1, y + 1, h, bits);
    if (!singular)
        arb_add(y, y, u + 1, bits), arb_set(moment, u + 1);
    long peak = arf_abs_bound_lt_2exp_si(arb_midref(y)), quiet = 0;
    for (long k = singular ? 1 : 2; quiet < 8 || k < 400; k++) {
        arb_zero(row);
        for (int back = 0; back <= 5 && back <= k; back++) {
            long m = k - back, falling[3] = {1, m, m * (m - 1)};
            arb_zero(weight);
            for (int r = 0; r < 3; r++) {
                int j = back + singular - 2 + r;
                if (j >= 0 && j < 4)
                    arb_addmul_si(weight, b + 4 * r + j, falling[r], bits);
            }
            if (back == 0)
                arb_neg(pivot, weight);
            else
                arb_addmul(row, weight, u + m % 8, bits);
        }
        arb_div(u + k % 8, row, pivot, bits), arb_get_mid_arb(u + k % 8, u + k % 8);
        arb_add(y, y, u + k % 8, bits), arb_addmul_si(moment, u + k % 8, k, bits);
        long size = arf_abs_bound_lt_2exp_si(arb_midref(u + k % 8));
        peak = FLINT_MAX(peak, size), quiet = size < peak - bits ? quiet + 1 : 0;
    }
    arb_div(y + 1, moment, h, bits), arb_get_mid_arb(y, y), arb_get_mid_arb(y + 1, y + 1);
    _arb_vec_clear(b, 12), _arb_vec_clear(u, 8), _arb_vec_clear(t, 5);
}

/* Each step goes a third of the way to the nearest singular point. The precision doubles until two agree. */
static void heun(enum family family, long n, double **p, double *out)
{
    int count = family == GENERAL ? 6 : 5;
    arb_poly_struct c[3];
    arb_ptr v = _arb_vec_init(6), y = _arb_vec_init(3);
    for (int r = 0; r < 3; r++)
        arb_poly_init(c + r);
    for (long i = 0; i < n; i++) {
        for (int j = 0; j < count; j++)
            arb_set_d(v + j, p[j][i]);
        arb_indeterminate(y + 2);
        for (long bits = 256; bits <= 16384; bits *= 2) {
            coefficients(c, family, v, bits);
            arb_one(y), arb_zero(y + 1);
            for (double at = family == DOUBLY_CONFLUENT, x = p[count][i], to; at != x; at = to) {
                double radius = family == BICONFLUENT || family == TRICONFLUENT ? INFINITY : at == 0 ? 1 : fabs(at);
                radius = fmin(radius, fmin(family <= CONFLUENT ? fabs(at - 1) : INFINITY, family == GENERAL ? fabs(at - p[0][i]) : INFINITY));
                to = fabs(x - at) <= radius / 3 ? x : at + copysign(radius / 3, x - at);
                step(y, c, at, to, at == 0 && family <= BICONFLUENT, bits);
            }
            arb_sub(y + 2, y + 2, y, bits);
            if (arb_is_finite(y + 2) && arf_abs_bound_lt_2exp_si(arb_midref(y + 2)) < arf_abs_bound_lt_2exp_si(arb_midref(y)) - 30)
                break;
            arb_set(y + 2, y);
        }
        out[i] = arf_get_d(arb_midref(y), ARF_RND_NEAR);
    }
    for (int r = 0; r < 3; r++)
        arb_poly_clear(c + r);
    _arb_vec_clear(v, 6), _arb_vec_clear(y, 3);
}

void heun_g(long n, double **p, double *out) { heun(GENERAL, n, p, out); }
void heun_c(long n, double **p, double *out) { heun(CONFLUENT, n, p, out); }
void heun_b(long n, double **p, double *out) { heun(BICONFLUENT, n, p, out); }
void heun_d(long n, double **p, double *out) { heun(DOUBLY_CONFLUENT, n, p, out); }
void heun_t(long n, double **p, double *out) { heun(TRICONFLUENT, n, p, out); }
