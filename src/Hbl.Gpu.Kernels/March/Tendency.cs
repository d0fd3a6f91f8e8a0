using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Physics;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.March;

/// <summary>The discrete equations: dw/dτ = Diffusion h² w_ss + Drift h w_s + StepRatio F(w), by WENO6 and WENO5.</summary>
internal static class Tendency<TTeam, T>
    where TTeam : struct, ITeam<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveInlining)]
    public static Momentum<T> Physics(TTeam team) =>
        new(team.Get(MarchLayout.InverseRossby), team.Get(MarchLayout.Decay), team.Get(MarchLayout.Local));

    /// <summary>
    /// Readies a state for <see cref="At"/>: closes its boundaries, and stores its fluxes and, at <paramref name="spare"/>, its
    /// drift.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Prepare(TTeam team, in MarchControl control, int state, int spare)
    {
        var layout = new MarchLayout(control.Levels);
        Boundaries<TTeam, T>.Apply(team, control, state);
        for (int offset = 0; offset <= layout.Pitch; offset += layout.Pitch)
        {
            Fluxes(team, layout.Levels, state + offset, layout.Flux + offset);
            if (control.Drifts != 0)
                Drifts(team, layout, state + offset, spare + offset);
        }

        team.Sync();
    }

    /// <summary>dw/dτ at a level of a prepared state, whose wind there is given.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Pair<T> At(
        TTeam team,
        MarchLayout layout,
        in Momentum<T> physics,
        int level,
        Pair<T> wind,
        bool drifts,
        int spare
    )
    {
        int flux = layout.Flux + level;
        var curvature = new Pair<T>(
            team.Load(flux) - team.Load(flux, -1),
            team.Load(flux + layout.Pitch) - team.Load(flux + layout.Pitch, -1)
        );
        var terms = new LevelTerms<T>(
            team.Load(layout.Diffusion + level),
            team.Load(layout.StepRatio + level),
            team.Load(layout.GradientExcess + level)
        );
        var rate = terms.Rate(physics, wind, curvature);
        return drifts ? rate + Load(team, layout, spare + level) : rate;
    }

    /// <summary>Stores dw/dτ of the column's state as its first stage, and returns the greatest size.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static T Residual(TTeam team, in MarchControl control)
    {
        var layout = new MarchLayout(control.Levels);
        var physics = Physics(team);
        Prepare(team, control, MarchLayout.Wind, layout.FirstStage);
        T max = 0;
        for (int level = team.First; level < layout.Levels; level += team.Stride)
        {
            var wind = Load(team, layout, MarchLayout.Wind + level);
            var rate = At(team, layout, physics, level, wind, control.Drifts != 0, layout.FirstStage);
            Store(team, layout, layout.FirstStage + level, rate);
            max = T.Max(max, Norm.Of(rate));
        }

        max = team.Max(max);
        if (team.First == 0)
            team.Set(MarchLayout.Residual, max);
        return max;
    }

    [MethodImpl(AggressiveInlining)]
    public static Pair<T> Load(TTeam team, MarchLayout layout, int index) =>
        new(team.Load(index), team.Load(index + layout.Pitch));

    [MethodImpl(AggressiveInlining)]
    public static void Store(TTeam team, MarchLayout layout, int index, Pair<T> value)
    {
        team.Store(index, value.U);
        team.Store(index + layout.Pitch, value.V);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Fluxes(TTeam team, int levels, int field, int flux)
    {
        T epsilon = team.Get(MarchLayout.Epsilon);
        for (int level = team.First; level < levels; level += team.Stride)
        {
            int w = field + level;
            T value = Weno6.Flux(
                team.Load(w, -2),
                team.Load(w, -1),
                team.Load(w),
                team.Load(w, 1),
                team.Load(w, 2),
                team.Load(w, 3),
                epsilon
            );
            team.Store(flux + level, value);
        }
    }

    // A positive drift carries values downward.
    [MethodImpl(AggressiveOptimization)]
    private static void Drifts(TTeam team, MarchLayout layout, int field, int result)
    {
        T epsilon = team.Get(MarchLayout.Epsilon);
        for (int level = team.First; level < layout.Levels; level += team.Stride)
        {
            int w = field + level;
            T drift = team.Load(layout.Drift + level);

            T below2 = team.Load(w, -2);
            T below1 = team.Load(w, -1);
            T here = team.Load(w);
            T above1 = team.Load(w, 1);
            T above2 = team.Load(w, 2);
            T lowest = below2 - team.Load(w, -3);
            T highest = team.Load(w, 3) - above2;
            T slope = Weno5.Upwind(
                drift > 0,
                lowest,
                below1 - below2,
                here - below1,
                above1 - here,
                above2 - above1,
                highest,
                epsilon
            );
            team.Store(result + level, drift * slope);
        }
    }
}
