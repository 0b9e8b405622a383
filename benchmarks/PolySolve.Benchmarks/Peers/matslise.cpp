#include <cmath>
#include <matslise/matslise.h>

/* The ten lowest levels of x^2 + g x^4, where the columns are g and the cut-off. */
extern "C" void anharmonic(long n, double **p, double *out)
{
    for (long i = 0; i < n; i++) {
        double g = p[0][i];
        matslise::MatsliseHalf<double> problem([g](double x) { return x * x * (1 + g * x * x); }, p[1][i], 1e-12);
        for (auto [index, level] : problem.eigenvaluesByIndex(0, 10, matslise::Y<double>::Dirichlet()))
            out[10 * i + index] = level;
    }
}
