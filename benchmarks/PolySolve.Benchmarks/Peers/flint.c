#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>

/* Column i holds the integer weight of the term i places back, as a quadratic in k. The results are the last term's parts modulo 1000003. */
static void series(long terms, int reach, double **p, double *out)
{
    fmpq *c = _fmpq_vec_init(terms);
    fmpq_t ratio;
    fmpq_init(ratio);
    fmpq_one(c);
    for (long k = 1; k < terms; k++) {
        long weights[3];
        for (int i = 0; i <= reach; i++)
            weights[i] = ((long)p[i][2] * k + (long)p[i][1]) * k + (long)p[i][0];
        for (int i = 1; i <= reach && i <= k; i++) {
            fmpq_set_si(ratio, weights[0] > 0 ? -weights[i] : weights[i], FLINT_ABS(weights[0]));
            if (i == 1)
                fmpq_mul(c + k, ratio, c + k - 1);
            else
                fmpq_addmul(c + k, ratio, c + k - i);
        }
    }
    out[0] = fmpz_fdiv_ui(fmpq_numref(c + terms - 1), 1000003);
    out[1] = fmpz_fdiv_ui(fmpq_denref(c + terms - 1), 1000003);
    fmpq_clear(ratio);
    _fmpq_vec_clear(c, terms);
}

void two_terms(long terms, double **p, double *out) { series(terms, 1, p, out); }
void three_terms(long terms, double **p, double *out) { series(terms, 2, p, out); }
