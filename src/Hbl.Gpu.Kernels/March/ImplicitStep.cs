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
    /// Replaces the rates in the first stage with δ. Returns its maximum norm, or <see cref="Norm.NonFinite"/> if the determinant
    /// is negative. Where it does not extrapolate, an edge has the rate of the level next to it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Solve(TTeam team, in MarchControl control, T timeStep, Mask<T> extrapolates)
    {
        var layout = new MarchLayout(control.Levels);
        T sign = ForwardEliminate(team, control, 1 / timeStep, extrapolates);
        T max = 0;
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
            max = T.Max(max, Norm.Of(change));
        }

        return T.Select(sign < 0, Norm.NonFinite, max);
    }

    // The ground and the top are half cells, with the coefficients of the level next to them.
    [MethodImpl(AggressiveOptimization)]
    private static T ForwardEliminate(TTeam team, in MarchControl control, T inverseStep, Mask<T> extrapolates)
    {
        var layout = new MarchLayout(control.Levels);
        var physics = Tendency<TTeam, T>.Physics(team);
        var row = Elimination<T>.Start();
        T scale = 1 / team.Get(layout.Diffusion + 1);
        Pair<T> here = ScaledRate(team, layout, 1);
        Pair<T> below = here;
        int top = layout.Levels - 1;
        EdgeRows(team, layout, edge: 0, inward: 1, out var atGround, out var overGround);
        EdgeRows(team, layout, edge: top, inward: -1, out var atTop, out var underTop);
        for (int level = 0; level <= top; level++)
        {
            int inner = 1 + Bounds.Index(level - 1, top - 2);
            T scaleAbove = level + 1 < top ? 1 / team.Get(layout.Diffusion + level + 1) : scale;
            var above = level + 1 < top ? scaleAbove * Get(team, layout, layout.FirstStage + level + 1) : here;
            var wind = Get(team, layout, MarchLayout.Wind + level);

            T lean = 0.5 * scale * team.Get(layout.Drift + inner);
            T lower = level == top ? 2 : 1 - lean;
            if (level == 0)
                lower = 0;
            T upper = 2 - lower;
            var turning = physics.Jacobian(wind, team.Get(layout.GradientExcess + level));
            var diagonal = Block<T>
                .Diagonal(T.MulAdd(scale, inverseStep, 2))
                .Minus(scale * team.Get(layout.StepRatio + inner), turning);
            if (level == 0)
                diagonal = diagonal.Minus(-2, SurfaceDrag<T>.Jacobian(team.Get(MarchLayout.Drag), 0, wind));

            bool held = level == 0 ? control.Slips == 0 : level == top && control.HoldsTop != 0;
            var right = (10.0 / 12 * here).Plus(1.0 / 12, below + above);
            if (level < 2)
                right = Pair<T>.Select(extrapolates, level == 0 ? atGround : overGround, right);
            else if (level > top - 2)
                right = Pair<T>.Select(extrapolates, level == top ? atTop : underTop, right);
            row = held ? row.Hold(Pair<T>.Zero) : row.Next(lower, diagonal, upper, right);
            Set(team, layout, layout.FirstStage + level, row.Offset);
            Set(team, layout, layout.SecondStage + level, new(row.Coupling.UU, row.Coupling.UV));
            Set(team, layout, layout.Flux + level, new(row.Coupling.VU, row.Coupling.VV));
            below = here;
            here = above;
            scale = scaleAbove;
        }

        return row.Sign;
    }

    /// <summary>
    /// The right sides of an edge and of the level next to it. The edge has no rate of its own, so both are weighted sums over
    /// the quartic through the five nearest.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void EdgeRows(TTeam team, MarchLayout layout, int edge, int inward, out Pair<T> outer, out Pair<T> inner)
    {
        var f1 = ScaledRate(team, layout, edge + inward);
        var f2 = ScaledRate(team, layout, edge + 2 * inward);
        var f3 = ScaledRate(team, layout, edge + 3 * inward);
        var f4 = ScaledRate(team, layout, edge + 4 * inward);
        var f5 = ScaledRate(team, layout, edge + 5 * inward);
        var f0 = f5.Plus(5, f1 - f4).Plus(10, f3 - f2);
        outer = 1.0 / 720 * (367 * f0).Plus(540, f1).Plus(-282, f2).Plus(116, f3).Plus(-21, f4);
        inner = 1.0 / 240 * ((19 * f0).Plus(204, f1).Plus(14, f2).Plus(4, f3) - f4);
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
