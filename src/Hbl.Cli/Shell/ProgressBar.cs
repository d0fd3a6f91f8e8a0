using System.Diagnostics;
using Hbl.Tables.Text;

namespace Hbl.Cli.Shell;

/// <summary>
/// Shows a run's progress on a terminal, and gives one piece of advice if the run is going to take over a minute.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Width = 30;
    private static readonly TimeSpan LongRun = TimeSpan.FromMinutes(1);

    /// <summary>Before this, start-up hides the rate.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LongestShown = TimeSpan.FromDays(365);
    private readonly Terminal terminal;
    private readonly string items;
    private readonly bool printsToTerminal;
    private readonly double? total;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly Lock drawing = new();
    private string? advice;
    private long done;
    private bool drawn;
    private bool closed;

    /// <param name="terminal">Where to draw.</param>
    /// <param name="noun">What one item is called.</param>
    /// <param name="total">About how many items are left to do; null if that is not known.</param>
    /// <param name="advice">What to say of a long run.</param>
    /// <param name="printsToTerminal">Whether the rows go to the same terminal.</param>
    public ProgressBar(Terminal terminal, string noun, double? total, string? advice, bool printsToTerminal)
    {
        this.terminal = terminal;
        this.total = total;
        this.advice = advice;
        this.printsToTerminal = printsToTerminal;
        items = TextFormat.Plural(noun);
        timer = new(_ => Update(), null, dueTime: 500, period: 250);
    }

    /// <summary>Whether a run will take over a minute, once it has run long enough to tell.</summary>
    public static bool IsLong(TimeSpan elapsed, long done, double? total)
    {
        if (elapsed > LongRun)
            return true;
        return elapsed > Settled && done > 0 && elapsed.TotalSeconds * total / done > LongRun.TotalSeconds;
    }

    public void Advance(int count) => Interlocked.Add(ref done, count);

    /// <summary>Runs something that may print to the same terminal, with the bar out of its way.</summary>
    public void Around(Action print)
    {
        lock (drawing)
        {
            if (drawn && (closed || printsToTerminal))
                terminal.Error.Write(Terminal.ClearLine);
            print();
        }
    }

    public void Dispose()
    {
        closed = true;
        timer.Dispose();
        Around(() => drawn = false);
    }

    private static string Duration(TimeSpan time) => $"{(int)time.TotalHours}:{time:mm\\:ss}";

    private void Update()
    {
        lock (drawing)
        {
            if (!closed && advice is not null && IsLong(clock.Elapsed, done, total))
            {
                terminal.Note(advice);
                advice = null;
            }

            if (!closed && terminal.ErrorIsTerminal)
            {
                terminal.Error.Write(Terminal.ClearLine + Describe());
                drawn = true;
            }
        }
    }

    private string Describe()
    {
        if (total is not { } all || done == 0)
            return $"{done} {items} done, {Duration(clock.Elapsed)}";
        double fraction = Math.Min(1, done / all);
        var left = TimeSpan.FromSeconds(
            Math.Min(LongestShown.TotalSeconds, clock.Elapsed.TotalSeconds * (1 - fraction) / fraction)
        );
        string bar = new string('#', (int)(fraction * Width)).PadRight(Width, '-');
        string percent = $"{100 * fraction:F0}%".PadLeft(4);
        return $"[{bar}] {percent}  {done} {items}, {Duration(left)} left";
    }
}
