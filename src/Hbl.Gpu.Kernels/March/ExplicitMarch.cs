using Hbl.Gpu.Kernels.Lanes;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.March;

/// <summary>The march of the paper's appendix 2: SSP-RK3 steps until the residual is small.</summary>
internal static class ExplicitMarch
{
    public const int StepsPerCheck = 100;

    /// <summary>
    /// Takes at most <paramref name="budget"/> steps. How steps are split among calls does not change the end state.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static MarchControl Run<TTeam, T>(TTeam team, MarchControl control, int budget)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        for (; budget > 0 && control.Outcome == Outcome.Running; budget--)
        {
            Step(team, control, team.Get(MarchLayout.TimeStep));
            control.Steps++;
            if (control.Steps % StepsPerCheck == 0 || control.Steps >= control.MaxSteps)
                control.Outcome = Judge(Tendency<TTeam, T>.Residual(team, control), team.Get(MarchLayout.Tolerance), control);
        }

        return control;
    }

    /// <summary>Takes this many steps, without a look at the residual.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Steps<TTeam, T>(TTeam team, in MarchControl control, int count)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        for (int step = 0; step < count; step++)
            Step(team, control, team.Get(MarchLayout.TimeStep));
    }

    /// <summary>One step. A step of zero leaves the state as it is, to the last bit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Step<TTeam, T>(TTeam team, in MarchControl control, T timeStep)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        // The last stage overwrites the state, which it still needs, so its drift goes where the first stage was.
        var layout = new MarchLayout(control.Levels);
        int from = MarchLayout.Wind;
        for (int stage = 0; stage < SspRk3.Stages; stage++)
        {
            int spare = stage == 1 ? layout.SecondStage : layout.FirstStage;
            int to = stage == 2 ? MarchLayout.Wind : spare;
            Tendency<TTeam, T>.Prepare(team, control, from, spare);
            Advance(team, control, from, to, spare, timeStep, SspRk3.Weight<T>(stage));
            from = to;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Advance<TTeam, T>(TTeam team, in MarchControl control, int from, int to, int spare, T timeStep, T weight)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        var layout = new MarchLayout(control.Levels);
        var physics = Tendency<TTeam, T>.Physics(team);
        bool drifts = control.Drifts != 0;
        for (int level = team.First; level < layout.Levels; level += team.Stride)
        {
            var current = Tendency<TTeam, T>.Load(team, layout, from + level);
            var rate = Tendency<TTeam, T>.At(team, layout, physics, level, current, drifts, spare);
            var start = Tendency<TTeam, T>.Load(team, layout, MarchLayout.Wind + level);
            Tendency<TTeam, T>.Store(team, layout, to + level, SspRk3.Advance(start, current, rate, timeStep, weight));
        }

        team.Sync();
    }

    // A pause for a snapshot falls between checks, and must not end the march earlier than an unbroken one would end.
    [MethodImpl(AggressiveInlining)]
    private static Outcome Judge<T>(T residual, T tolerance, in MarchControl control)
        where T : unmanaged, IReal<T>
    {
        if (residual.IsNonFinite().Any)
            return Outcome.BlownUp;
        if (control.Steps % StepsPerCheck == 0 && control.Steps >= control.MinSteps && (residual < tolerance).Any)
            return Outcome.Converged;
        return control.Steps >= control.MaxSteps ? Outcome.OutOfSteps : Outcome.Running;
    }
}
