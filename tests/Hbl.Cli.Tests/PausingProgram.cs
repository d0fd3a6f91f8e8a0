using Hbl.Cli.Runs;
using Hbl.Cli.Shell;

namespace Hbl.Cli.Tests;

/// <summary>
/// hbl, with a clock that holds the run still at a chosen reading. A test can then stop it there, however fast or slow the
/// machine is. The words are the partial file, the seconds between readings, the reading at which to pause, and then hbl's own.
/// </summary>
internal static class PausingProgram
{
    public const string Paused = "paused";

    /// <summary>The first reading starts the run, the second makes a checkpoint due, and the third times that.</summary>
    public const string AtFirstCheckpoint = "86400 3";

    public static int Main(string[] words)
    {
        using var interruption = new Interruption();
        var clock = new PausingClock(words[0], double.Parse(words[1], null), int.Parse(words[2], null), interruption.Token);
        return (int)App.Run(words[3..], Terminal.OfProcess() with { Clock = clock }, interruption.Token);
    }

    private sealed class PausingClock(string partial, double step, int pauseAt, CancellationToken interruption) : TimeProvider
    {
        private int readings;

        public override long GetTimestamp()
        {
            // On this clock the disk takes no time.
            do Thread.Sleep(5);
            while (readings > 0 && File.Exists(partial + ".draft"));

            readings++;
            if (readings == pauseAt)
            {
                bool IsSaved() => RunManifest.Beside(partial) is { HasWork: true } && File.Exists(partial);
                if (!SpinWait.SpinUntil(IsSaved, TimeSpan.FromMinutes(3)))
                    throw new TimeoutException("the checkpoint was never written");
                Console.WriteLine(Paused);
                interruption.WaitHandle.WaitOne();
                interruption.ThrowIfCancellationRequested();
            }

            return (long)(readings * step * TimestampFrequency);
        }
    }
}
