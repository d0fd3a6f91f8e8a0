using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>
/// Has an idle core compile the solver while the flags are read: one column costs less than compiling its code.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] arguments)
    {
        if (arguments is ["solve", ..] && Environment.ProcessorCount > 1)
        {
            _ = Task.Factory.StartNew(
                SolveOneColumn,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    private static void SolveOneColumn()
    {
        using var solver = new ColumnSolver(new() { Device = "cpu" });
        solver.Solve(new Column());
    }
}
