using System.Runtime.InteropServices;

namespace Hbl.Cli;

/// <summary>Counts a run's columns by status, and keeps what should be said about them on standard error.</summary>
internal sealed class Tally(IEnumerable<KeyValuePair<string, long>>? earlier = null)
{
    public const string Invalid = "invalid",
        NotConverged = "not-converged",
        Disagrees = "disagreeing";
    private const int InvalidRowsShown = 5;
    private readonly Dictionary<string, long> counts = new(earlier ?? []);
    private readonly List<(string Status, string Text)> examples = [];
    private readonly Dictionary<string, string> notes = [];

    public SortedDictionary<string, long> Counts => new(counts);

    public long Total => counts.Values.Sum();

    public ExitCode ExitCode =>
        counts.Keys.Any(status => status is Invalid or NotConverged or Disagrees) ? ExitCode.SomeUnanswered : ExitCode.Answered;

    /// <param name="status">What the column counts as.</param>
    /// <param name="number">Its number.</param>
    /// <param name="message">What to tell the user, if it is among the first with that status.</param>
    public void Count(string status, long number, string? message)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(counts, status, out _)++;
        if (message is not null && HasRoomFor(status))
            examples.Add((status, $"column {number} ({status}): {message}"));
    }

    public bool HasNote(string topic) => notes.ContainsKey(topic);

    /// <summary>Keeps the first note on each topic.</summary>
    public void Note(string topic, string text) => notes.TryAdd(topic, text);

    public void Add(Tally later)
    {
        foreach (var (status, count) in later.counts)
            CollectionsMarshal.GetValueRefOrAddDefault(counts, status, out _) += count;
        foreach (var example in later.examples.Where(example => HasRoomFor(example.Status)))
            examples.Add(example);
        foreach (var (topic, text) in later.notes)
            Note(topic, text);
    }

    public void Report(Terminal terminal)
    {
        foreach (string text in notes.Values.Concat(examples.Select(example => example.Text)))
            terminal.Note(text);
        var parts = counts.OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Value} {pair.Key}");
        if (Total != 1)
            terminal.Note(Total == 0 ? "there were no columns to solve" : $"{Total} columns: {string.Join(", ", parts)}");
    }

    private bool HasRoomFor(string status) =>
        examples.Count(example => example.Status == status) < (status == Invalid ? InvalidRowsShown : 1);
}
