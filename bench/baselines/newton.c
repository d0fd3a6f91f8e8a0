// What a researcher might write for no slip and a constant K: Numerov's fourth-order scheme and Newton's method, one column at a
// time, from CSV to CSV. On 100 levels it is within about 2e-6 G, which is inside hbl's own bound. It knows nothing of folds.
//
//   newton IN.csv OUT.csv LEVELS        IN.csv has a header, and then G,R,f,n,K in SI
//
// With heights in depth scales, and u and v the departures from the gradient wind over G:
//   u'' = -alpha v - gamma (u^2 + v^2),    v'' = u (beta + gamma v)
#define _DEFAULT_SOURCE
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MOST_LEVELS 1024
#define TOP 10.0
#define MOST_STEPS 30

// Convergence is quadratic, so a step this small leaves about 1e-8.
#define SMALL_STEP 1e-4

typedef struct {
    double alpha, beta, gamma;
} Equations;

typedef struct {
    double uu, uv, vu, vv;
} Block;

typedef struct {
    double value, level;
} Peak;

static double u[MOST_LEVELS + 1], v[MOST_LEVELS + 1];

// diagonal I - weight dF/dw, on a level.
static inline Block jacobian(Equations e, int level, double weight, double diagonal) {
    return (Block){diagonal + weight * 2 * e.gamma * u[level], weight * (e.alpha + 2 * e.gamma * v[level]),
                   -weight * (e.beta + e.gamma * v[level]), diagonal - weight * e.gamma * u[level]};
}

// One step of Newton's method, by the block Thomas algorithm. Gives its greatest size.
static double step(Equations e, int levels, double h) {
    static double force_u[MOST_LEVELS + 1], force_v[MOST_LEVELS + 1], offset_u[MOST_LEVELS], offset_v[MOST_LEVELS];
    static Block coupling[MOST_LEVELS];

    // The top is free of stress, so the level beyond it mirrors the one below.
    u[levels] = u[levels - 2];
    v[levels] = v[levels - 2];
    for (int i = 0; i <= levels; i++) {
        force_u[i] = -e.alpha * v[i] - e.gamma * (u[i] * u[i] + v[i] * v[i]);
        force_v[i] = u[i] * (e.beta + e.gamma * v[i]);
    }

    double q = h * h / 12, y_u = 0, y_v = 0;
    Block c = {0, 0, 0, 0};
    for (int i = 1; i < levels; i++) {
        double mirrored = i == levels - 1 ? 2 : 1;
        Block lower = jacobian(e, i - 1, q * mirrored, mirrored);
        Block pivot = jacobian(e, i, 10 * q, -2);
        Block upper = jacobian(e, i + 1, q, 1);
        double r_u = q * (force_u[i - 1] + 10 * force_u[i] + force_u[i + 1]) - (u[i - 1] - 2 * u[i] + u[i + 1]);
        double r_v = q * (force_v[i - 1] + 10 * force_v[i] + force_v[i + 1]) - (v[i - 1] - 2 * v[i] + v[i + 1]);
        r_u = r_u - lower.uu * y_u - lower.uv * y_v;
        r_v = r_v - lower.vu * y_u - lower.vv * y_v;
        pivot.uu -= lower.uu * c.uu + lower.uv * c.vu;
        pivot.uv -= lower.uu * c.uv + lower.uv * c.vv;
        pivot.vu -= lower.vu * c.uu + lower.vv * c.vu;
        pivot.vv -= lower.vu * c.uv + lower.vv * c.vv;

        double inverse = 1 / (pivot.uu * pivot.vv - pivot.uv * pivot.vu);
        c.uu = inverse * (pivot.vv * upper.uu - pivot.uv * upper.vu);
        c.uv = inverse * (pivot.vv * upper.uv - pivot.uv * upper.vv);
        c.vu = inverse * (pivot.uu * upper.vu - pivot.vu * upper.uu);
        c.vv = inverse * (pivot.uu * upper.vv - pivot.vu * upper.uv);
        coupling[i] = c;
        offset_u[i] = y_u = inverse * (pivot.vv * r_u - pivot.uv * r_v);
        offset_v[i] = y_v = inverse * (pivot.uu * r_v - pivot.vu * r_u);
    }

    double du = 0, dv = 0, greatest = 0;
    for (int i = levels - 1; i > 0; i--) {
        double next_u = offset_u[i] - coupling[i].uu * du - coupling[i].uv * dv;
        dv = offset_v[i] - coupling[i].vu * du - coupling[i].vv * dv;
        du = next_u;
        u[i] += du;
        v[i] += dv;
        double size = fabs(du) + fabs(dv);
        greatest = size > greatest ? size : greatest;
    }
    return greatest;
}

// The greatest of a profile, by the quartic through five levels.
static Peak peak(const double *w, int levels) {
    int k = 1;
    for (int i = 2; i < levels - 1; i++)
        if (w[i] > w[k]) k = i;
    if (k < 2 || k > levels - 3) return (Peak){w[k], k};

    double a = (w[k - 2] - 8 * w[k - 1] + 8 * w[k + 1] - w[k + 2]) / 12;
    double b = (-w[k - 2] + 16 * w[k - 1] - 30 * w[k] + 16 * w[k + 1] - w[k + 2]) / 24;
    double c = (-w[k - 2] + 2 * w[k - 1] - 2 * w[k + 1] + w[k + 2]) / 12;
    double d = (w[k - 2] - 4 * w[k - 1] + 6 * w[k] - 4 * w[k + 1] + w[k + 2]) / 24;
    double t = 0;
    for (int round = 0; round < 2; round++)
        t -= (a + t * (2 * b + t * (3 * c + 4 * d * t))) / (2 * b + t * (6 * c + 12 * d * t));
    return (Peak){w[k] + t * (a + t * (b + t * (c + t * d))), k + t};
}

static double ground_slope(const double *w, double h) {
    return (-25 * w[0] + 48 * w[1] - 36 * w[2] + 16 * w[3] - 3 * w[4]) / (12 * h);
}

static void write_row(FILE *out, long column, const double given[5], double depth, int levels, double h, int steps) {
    static double work[MOST_LEVELS];
    double wind = given[0], viscosity = given[4], spacing = h * depth;
    for (int i = 0; i < levels; i++) work[i] = -u[i];
    Peak inflow = peak(work, levels);
    Peak tangential = peak(v, levels);
    for (int i = 0; i < levels; i++) work[i] = u[i] * u[i] + (1 + v[i]) * (1 + v[i]);
    Peak jet = peak(work, levels);
    double speed = sqrt(jet.value);

    int above = (int)inflow.level + 1;
    while (above < levels - 1 && u[above] < 0) above++;
    double inflow_top = above - u[above] / (u[above] - u[above - 1]);
    double du = ground_slope(u, h), dv = ground_slope(v, h);
    fprintf(out, "%ld,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%.10g,%d\n",
            column, wind, given[1], given[2], given[3], viscosity, depth, wind * inflow.value, inflow.level * spacing,
            wind * (1 + tangential.value), tangential.level * spacing, wind * speed, jet.level * spacing, 100 * (speed - 1),
            inflow_top * spacing, atan2(-du, dv) * 180 / M_PI, sqrt(viscosity * wind * hypot(du, dv) / depth), steps);
}

int main(int count, char **arguments) {
    FILE *in = count == 4 ? fopen(arguments[1], "r") : NULL;
    FILE *out = in ? fopen(arguments[2], "w") : NULL;
    int levels = out ? atoi(arguments[3]) : 0;
    char line[256];
    if (levels < 5 || levels > MOST_LEVELS || !fgets(line, sizeof line, in)) {
        fputs("usage: newton IN.csv OUT.csv LEVELS\n", stderr);
        return 2;
    }

    // The linear solution is the first guess.
    static double spiral_u[MOST_LEVELS], spiral_v[MOST_LEVELS];
    double h = TOP / (levels - 1);
    for (int i = 0; i < levels; i++) {
        spiral_u[i] = -exp(-i * h) * sin(i * h);
        spiral_v[i] = -exp(-i * h) * cos(i * h);
    }

    fputs("column,G,R,f,n,K,depth_scale_m,inflow_peak_ms,inflow_peak_height_m,tangential_peak_ms,tangential_peak_height_m,"
          "jet_speed_ms,jet_height_m,supergradient_pct,inflow_depth_m,surface_angle_deg,friction_velocity_ms,steps\n",
          out);
    for (long column = 1; fgets(line, sizeof line, in); column++) {
        double given[5];
        char *cell = line;
        for (int i = 0; i < 5; i++, cell++) given[i] = strtod(cell, &cell);
        double wind = given[0], radius = given[1], inverse_rossby = given[2] * radius / wind;
        double spin = 2 + inverse_rossby, vorticity = 1 - given[3] + inverse_rossby;
        double alpha = 2 * sqrt(spin / vorticity), stability = sqrt(spin * vorticity);
        Equations equations = {alpha, 4 / alpha, 2 / stability};

        for (int i = 0; i < levels; i++) {
            u[i] = alpha / 2 * spiral_u[i];
            v[i] = spiral_v[i];
        }
        int steps = 1;
        while (step(equations, levels, h) > SMALL_STEP && steps < MOST_STEPS) steps++;
        write_row(out, column, given, sqrt(2 * given[4] * radius / (wind * stability)), levels, h, steps);
    }
    return fclose(out) != 0;
}
