#include <arb_hypgeom.h>

/* 2F1(a, b; c; x) to some digits. The one column holds the numerator and the denominator of each input. */
void gauss(long digits, double **columns, double *out) {
    slong bits = digits * 3.3219281 + 32;
    arb_ptr v = _arb_vec_init(5);
    for (int i = 0; i < 4; i++) {
        arb_set_si(v + i, columns[0][2 * i]);
        arb_div_si(v + i, v + i, columns[0][2 * i + 1], bits);
    }
    arb_hypgeom_2f1(v + 4, v, v + 1, v + 2, v + 3, 0, bits);
    out[0] = arf_get_d(arb_midref(v + 4), ARF_RND_NEAR);
    _arb_vec_clear(v, 5);
}
