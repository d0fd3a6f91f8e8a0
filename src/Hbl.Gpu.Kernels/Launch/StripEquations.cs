using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.March;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>What <see cref="Tendency{TTeam, T}"/> is to a column in memory, for a strip in registers.</summary>
internal readonly struct StripEquations<TSpacing, TLanes, T>
    where TSpacing : struct, ISpacing
    where TLanes : struct, ILanes<T>
    where T : unmanaged, IReal<T>
{
    private readonly Momentum<T> physics;
    private readonly Strip<Level> levels;
    private readonly MarchControl switches;
    private readonly T epsilon;
    private readonly T drag;
    private readonly T topSlope;

    /// <param name="column">The column, as its transient set it up.</param>
    /// <param name="switches">Its levels and switches.</param>
    /// <param name="first">The strip's lowest level.</param>
    public StripEquations(LaneTeam<TLanes, T> column, MarchControl switches, int first)
    {
        this.switches = switches;
        physics = Tendency<LaneTeam<TLanes, T>, T>.Physics(column);
        epsilon = column.Get(MarchLayout.Epsilon);
        drag = column.Get(MarchLayout.Drag);
        topSlope = column.Get(MarchLayout.TopSlope);
        var layout = new MarchLayout(switches.Levels);
        levels = new(
            new(column, layout, first),
            new(column, layout, first + 1),
            new(column, layout, first + 2),
            new(column, layout, first + 3),
            new(column, layout, first + 4),
            new(column, layout, first + 5),
            new(column, layout, first + 6),
            new(column, layout, first + 7)
        );
    }

    /// <summary>Closes the boundaries of a state, and gives dw/dτ. All the threads of a group must call it together.</summary>
    public Strip<Pair<T>> Rates(ref Strip<Pair<T>> wind, ref StripGroup<T> group)
    {
        group.Offer(wind);
        var below = group.IsLowest ? CloseGround(ref wind) : group.Below;
        var above = group.IsHighest ? CloseTop(ref wind) : group.Above;

        var window = new Window(epsilon);
        window.Take(below.Far);
        window.Take(below.Middle);
        window.Take(below.Near);
        window.Take(wind.A);
        window.Take(wind.B);
        window.Take(wind.C);
        return new(
            Rate(ref window, levels.A, wind.A, ahead: wind.D),
            Rate(ref window, levels.B, wind.B, ahead: wind.E),
            Rate(ref window, levels.C, wind.C, ahead: wind.F),
            Rate(ref window, levels.D, wind.D, ahead: wind.G),
            Rate(ref window, levels.E, wind.E, ahead: wind.H),
            Rate(ref window, levels.F, wind.F, ahead: above.Near),
            Rate(ref window, levels.G, wind.G, ahead: above.Middle),
            Rate(ref window, levels.H, wind.H, ahead: above.Far)
        );
    }

    private Pair<T> Rate(ref Window window, in Level level, Pair<T> wind, Pair<T> ahead)
    {
        window.Take(ahead);
        var rate = level.Terms.Rate(physics, wind, window.Curvature);
        return TSpacing.Drifts ? rate.Plus(level.Drift, window.Slope(level.Drift > 0)) : rate;
    }

    private Halo<T> CloseGround(ref Strip<Pair<T>> wind)
    {
        var radial = new EdgeStencil<T>(wind.B.U, wind.C.U, wind.D.U, wind.E.U, wind.F.U, wind.G.U);
        var tangential = new EdgeStencil<T>(wind.B.V, wind.C.V, wind.D.V, wind.E.V, wind.F.V, wind.G.V);
        wind.A = EdgeWinds<T>.Ground(radial, tangential, switches.Slips != 0, drag);
        return Halo<T>.Beyond(wind.A, radial, tangential);
    }

    private Halo<T> CloseTop(ref Strip<Pair<T>> wind)
    {
        var radial = new EdgeStencil<T>(wind.G.U, wind.F.U, wind.E.U, wind.D.U, wind.C.U, wind.B.U);
        var tangential = new EdgeStencil<T>(wind.G.V, wind.F.V, wind.E.V, wind.D.V, wind.C.V, wind.B.V);
        wind.H = EdgeWinds<T>.Top(radial, tangential, switches.HoldsTop != 0, topSlope, levels.H.Terms.GradientExcess);
        return Halo<T>.Beyond(wind.H, radial, tangential);
    }

    private struct Window(T epsilon)
    {
        private StencilWindow<T> radial = new(epsilon);
        private StencilWindow<T> tangential = new(epsilon);

        public readonly Pair<T> Curvature => new(radial.Curvature, tangential.Curvature);

        public void Take(Pair<T> next)
        {
            radial.Take(next.U);
            tangential.Take(next.V);
        }

        public readonly Pair<T> Slope(Mask<T> downward) => new(radial.Slope(downward), tangential.Slope(downward));
    }

    private readonly struct Level(LaneTeam<TLanes, T> column, MarchLayout layout, int level)
    {
        public readonly LevelTerms<T> Terms = new(
            column.Get(layout.Diffusion + level),
            column.Get(layout.StepRatio + level),
            column.Get(layout.GradientExcess + level)
        );

        public readonly T Drift = column.Get(layout.Drift + level);
    }
}
