/* The plain WENO6 and SSP-RK3 march of one no-slip column, as a C programmer would tune it: fixed sizes, aligned arrays,
 * loops that the compiler vectorises, and one division a flux.
 *
 *   march N ROSSBY TOLERANCE     prints the steps, v at the top, the seconds, and level-stages a second
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define LEVELS 200
#define MARGIN 8
#define H (10.0 / (LEVELS - 1))
#define DT (0.39 * H * H)

typedef struct {
    _Alignas(64) double u[LEVELS + 2 * MARGIN], v[LEVELS + 2 * MARGIN];
} State;

typedef struct {
    double alpha, beta, gamma;
} Physics;

static inline double indicator(double third, double second) { return 13.0 / 12 * third * third + 0.25 * second * second + 1e-10; }

/* Liu, Shu and Zhang's flux between w[0] and w[1], with the weights of Hajipour and Malek. */
static inline double flux(const double *w)
{
    double left = indicator(w[-2] - 3 * w[-1] + 3 * w[0] - w[1], w[-2] - 5 * w[-1] + 7 * w[0] - 3 * w[1]);
    double centre = indicator(w[-1] - 3 * w[0] + 3 * w[1] - w[2], w[-1] - w[0] - w[1] + w[2]);
    double right = indicator(w[3] - 3 * w[2] + 3 * w[1] - w[0], w[3] - 5 * w[2] + 7 * w[1] - 3 * w[0]);
    double gap = (left - right) * (left - right);
    left *= left, centre *= centre, right *= right;

    double on_left = (left + gap) * centre * right, on_right = (right + gap) * centre * left;
    double on_centre = 19 * (centre + gap) * left * right, sides = on_left + on_right;
    double from_sides = on_left * (w[-2] - 3 * w[-1] - 9 * w[0] + 11 * w[1]) - on_right * (w[3] - 3 * w[2] - 9 * w[1] + 11 * w[0]);
    double from_centre = on_centre * (w[-1] - w[2] + 15 * (w[1] - w[0]));
    double positive = sides + on_centre, negative = 4 * sides + on_centre;
    return (7.0 / 30 * (from_sides + from_centre) * negative - 0.15 * (4 * from_sides + from_centre) * positive) / (positive * negative);
}

static void find_fluxes(double *restrict w, double *restrict result)
{
    for (double *ghost = w - 1; ghost > w - 3; ghost--)
        *ghost = 6 * (ghost[1] + ghost[5]) - 15 * (ghost[2] + ghost[4]) + 20 * ghost[3] - ghost[6];
    for (int above = 1; above < 4; above++)
        w[LEVELS - 1 + above] = w[LEVELS - 1 - above];
    for (int level = 0; level < LEVELS; level++)
        result[level] = flux(w + level);
}

static void advance(State *restrict now, const State *restrict start, double weight, Physics physics)
{
    static State fluxes;
    find_fluxes(now->u + MARGIN, fluxes.u + MARGIN);
    find_fluxes(now->v + MARGIN, fluxes.v + MARGIN);
    for (int i = MARGIN + 1; i < MARGIN + LEVELS; i++) {
        double u = now->u[i], v = now->v[i];
        double du = (fluxes.u[i] - fluxes.u[i - 1]) * (1 / (H * H)) + physics.alpha * v + physics.gamma * (u * u + v * v);
        double dv = (fluxes.v[i] - fluxes.v[i - 1]) * (1 / (H * H)) - (physics.beta + physics.gamma * v) * u;
        now->u[i] = start->u[i] + weight * (u + DT * du - start->u[i]);
        now->v[i] = start->v[i] + weight * (v + DT * dv - start->v[i]);
    }
}

static double greatest_rate(const State *now, const State *start)
{
    double greatest = 0;
    for (int i = MARGIN; i < MARGIN + LEVELS; i++)
        greatest = fmax(greatest, fmax(fabs(now->u[i] - start->u[i]), fabs(now->v[i] - start->v[i])));
    return greatest / DT;
}

int main(int count, char **arguments)
{
    if (count != 4) {
        fputs("usage: march N ROSSBY TOLERANCE\n", stderr);
        return 2;
    }

    double rotation = 2 + 1 / atof(arguments[2]), stability = rotation - 1 - atof(arguments[1]), tolerance = atof(arguments[3]);
    Physics physics = {2 * sqrt(rotation / stability), 2 * sqrt(stability / rotation), 2 / sqrt(rotation * stability)};
    static State now, start;
    for (int level = 0; level < LEVELS; level++) {
        now.u[MARGIN + level] = -physics.alpha / 2 * exp(-level * H) * sin(level * H);
        now.v[MARGIN + level] = -exp(-level * H) * cos(level * H);
    }

    long steps = 0;
    clock_t began = clock();
    do {
        start = now;
        advance(&now, &start, 1, physics);
        advance(&now, &start, 1.0 / 4, physics);
        advance(&now, &start, 2.0 / 3, physics);
    } while (++steps % 100 != 0 || greatest_rate(&now, &start) > tolerance);

    double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    printf("%ld %.6f %.4f %.4g\n", steps, now.v[MARGIN + LEVELS - 1], seconds, 3.0 * LEVELS * steps / seconds);
}
