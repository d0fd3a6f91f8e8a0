using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Verbs.Bench;
using Hbl.Cli.Verbs.Branches;
using Hbl.Cli.Verbs.Compare;
using Hbl.Cli.Verbs.Critical;
using Hbl.Cli.Verbs.DeviceList;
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
    public static Verb[] Verbs { get; } =
    [
        new SolveVerb(),
        new VortexVerb(),
        new StormVerb(),
        new CompareVerb(),
        new CriticalVerb(),
        new BranchVerb(),
        new PaperVerb(),
        new MergeVerb(),
        new DevicesVerb(),
        new BenchVerb(),
    ];

    public static ExitCode Run(string[] words, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            if (CommandLineReader.Read(words, Verbs, terminal) is not var (verb, arguments))
                return ExitCode.Answered;
            return verb.Run(arguments, terminal with { IsStrict = arguments.Has(Verb.Strict) }, cancellation);
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            return ExitCode.Answered;
        }
        catch (Exception failure)
        {
            var (code, message) = failure switch
            {
                OperationCanceledException => (ExitCode.Interrupted, "interrupted"),
                UsageException => (ExitCode.BadUsage, failure.Message),
                DeviceException or IOException or UnauthorizedAccessException => (ExitCode.Failed, failure.Message),
                _ => (
                    ExitCode.Failed,
                    $"unexpected {failure.GetType().Name}: {failure.Message} Please report it with this command line."
                ),
            };
            terminal.Note(message);
            if (failure.Data[RunOutputs.ResumeAdvice] is string advice)
                terminal.Note(advice);
            return code;
        }
    }
}
