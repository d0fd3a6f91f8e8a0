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
            // A wrong guess at the method only wastes the effort.
            bool isNewton = Array.Exists(arguments, argument => argument is "newton" or "--method=newton");
            _ = Task.Factory.StartNew(
                () => SolveOneColumn(isNewton ? Method.Newton : Method.March),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    private static void SolveOneColumn(Method method)
    {
        using var solver = new ColumnSolver(new() { Method = method, Device = "cpu" });
        solver.Solve(new Column());
    }
}
