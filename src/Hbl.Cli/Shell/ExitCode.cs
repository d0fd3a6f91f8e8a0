namespace Hbl.Cli.Shell;

internal enum ExitCode
{
    Answered = 0,
    Failed = 1,
    BadUsage = 2,
    SomeUnanswered = 3,
    Interrupted = 130,
}
