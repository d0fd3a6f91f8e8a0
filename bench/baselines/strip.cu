// The steps of the march's transient, written by hand in CUDA C: WENO6-Z, the forces and SSP-RK3, with a slipping ground and a
// free top. As in hbl, a thread keeps a strip of eight levels in registers, and a warp has the same strip of 32 columns.
// -DDRIFTS=1 adds the WENO5 first derivative of a stretched grid.
//
// bench/sass.py counts its instructions; it is never run. It does not check whether a column has settled, as hbl must.

#define INLINE __device__ __attribute__((always_inline)) inline

constexpr int Levels = 8, Halo = 3, Width = Levels + 2 * Halo, Faces = Levels + 1;
constexpr int Columns = 32, MostStrips = 8;
constexpr int First = Halo, Last = Halo + Levels - 1;

INLINE float reciprocal(float x) {
    float result;
    asm("rcp.approx.ftz.f32 %0, %1;" : "=f"(result) : "f"(x));
    return result;
}

INLINE float root(float x) {
    float result;
    asm("sqrt.approx.ftz.f32 %0, %1;" : "=f"(result) : "f"(x));
    return result;
}

struct Weights {
    float left, middle, right;
};

// r_k = 1 + ((beta0 - beta2) / beta_k)^2, from the third differences t and the second differences s between them.
INLINE Weights weights(float t0, float s0, float t1, float s1, float t2, float epsilon) {
    const float c = 4.f / 3;
    float beta0 = t0 * (c * t0 + s0) + (s0 * s0 + epsilon);
    float beta1 = c * t1 * t1 + (s0 * s1 + epsilon);
    float beta2 = t2 * (c * t2 - s1) + (s1 * s1 + epsilon);
    float gap = beta0 - beta2;
    float left = gap * reciprocal(beta0), middle = gap * reciprocal(beta1), right = gap * reciprocal(beta2);
    return {left * left + 1, middle * middle + 1, right * right + 1};
}

// h^2 w'' and h w' on a strip. The first, second and third differences are d, s and t.
INLINE void differentiate(const float (&w)[Width], float epsilon, const float (&drift)[Levels], float (&curvature)[Levels],
                          float (&slope)[Levels]) {
    float d[Width - 1], s[Width - 2], t[Width - 3], flux[Faces];
    Weights r[Faces];
#pragma unroll
    for (int i = 0; i < Width - 1; i++) d[i] = w[i + 1] - w[i];
#pragma unroll
    for (int i = 0; i < Width - 2; i++) s[i] = d[i + 1] - d[i];
#pragma unroll
    for (int i = 0; i < Width - 3; i++) t[i] = s[i + 1] - s[i];
#pragma unroll
    for (int i = 0; i < Faces; i++) {
        r[i] = weights(t[i], s[i + 1], t[i + 1], s[i + 2], t[i + 2], epsilon);
        float outer = r[i].left + r[i].right;
        float bias = r[i].left * (t[i] - t[i + 1]) + r[i].right * (t[i + 2] - t[i + 1]);
        float norm = (19 * r[i].middle + outer) * (4.75f * r[i].middle + outer);
        flux[i] = d[i + 2] - 1.f / 12 * (t[i + 1] + bias * (outer - 20.9f * r[i].middle) * reciprocal(norm));
    }
#pragma unroll
    for (int i = 0; i < Levels; i++) {
        curvature[i] = flux[i + 1] - flux[i];

        // WENO5's stencil is that of the face below the level, or of the one above it, so its weights are that face's.
        bool down = drift[i] > 0;
        float left = down ? r[i + 1].right : r[i].left;
        float middle = down ? r[i + 1].middle : r[i].middle;
        float right = down ? r[i + 1].left : r[i].right;
        float near = t[i + 1] - t[i + 2];
        float far = down ? t[i + 3] - t[i + 2] : t[i] - t[i + 1];
        float central = down ? d[i + 3] - 1.f / 6 * (2 * s[i + 2] + s[i + 3]) : d[i + 2] + 1.f / 6 * (2 * s[i + 2] + s[i + 1]);
        float bias = left * (1.f / 3) * far + right * (down ? -.5f : .5f) * near;
        slope[i] = central + bias * reciprocal(6 * middle + (3 * right + left));
    }
}

// The value at an edge that makes the slope there zero. In is 1 at the ground and -1 at the top.
template <int Edge, int In> INLINE float unstressed(const float (&w)[Width]) {
    float first = w[Edge + In];
    float sum = -450 * (w[Edge + 2 * In] - first) + 400 * (w[Edge + 3 * In] - first) - 225 * (w[Edge + 4 * In] - first) +
                72 * (w[Edge + 5 * In] - first) - 10 * (w[Edge + 6 * In] - first);
    return first + sum * (1.f / 147);
}

// Sets an edge, and extrapolates the ghost levels beyond it.
template <int Edge, int In> INLINE void close(float (&w)[Width], float edge) {
    float first = w[Edge + In];
    float d2 = w[Edge + 2 * In] - first, d3 = w[Edge + 3 * In] - first, d4 = w[Edge + 4 * In] - first;
    float d5 = w[Edge + 5 * In] - first, d6 = w[Edge + 6 * In] - first;
    w[Edge] = edge;
    w[Edge - In] = first + (7 * (edge - first) + 35 * (d2 - d3) + 21 * d4 - 7 * d5 + d6);
    w[Edge - 2 * In] = first + (28 * (edge - first) + 210 * d2 - 224 * d3 + 140 * d4 - 48 * d5 + 7 * d6);
    w[Edge - 3 * In] = w[Edge - 2 * In];
}

INLINE void closeGround(float (&u)[Width], float (&v)[Width], float drag) {
    float radial = unstressed<First, 1>(u), tangential = unstressed<First, 1>(v) + 1;
    float kept = 2 * reciprocal(1 + root(1 + 4 * drag * root(radial * radial + tangential * tangential)));
    close<First, 1>(u, kept * radial);
    close<First, 1>(v, kept * tangential - 1);
}

INLINE void closeTop(float (&u)[Width], float (&v)[Width], float slope) {
    close<Last, -1>(u, unstressed<Last, -1>(u));
    close<Last, -1>(v, unstressed<Last, -1>(v) + slope);
}

// A column's numbers lie a stride apart: eight parameters, and then six arrays for each strip.
extern "C" __global__ __launch_bounds__(Columns * MostStrips, 2) void march(float *slots, int stride, int strips, int steps) {
    // By bank and strip: the lowest three u and v, and then the highest three. Two banks make one barrier enough.
    __shared__ float ends[2][MostStrips][4 * Halo][Columns];
    int thread, group;
    asm("mov.u32 %0, %%tid.x;" : "=r"(thread));
    asm("mov.u32 %0, %%ctaid.x;" : "=r"(group));
    int column = thread & (Columns - 1), strip = thread >> 5, bank = 0;

    float *own = slots + group * Columns + column;
    float epsilon = own[0], timeStep = own[stride], drag = own[2 * stride], topSlope = own[3 * stride];
    float rotation = own[4 * stride], instability = own[5 * stride], transport = own[6 * stride], shearDecay = own[7 * stride];

    float *arrays = own + (8 + 6 * Levels * strip) * stride;
    float u[Width], v[Width], excess[Levels], diffusion[Levels], pace[Levels], drift[Levels];
#pragma unroll
    for (int i = 0; i < Levels; i++) {
        u[First + i] = arrays[i * stride];
        v[First + i] = arrays[(Levels + i) * stride];
        excess[i] = arrays[(2 * Levels + i) * stride];
        diffusion[i] = timeStep * arrays[(3 * Levels + i) * stride];
        pace[i] = timeStep * arrays[(4 * Levels + i) * stride];
        drift[i] = timeStep * arrays[(5 * Levels + i) * stride];
    }

#pragma unroll 1
    for (int step = 0; step < steps; step++) {
        float uStart[Levels], vStart[Levels];
#pragma unroll
        for (int i = 0; i < Levels; i++) uStart[i] = u[First + i], vStart[i] = v[First + i];

#pragma unroll 1
        for (int stage = 0; stage < 3; stage++) {
            bank ^= 1;
            float(*mine)[4 * Halo][Columns] = ends[bank] + strip;
#pragma unroll
            for (int i = 0; i < Halo; i++) {
                mine[0][i][column] = u[First + i];
                mine[0][Halo + i][column] = v[First + i];
                mine[0][2 * Halo + i][column] = u[Levels + i];
                mine[0][3 * Halo + i][column] = v[Levels + i];
            }
            asm volatile("bar.sync 0;" ::: "memory");

            if (strip == 0) {
                closeGround(u, v, drag);
            } else {
#pragma unroll
                for (int i = 0; i < Halo; i++) u[i] = mine[-1][2 * Halo + i][column], v[i] = mine[-1][3 * Halo + i][column];
            }
            if (strip == strips - 1) {
                closeTop(u, v, topSlope);
            } else {
#pragma unroll
                for (int i = 0; i < Halo; i++) u[Last + 1 + i] = mine[1][i][column], v[Last + 1 + i] = mine[1][Halo + i][column];
            }

            float uCurvature[Levels], vCurvature[Levels], uSlope[Levels], vSlope[Levels];
            differentiate(u, epsilon, drift, uCurvature, uSlope);
            differentiate(v, epsilon, drift, vCurvature, vSlope);
            float weight = stage == 0 ? 1 : stage == 1 ? .25f : 2.f / 3;
#pragma unroll
            for (int i = 0; i < Levels; i++) {
                float a = u[First + i], b = v[First + i], e = excess[i];
                float du = (a - uStart[i]) + pace[i] * (a * a + (b - e) * (b + e + rotation)) + diffusion[i] * uCurvature[i];
                float dv = (b - vStart[i]) + pace[i] * a * (shearDecay * e + instability - transport * b) +
                           diffusion[i] * vCurvature[i];
                if (DRIFTS) du += drift[i] * uSlope[i], dv += drift[i] * vSlope[i];
                u[First + i] = uStart[i] + weight * du;
                v[First + i] = vStart[i] + weight * dv;
            }
        }
    }

#pragma unroll
    for (int i = 0; i < Levels; i++) arrays[i * stride] = u[First + i], arrays[(Levels + i) * stride] = v[First + i];
}
