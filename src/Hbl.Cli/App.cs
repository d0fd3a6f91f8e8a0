namespace Hbl.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static string Version => typeof(App).Assembly.GetName().Version!.ToString(3);

    public static ExitCode Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return CommandLineReader.Read(arguments, terminal)?.Run(terminal, cancellation) ?? ExitCode.Answered;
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
