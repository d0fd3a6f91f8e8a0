namespace Hbl.Gpu.Kernels;

/// <summary>
/// Finishes a march with linearised backward-Euler steps, (1/Δτ − J) δ = R, on the same WENO residual R. Δτ grows while the
/// change stays small. A step is refused if the determinant is negative: it would then outrun a growing mode, and head for an
/// unstable state that the explicit march leaves.
/// </summary>
internal readonly struct ImplicitMarch : IMarchRoutine
{
    public const double FirstStep = 0.5;
    private const double LongestStep = 1e6,
        ShortestStep = 1e-9,
        GreatestChange = 0.05;

    [MethodImpl(AggressiveOptimization)]
    public static MarchControl Run<TTeam, T>(TTeam team, MarchControl control, int budget)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        var layout = new MarchLayout(control.Levels);
        for (; budget > 0 && control.Outcome == Outcome.Running; budget--)
        {
            T residual = Tendency<TTeam, T>.Residual(team, control),
                timeStep = team.Get(MarchLayout.ImplicitStep);
            control.Outcome = Judge(residual, team.Get(MarchLayout.Tolerance), team.Get(MarchLayout.Verdict), timeStep, control);
            team.Sync();
            if (control.Outcome != Outcome.Running)
                continue;

            if (team.First == 0)
                Adapt(team, ImplicitStep<TTeam, T>.Solve(team, control, timeStep), timeStep);
            team.Sync();

            T accepted = team.Get(MarchLayout.Verdict) > -1;
            for (int level = team.First; level < layout.Levels; level += team.Stride)
            {
                var wind = Tendency<TTeam, T>.Load(team, layout, MarchLayout.Wind + level);
                var change = Tendency<TTeam, T>.Load(team, layout, layout.FirstStage + level);
                var kept = new Pair<T>(T.Select(accepted, change.U, 0), T.Select(accepted, change.V, 0));
                Tendency<TTeam, T>.Store(team, layout, MarchLayout.Wind + level, wind + kept);
            }

            team.Sync();
            control.Steps++;
        }

        return control;
    }

    /// <summary>
    /// Sets the next Δτ, and the verdict on this step: −1 refused, 0 accepted, 1 as settled as single precision allows.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static void Adapt<TTeam, T>(TTeam team, T change, T timeStep)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>
    {
        // A flip spans 2 + 1/Ro, so a change is measured against that.
        T limit = GreatestChange * (2 + team.Get(MarchLayout.InverseRossby)),
            accepted = change < limit;
        T growth = T.Select(change < 0.25 * limit, 3, T.Select(change < 0.5 * limit, 1.5, 1));
        T settled = T.IsSingle ? (change < SinglePrecision.SettledChange) & (timeStep > 100) : (T)1 < 0;
        team.Set(MarchLayout.Verdict, T.Select(accepted, T.Select(settled, 1, 0), -1));
        team.Set(MarchLayout.ImplicitStep, timeStep * T.Select(accepted, T.Select(timeStep < LongestStep, growth, 1), 0.4));
    }

    [MethodImpl(AggressiveInlining)]
    private static Outcome Judge<T>(T residual, T tolerance, T verdict, T timeStep, in MarchControl control)
        where T : unmanaged, IReal<T>
    {
        if (!T.Any((residual < Magnitude.Lost) & (timeStep > ShortestStep)))
            return Outcome.BlownUp;
        if (T.Any((residual < tolerance) | (verdict > 0)))
            return Outcome.Converged;
        return control.Steps >= control.MostSteps ? Outcome.OutOfSteps : Outcome.Running;
    }
}
