#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/special_functions/hypergeometric_0F1.hpp>
#include <boost/math/special_functions/hypergeometric_1F1.hpp>
#include <boost/math/special_functions/hypergeometric_pFq.hpp>

/* By default Boost works in long doubles, which is slower. */
using in_doubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

template <class Function> static void each(long n, double *out, Function at)
{
    for (long i = 0; i < n; i++) {
        try { out[i] = at(i); } catch (const std::exception &) { out[i] = NAN; }
    }
}

extern "C" {
void hyp2f1(long n, double **p, double *out) { each(n, out, [p](long i) { return boost::math::hypergeometric_pFq({p[0][i], p[1][i]}, {p[2][i]}, p[3][i]); }); }
void hyp1f1(long n, double **p, double *out) { each(n, out, [p](long i) { return boost::math::hypergeometric_1F1(p[0][i], p[1][i], p[2][i]); }); }
void hyp0f1(long n, double **p, double *out) { each(n, out, [p](long i) { return boost::math::hypergeometric_0F1(p[0][i], p[1][i]); }); }
void bessel_j(long n, double **p, double *out) { each(n, out, [p](long i) { return boost::math::cyl_bessel_j(p[0][i], p[1][i], in_doubles()); }); }
void bessel_k(long n, double **p, double *out) { each(n, out, [p](long i) { return boost::math::cyl_bessel_k(p[0][i], p[1][i], in_doubles()); }); }
}
