using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.March;

/// <summary>
/// The linear system of one backward-Euler step, for a lane a column. J is the three-point Jacobian. Its right side is weighted
/// (1, 10, 1)/12, as in Numerov's scheme, which matches it to the sixth-order residual within about 1 % at every wavelength.
/// Each row is divided by its diffusion factor.
/// </summary>
internal static class ImplicitStep<TTeam, T>
    where TTeam : struct, ITeam<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>
    /// Replaces the rates in the first stage with δ. Returns its greatest size, or a lost one if the determinant is negative.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Solve(TTeam team, in MarchControl control, T timeStep)
    {
        var layout = new MarchLayout(control.Levels);
        T sign = SweepUp(team, control, 1 / timeStep);
        T greatest = 0;
        var change = new Pair<T>(0, 0);
        for (int level = layout.Levels - 1; level >= 0; level--)
        {
            Pair<T> upper = Get(team, layout, layout.SecondStage + level);
            Pair<T> lower = Get(team, layout, layout.Flux + level);
            change = new Block<T>(upper.U, upper.V, lower.U, lower.V).MulAdd(
                change,
                Get(team, layout, layout.FirstStage + level)
            );
            Set(team, layout, layout.FirstStage + level, change);
            greatest = T.Max(greatest, Magnitude.Of(change));
        }

        return T.Select(sign < 0, Magnitude.Lost, greatest);
    }

    // The ground and the top are half cells, with the coefficients and the rate of the level next to them.
    [MethodImpl(AggressiveOptimization)]
    private static T SweepUp(TTeam team, in MarchControl control, T inverseStep)
    {
        var layout = new MarchLayout(control.Levels);
        var physics = Tendency<TTeam, T>.Physics(team);
        var row = Elimination<T>.Start();
        Pair<T> here = ScaledRate(team, layout, 1);
        Pair<T> below = here;
        int top = layout.Levels - 1;
        for (int level = 0; level <= top; level++)
        {
            int inner = 1 + Bounds.Index(level - 1, top - 2);
            var above = level + 1 < top ? ScaledRate(team, layout, level + 1) : here;
            var wind = Get(team, layout, MarchLayout.Wind + level);
            T scale = 1 / team.Get(layout.Diffusion + inner);
            T lean = 0.5 * scale * team.Get(layout.Drift + inner);
            T lower = level == top ? 2 : 1 - lean;
            if (level == 0)
                lower = 0;
            T upper = 2 - lower;
            var turning = physics.Jacobian(wind, team.Get(layout.GradientExcess + level));
            var diagonal = Block<T>
                .Diagonal(T.MulAdd(scale, inverseStep, 2))
                .Minus(scale * team.Get(layout.Pace + inner), turning);
            if (level == 0)
                diagonal = diagonal.Minus(-2, SurfaceDrag<T>.Jacobian(team.Get(MarchLayout.Drag), 0, wind));

            bool held = level == 0 ? control.Slips == 0 : level == top && control.HoldsTop != 0;
            row = held ? row.Hold(new(0, 0)) : row.Next(lower, diagonal, upper, (10.0 / 12 * here).Plus(1.0 / 12, below + above));
            Set(team, layout, layout.FirstStage + level, row.Offset);
            Set(team, layout, layout.SecondStage + level, new(row.Coupling.UU, row.Coupling.UV));
            Set(team, layout, layout.Flux + level, new(row.Coupling.VU, row.Coupling.VV));
            below = here;
            here = above;
        }

        return row.Sign;
    }

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> ScaledRate(TTeam team, MarchLayout layout, int level) =>
        1 / team.Get(layout.Diffusion + level) * Get(team, layout, layout.FirstStage + level);

    [MethodImpl(AggressiveInlining)]
    private static Pair<T> Get(TTeam team, MarchLayout layout, int index) => new(team.Get(index), team.Get(index + layout.Pitch));

    [MethodImpl(AggressiveInlining)]
    private static void Set(TTeam team, MarchLayout layout, int index, Pair<T> value)
    {
        team.Set(index, value.U);
        team.Set(index + layout.Pitch, value.V);
    }
}
