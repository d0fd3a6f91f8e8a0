using Hbl.Cli.Runs;
using Hbl.Cli.Shell;

namespace Hbl.Cli.Tests;

/// <summary>
/// hbl, with a clock that holds the run still once its first checkpoint is on the disk. A test can then stop it there, however
/// fast or slow the machine is. The first word is the partial file, and the rest are hbl's.
/// </summary>
internal static class PausingProgram
{
    public const string Paused = "paused";

    public static int Main(string[] words)
    {
        using var interruption = new Interruption();
        var terminal = Terminal.OfProcess() with { Clock = new PausingClock(words[0], interruption.Token) };
        return (int)App.Run(words[1..], terminal, interruption.Token);
    }

    /// <summary>
    /// A day passes between readings. The first starts the run, the second makes a checkpoint due, and the third waits.
    /// </summary>
    private sealed class PausingClock(string partial, CancellationToken interruption) : TimeProvider
    {
        private int readings;

        public override long GetTimestamp()
        {
            readings++;
            if (readings == 3)
            {
                while (RunRecord.Beside(partial) is not { Through: > 0 } || !File.Exists(partial))
                    Thread.Sleep(10);
                Console.WriteLine(Paused);
                interruption.WaitHandle.WaitOne();
                interruption.ThrowIfCancellationRequested();
            }

            return readings * TimeSpan.SecondsPerDay * TimestampFrequency;
        }
    }
}
