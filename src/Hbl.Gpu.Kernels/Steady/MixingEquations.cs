using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// Fourth-order finite volumes for the mixing-length column, on its <see cref="MixingLevels{T}"/>. With g = J F / R on the
/// levels, and the stress τ on the faces between them, each row is
/// <code>
///   E[i+½] − E[i−½] + g[i] = 0,    E = τ + (g[i+1] − g[i]) / 24
/// </code>
/// At 10 m the stress is the drag less the force on the air below. The Jacobian is that of the second-order scheme.
/// </summary>
internal readonly struct MixingEquations : IScheme
{
    /// <summary>
    /// In the residual, a level is given a time step of its own where diffusion is this much faster than the forces.
    /// </summary>
    private const double Stiff = 100;

    /// <summary>
    /// The first guess at the ground, over G: its inflow, and its deficit, which grows with the drag up to a limit.
    /// </summary>
    private const double FirstInflow = 0.25;
    private const double MinDeficit = 0.25;
    private const double DeficitPerDrag = 20;
    private const double MaxDeficit = 0.7;

    public static int FreeSteps => 4;

    public static int Slots(ColumnLayout layout) => 0;

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(LaneView<TLanes, T> lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        // K follows the wind, so each step finds it anew.
    }

    /// <summary>A deficit that fades with height, so that K starts with the size that it will have.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Start<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        int count = state.Grid.Levels;
        var levels = new MixingLevels<T>(lanes[MixingInput.TopHeight], count);
        T deficit = T.Min(MinDeficit + DeficitPerDrag * lanes[MixingInput.DragCoefficient], MaxDeficit);
        for (int level = 0; level < count; level++)
        {
            T fade = 1 - T.Of(level) / T.Of(count - 1);
            T excess = lanes[MixingInput.ShearPerMetre] * levels.At(T.Of(level));
            lanes[state.Wind, level] = new(-FirstInflow * fade, excess - deficit * fade * fade);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Residual<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        var levels = new MixingLevels<T>(trial.Depth * lanes[MixingInput.TopHeight], state.Grid.Levels);
        T shear = lanes[MixingInput.ShearPerMetre];
        T inverseRadius = lanes[MixingInput.InverseRadius];
        T roughness = lanes[MixingInput.RoughnessLength];
        var wind = lanes[state.Wind, 0];
        var fluxBelow = Ground(lanes, physics, wind);
        var force = inverseRadius * levels.Spacing(0) * physics.Force(wind, shear * MixingClosure<T>.Base);
        var rise = Pair<T>.Zero;

        // The four winds nearest to a face are held, so that each level's is read once.
        var w0 = wind;
        var w1 = lanes[state.Wind, 1];
        var w2 = lanes[state.Wind, 2];
        var w3 = lanes[state.Wind, 3];
        T max = 0;
        T here = 0;
        T inertia = 1;
        int top = state.Grid.Levels - 1;
        for (int level = 0; level < top; level++)
        {
            if (level > 1 && level + 2 <= top)
            {
                w0 = w1;
                w1 = w2;
                w2 = w3;
                w3 = lanes[state.Wind, level + 2];
            }

            var above = level == 0 ? w1 : w2;
            if (level + 1 == top)
                above = w3;
            var third = (w3 - w0).Plus(3, w1 - w2);
            var face = levels.Closure(here + 0.5, roughness, (above - wind).Plus(-1.0 / 24, third));
            here += 1;
            T mass = inverseRadius * levels.Spacing(here);
            var forceAbove = mass * physics.Force(above, shear * levels.At(here));
            rise = forceAbove - force;
            var flux = face.Stress().Plus(1.0 / 24, rise);

            // The ground's cell, like the top's, is half as deep.
            var imbalance = flux - fluxBelow + (level == 0 ? (0.5 * force).Plus(1.0 / 12, rise) : force);
            inertia = T.MulAdd(1 / Stiff, face.Conductance, mass);
            lanes.SetPair(state.Rows.At(level), imbalance);
            max = T.Max(max, Norm.Of(imbalance) / inertia);
            wind = above;
            fluxBelow = flux;
            force = forceAbove;
        }

        bool holdsTop = state.Grid.HoldsTop;
        var last = holdsTop
            ? new Pair<T>(0, shear * levels.At(here)) - wind
            : (TopStress(levels, here, roughness, shear) - fluxBelow).Plus(0.5, force).Plus(-1.0 / 12, rise);
        lanes.SetPair(state.Rows.At(top), last);
        return T.Max(max, Norm.Of(last) / (holdsTop ? 1 : inertia)) * lanes[MixingInput.ForceRate];
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Eliminate<TLanes, T>(LaneView<TLanes, T> lanes, GridState state, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        var levels = new MixingLevels<T>(trial.Depth * lanes[MixingInput.TopHeight], state.Grid.Levels);
        T shear = lanes[MixingInput.ShearPerMetre];
        T inverseRadius = lanes[MixingInput.InverseRadius];
        T roughness = lanes[MixingInput.RoughnessLength];
        T here = 0;
        var wind = lanes[state.Wind, 0];
        var lower = GroundJacobian(lanes, physics, wind);
        var done = Elimination<T>.Start();
        int top = state.Grid.Levels - 1;
        for (int level = 0; level <= top; level++)
        {
            int slot = state.Rows.At(level);
            var above = lanes[state.Wind, Math.Min(level + 1, top)];
            var right = lanes.Pair(slot);
            var upper = level < top ? levels.Closure(here + 0.5, roughness, above - wind).Jacobian() : Block<T>.Diagonal(0);
            T mass = (level == 0 || level == top ? 0.5 * inverseRadius : inverseRadius) * levels.Spacing(here);
            var diagonal = (lower + upper).Minus(mass, physics.Jacobian(wind, shear * levels.At(here)));
            done = level == top && state.Grid.HoldsTop ? done.Hold(right) : done.Next(lower, diagonal, upper, right);
            BlockRows.Store(lanes, slot, done);
            wind = above;
            lower = upper;
            here += 1;
        }

        return done.Sign;
    }

    /// <summary>A coupling here is the inverse pivot times a matrix that is not kept.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryReuseFactors<TLanes, T>(LaneView<TLanes, T> lanes, GridState state)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T> => false;

    [MethodImpl(AggressiveOptimization)]
    private static Pair<T> TopStress<T>(MixingLevels<T> levels, T top, T roughness, T shear)
        where T : unmanaged, IReal<T> => levels.Closure(top, roughness, new(0, shear * levels.Spacing(top))).Stress();

    [MethodImpl(AggressiveOptimization)]
    private static Pair<T> Ground<TLanes, T>(LaneView<TLanes, T> lanes, Momentum<T> physics, Pair<T> wind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        SurfaceDrag<T>.Coefficient(lanes[MixingInput.DragCoefficient], lanes[MixingInput.GradientWind], wind, out T drag, out _);
        var force = physics.Force(wind, MixingClosure<T>.Base * lanes[MixingInput.ShearPerMetre]);
        return SurfaceDrag<T>.Stress(drag, wind).Plus(-MixingClosure<T>.Base * lanes[MixingInput.InverseRadius], force);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Block<T> GroundJacobian<TLanes, T>(LaneView<TLanes, T> lanes, Momentum<T> physics, Pair<T> wind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        SurfaceDrag<T>.Coefficient(
            lanes[MixingInput.DragCoefficient],
            lanes[MixingInput.GradientWind],
            wind,
            out T drag,
            out T growth
        );
        var force = physics.Jacobian(wind, MixingClosure<T>.Base * lanes[MixingInput.ShearPerMetre]);
        return SurfaceDrag<T>.Jacobian(drag, growth, wind).Minus(MixingClosure<T>.Base * lanes[MixingInput.InverseRadius], force);
    }
}
