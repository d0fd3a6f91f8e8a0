using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Verbs.Bench;
using Hbl.Cli.Verbs.Branches;
using Hbl.Cli.Verbs.Compare;
using Hbl.Cli.Verbs.Critical;
using Hbl.Cli.Verbs.DeviceList;
using Hbl.Cli.Verbs.Hazard;
using Hbl.Cli.Verbs.Merge;
using Hbl.Cli.Verbs.Paper;
using Hbl.Cli.Verbs.Solve;
using Hbl.Cli.Verbs.Storm;
using Hbl.Cli.Verbs.Vortices;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;

namespace Hbl.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static Type[] Verbs { get; } =
    [
        typeof(SolveVerb),
        typeof(VortexVerb),
        typeof(StormVerb),
        typeof(HazardVerb),
        typeof(CompareVerb),
        typeof(CriticalVerb),
        typeof(BranchVerb),
        typeof(PaperVerb),
        typeof(MergeVerb),
        typeof(DevicesVerb),
        typeof(BenchVerb),
    ];

    public static ExitCode Run(string[] words, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            if (new CommandLineReader(Verbs, terminal).Read(words) is not { } verb)
                return ExitCode.Answered;
            return verb.Run(terminal with { IsStrict = verb.Strict }, cancellation);
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            return ExitCode.Answered;
        }
        catch (Exception failure)
        {
            var (code, message) = Describe(failure);
            terminal.Note(message);
            if (failure.Data[ResumableRun.ResumeAdvice] is string advice)
                terminal.Note(advice);
            return code;
        }
    }

    private static (ExitCode Code, string Message) Describe(Exception failure) =>
        failure switch
        {
            OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
            UsageException or InvalidDataException => (ExitCode.BadUsage, failure.Message),
            DeviceException or IOException or UnauthorizedAccessException => (ExitCode.Failed, failure.Message),
            _ => (
                ExitCode.Failed,
                $"unexpected {failure.GetType().Name}: {failure.Message} Please report it with this command line."
            ),
        };
}
