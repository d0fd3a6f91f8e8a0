using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.March;

/// <summary>Sets a state's values at the ground and the top from the boundary conditions, and the ghosts beyond them.</summary>
internal static class Boundaries<TTeam, T>
    where TTeam : struct, ITeam<T>
    where T : unmanaged, IReal<T>
{
    [MethodImpl(AggressiveOptimization)]
    public static void Apply(TTeam team, in MarchControl control, int state)
    {
        if (team.First == 0)
        {
            var layout = new MarchLayout(control.Levels);
            Ground(team, state, state + layout.Pitch, control.Slips != 0);
            int top = state + layout.Levels - 1;
            Top(team, top, top + layout.Pitch, control.HoldsTop != 0, team.Get(layout.GradientExcess + layout.Levels - 1));
        }

        team.Sync();
    }

    [MethodImpl(AggressiveInlining)]
    private static void Ground(TTeam team, int u, int v, bool slips)
    {
        EdgeStencil<T> radial = Stencil(team, u, inward: 1);
        EdgeStencil<T> tangential = Stencil(team, v, inward: 1);
        var edge = EdgeWinds<T>.Ground(radial, tangential, slips, team.Get(MarchLayout.Drag));

        Close(team, u, inward: 1, radial, edge.U);
        Close(team, v, inward: 1, tangential, edge.V);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Top(TTeam team, int u, int v, bool held, T gradientExcess)
    {
        EdgeStencil<T> radial = Stencil(team, u, inward: -1);
        EdgeStencil<T> tangential = Stencil(team, v, inward: -1);
        var edge = EdgeWinds<T>.Top(radial, tangential, held, team.Get(MarchLayout.TopSlope), gradientExcess);
        Close(team, u, inward: -1, radial, edge.U);
        Close(team, v, inward: -1, tangential, edge.V);
    }

    [MethodImpl(AggressiveInlining)]
    private static EdgeStencil<T> Stencil(TTeam team, int edge, int inward) =>
        new(
            team.Get(edge + inward),
            team.Get(edge + 2 * inward),
            team.Get(edge + 3 * inward),
            team.Get(edge + 4 * inward),
            team.Get(edge + 5 * inward),
            team.Get(edge + 6 * inward)
        );

    [MethodImpl(AggressiveInlining)]
    private static void Close(TTeam team, int edge, int inward, EdgeStencil<T> stencil, T value)
    {
        team.Set(edge, value);
        team.Set(edge - inward, stencil.NearGhost(value));
        team.Set(edge - 2 * inward, stencil.FarGhost(value));
    }
}
