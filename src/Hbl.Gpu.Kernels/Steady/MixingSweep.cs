using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;

namespace Hbl.Gpu.Kernels.Steady;

/// <summary>
/// Fourth-order finite volumes for the mixing-length column, on the levels z = 10 m (1 + a i)⁴. With g = J F / R on the levels,
/// and the stress τ on the faces between them, each row is
/// <code>
///   E[i+½] − E[i−½] + g[i] = 0,    E = τ + (g[i+1] − g[i]) / 24
/// </code>
/// At 10 m the stress is the drag less the force on the air below. The Jacobian is that of the second-order scheme.
/// </summary>
internal readonly struct MixingSweep : IScheme
{
    /// <summary>In the residual, a level is given a time step of its own where diffusion is this much faster than the forces.</summary>
    private const double Stiff = 100;

    public static int FreeSteps => 4;

    public static int Slots(ColumnLayout layout) => 0;

    [MethodImpl(AggressiveInlining)]
    public static void Prepare<TLanes, T>(TLanes lanes, ColumnLayout layout, Entry entry)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    { }

    /// <summary>A deficit that fades with height, so that K starts with the size that it will have.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Start<TLanes, T>(TLanes lanes, LaneGrid grid)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var levels = new Heights<T>(lanes[ColumnInput.Top], grid.Levels);
        T deficit = T.Min(0.25 + 20 * lanes[ColumnInput.Drag], 0.7);
        for (int level = 0; level < grid.Levels; level++)
        {
            T fade = 1 - T.Of(level) / T.Of(grid.Levels - 1);
            lanes[grid.Wind + 2 * level] = -0.25 * fade;
            lanes[grid.Wind + 2 * level, 1] = lanes[ColumnInput.Shear] * levels.At(T.Of(level)) - deficit * fade * fade;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Residual<TLanes, T>(TLanes lanes, LaneGrid grid, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        var levels = new Heights<T>(trial.Depth * lanes[ColumnInput.Top], grid.Levels);
        T shear = lanes[ColumnInput.Shear],
            forcing = lanes[ColumnInput.Forcing],
            roughness = lanes[ColumnInput.Roughness];
        var wind = LaneAccess<TLanes, T>.Load(lanes, grid.Wind);
        var below = Ground(lanes, physics, wind);
        var force = forcing * levels.Spacing(0) * physics.Force(wind, shear * MixingClosure<T>.Base);
        var rise = new Pair<T>(0, 0);
        T greatest = 0,
            here = 0,
            inertia = 1;
        for (int level = 0, top = grid.Levels - 1; level < top; level++, here += 1)
        {
            int slot = grid.Wind + 2 * level,
                near = grid.Wind + 2 * GridRow.Within(level - 1, top - 3);
            var above = LaneAccess<TLanes, T>.Load(lanes, slot + 2);
            var third = (LaneAccess<TLanes, T>.Load(lanes, near + 6) - LaneAccess<TLanes, T>.Load(lanes, near)).Plus(
                3,
                LaneAccess<TLanes, T>.Load(lanes, near + 2) - LaneAccess<TLanes, T>.Load(lanes, near + 4)
            );
            var face = levels.Closure(here + 0.5, roughness, (above - wind).Plus(-1.0 / 24, third));
            T mass = forcing * levels.Spacing(here + 1);
            var forceAbove = mass * physics.Force(above, shear * levels.At(here + 1));
            rise = forceAbove - force;
            var flux = face.Stress().Plus(1.0 / 24, rise);
            var imbalance = flux - below + (level == 0 ? (0.5 * force).Plus(1.0 / 12, rise) : force);
            inertia = T.MulAdd(1 / Stiff, face.Conductance, mass);
            LaneAccess<TLanes, T>.Store(lanes, grid.Rows + BlockRows.Length * level, imbalance);
            greatest = T.Max(greatest, Magnitude.Of(imbalance) / inertia);
            (wind, below, force) = (above, flux, forceAbove);
        }

        var last =
            grid.HoldsTop != 0
                ? new Pair<T>(0, shear * levels.At(here)) - wind
                : (TopStress(levels, here, roughness, shear) - below).Plus(0.5, force).Plus(-1.0 / 12, rise);
        LaneAccess<TLanes, T>.Store(lanes, grid.Rows + BlockRows.Length * (grid.Levels - 1), last);
        return T.Max(greatest, Magnitude.Of(last) / (grid.HoldsTop != 0 ? 1 : inertia)) * lanes[ColumnInput.Rate];
    }

    [MethodImpl(AggressiveOptimization)]
    public static T Eliminate<TLanes, T>(TLanes lanes, LaneGrid grid, in Trial<T> trial)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        var physics = trial.Physics(lanes);
        var levels = new Heights<T>(trial.Depth * lanes[ColumnInput.Top], grid.Levels);
        T shear = lanes[ColumnInput.Shear],
            forcing = lanes[ColumnInput.Forcing],
            roughness = lanes[ColumnInput.Roughness],
            here = 0;
        var wind = LaneAccess<TLanes, T>.Load(lanes, grid.Wind);
        var lower = GroundJacobian(lanes, physics, wind);
        var done = Elimination<T>.Start();
        for (int level = 0, top = grid.Levels - 1; level <= top; level++, here += 1)
        {
            int slot = grid.Rows + BlockRows.Length * level;
            Pair<T> above = LaneAccess<TLanes, T>.Load(lanes, grid.Wind + 2 * (level < top ? level + 1 : top)),
                right = LaneAccess<TLanes, T>.Load(lanes, slot);
            var upper = level < top ? levels.Closure(here + 0.5, roughness, above - wind).Jacobian() : Block<T>.Diagonal(0);
            T mass = (level == 0 || level == top ? 0.5 * forcing : forcing) * levels.Spacing(here);
            var diagonal = (lower + upper).Minus(mass, physics.Jacobian(wind, shear * levels.At(here)));
            done = level == top && grid.HoldsTop != 0 ? done.Hold(right) : done.Next(lower, diagonal, upper, right);
            BlockRows<TLanes, T>.Store(lanes, slot, done);
            (wind, lower) = (above, upper);
        }

        return done.Sign;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Pair<T> TopStress<T>(Heights<T> levels, T top, T roughness, T shear)
        where T : unmanaged, IReal<T> => levels.Closure(top, roughness, new(0, shear * levels.Spacing(top))).Stress();

    [MethodImpl(AggressiveOptimization)]
    private static Pair<T> Ground<TLanes, T>(TLanes lanes, Momentum<T> physics, Pair<T> wind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        SurfaceDrag<T>.Coefficient(lanes[ColumnInput.Drag], lanes[ColumnInput.Wind], wind, out T drag, out _);
        var force = physics.Force(wind, MixingClosure<T>.Base * lanes[ColumnInput.Shear]);
        return SurfaceDrag<T>.Stress(drag, wind).Plus(-MixingClosure<T>.Base * lanes[ColumnInput.Forcing], force);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Block<T> GroundJacobian<TLanes, T>(TLanes lanes, Momentum<T> physics, Pair<T> wind)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>
    {
        SurfaceDrag<T>.Coefficient(lanes[ColumnInput.Drag], lanes[ColumnInput.Wind], wind, out T drag, out T growth);
        var force = physics.Jacobian(wind, MixingClosure<T>.Base * lanes[ColumnInput.Shear]);
        return SurfaceDrag<T>.Jacobian(drag, growth, wind).Minus(MixingClosure<T>.Base * lanes[ColumnInput.Forcing], force);
    }

    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Heights<T>(T top, int levels)
        where T : unmanaged, IReal<T>
    {
        private readonly T growth = (T.Sqrt(T.Sqrt(top * (1 / MixingClosure<T>.Base))) - 1) / T.Of(levels - 1);

        [MethodImpl(AggressiveInlining)]
        public T At(T level)
        {
            T root = T.MulAdd(growth, level, 1);
            return MixingClosure<T>.Base * (root * root) * (root * root);
        }

        /// <summary>J, in m for each level.</summary>
        [MethodImpl(AggressiveInlining)]
        public T Spacing(T level)
        {
            T root = T.MulAdd(growth, level, 1);
            return 4 * MixingClosure<T>.Base * growth * root * (root * root);
        }

        [MethodImpl(AggressiveInlining)]
        public MixingClosure<T> Closure(T level, T roughness, Pair<T> change)
        {
            T spacing = Spacing(level);
            return new(MixingClosure<T>.Factor(At(level) + roughness, spacing), spacing, change);
        }
    }
}
