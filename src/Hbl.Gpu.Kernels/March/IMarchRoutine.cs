namespace Hbl.Gpu.Kernels;

/// <summary>A way to advance one column in pseudo-time.</summary>
internal interface IMarchRoutine
{
    /// <summary>
    /// Takes at most <paramref name="budget"/> steps. The end state does not depend on how steps are split among calls.
    /// </summary>
    static abstract MarchControl Run<TTeam, T>(TTeam team, MarchControl control, int budget)
        where TTeam : struct, ITeam<T>
        where T : unmanaged, IReal<T>;
}
