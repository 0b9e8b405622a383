"""Prints the seconds that mpmath's odefun takes and its value, or "inf nan" past a time limit: odefun.py gauss|heun DIGITS SECONDS."""
import signal
import sys
import time

from mpmath import mp, mpf, odefun

name, digits, limit = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
mp.dps = digits
if name == "gauss":
    a, b, c, start, end = mpf(1) / 3, mpf(1) / 5, mpf(6) / 7, mpf(1) / 4, mpf(1) / 2
    P, Q, S = [0, 1, -1, 0], [c, -(a + b + 1), 0], [-a * b, 0]
else:
    # Heun's equation in -x, since odefun only goes to the right.
    a, q, alpha, beta, gamma, delta, start, end = 3, mpf(1) / 2, mpf(1) / 4, 2, mpf(3) / 4, mpf(5) / 2, mpf(1) / 4, 2
    P, S = [0, a, 1 + a, 1], [q, alpha * beta]
    Q = [gamma * a, alpha + beta + 1 - delta + a * (gamma + delta), alpha + beta + 1]

# It cannot start at the singular point, so it is handed the series' values at the start, outside the timing.
terms = [mpf(0), mpf(1)]
for k in range(2 * digits):
    older = (P[3] * (k - 1) * (k - 2) + Q[2] * (k - 1) + S[1]) * terms[-2]
    terms.append(-((P[2] * k * (k - 1) + Q[1] * k + S[0]) * terms[-1] + older) / ((k + 1) * (P[1] * k + Q[0])))
initial = mp.polyval(terms[:0:-1], start, derivative=True)


def give_up(*_):
    print("inf nan")
    sys.exit()


def at(polynomial, x):
    return mp.polyval(polynomial[::-1], x)


signal.signal(signal.SIGVTALRM, give_up)
signal.setitimer(signal.ITIMER_VIRTUAL, limit)
clock = time.process_time()
value = odefun(lambda x, y: [y[1], -(at(Q, x) * y[1] + at(S, x) * y[0]) / at(P, x)], start, list(initial))(end)[0]
print(time.process_time() - clock, float(value))
