using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>Counts a run's items by status, and keeps what should be said about them on standard error.</summary>
internal sealed class Tally
{
    public const string Invalid = "invalid";
    public const string NotConverged = "not-converged";
    public const string Agrees = "agreeing";
    public const string NotCompared = "not compared";
    public const string Disagrees = "disagreeing";
    private const int InvalidRowsShown = 5;
    private const int MaxWarnings = 50;
    private readonly string noun;
    private readonly List<Status> statuses = [];
    private readonly List<string> examples = [];
    private readonly Dictionary<string, string> notes = [];
    private readonly Dictionary<string, string> warnings = [];
    private readonly HashSet<string> raised = [];

    /// <param name="noun">What one item is called.</param>
    /// <param name="earlier">The counts of the run that this one resumes.</param>
    public Tally(string noun, IEnumerable<KeyValuePair<string, long>>? earlier = null)
    {
        this.noun = noun;
        foreach (var (status, count) in earlier ?? [])
            Of(status).Count = count;
    }

    public Dictionary<string, long> Counts => statuses.ToDictionary(status => status.Name, status => status.Count);

    public long Total => statuses.Sum(status => status.Count);

    /// <inheritdoc cref="RunInput.SkippedRows"/>
    public int SkippedRows { get; init; }

    public ExitCode ExitCode =>
        SkippedRows > 0 || ComparedNothing || statuses.Exists(status => status.Name is Invalid or NotConverged or Disagrees)
            ? ExitCode.SomeUnanswered
            : ExitCode.Answered;

    private bool ComparedNothing => statuses is [{ Name: NotCompared }];

    /// <param name="status">What the item counts as.</param>
    /// <param name="number">Its number.</param>
    /// <param name="message">What to tell the user, if it is among the first with that status.</param>
    public void Count(string status, long number, string? message)
    {
        var found = Of(status);
        found.Count++;
        if (message is not null && found.HasRoom)
            Show(found, $"{noun} {number} ({status}): {message}");
    }

    public bool HasNote(string topic) => notes.ContainsKey(topic) || warnings.ContainsKey(topic);

    /// <summary>Keeps the first note on each topic.</summary>
    public void Note(string topic, string text) => notes.TryAdd(topic, text);

    /// <summary>Reports an item that has no row to give its status.</summary>
    public void Name(string text) => Note(text, text);

    /// <summary>Keeps the first warning on each topic.</summary>
    public void Warn(string topic, string text) => warnings.TryAdd(topic, text);

    public void Add(Tally later)
    {
        foreach (var status in later.statuses)
        {
            var own = Of(status.Name);
            own.Count += status.Count;
            foreach (string example in status.Examples.TakeWhile(_ => own.HasRoom))
                Show(own, example);
        }

        foreach (var (topic, text) in later.notes)
            Note(topic, text);
        foreach (var (topic, text) in later.warnings)
            Warn(topic, text);
    }

    /// <summary>Gives the warnings that have not been given yet.</summary>
    public void RaiseWarnings(Terminal terminal)
    {
        foreach (var (topic, text) in warnings)
        {
            if (raised.Count <= MaxWarnings && raised.Add(topic))
                terminal.Warn(raised.Count <= MaxWarnings ? text : "there are more warnings, which are not shown");
        }

        warnings.Clear();
    }

    public void Report(Terminal terminal)
    {
        foreach (string text in notes.Values.Concat(examples))
            terminal.Note(text);
        if (ComparedNothing)
            terminal.Note("nothing could be compared, so the check has not been passed");
        if (Total == 1)
            return;
        string plural = TextFormat.Plural(noun);
        var parts = statuses.OrderByDescending(status => status.Count).Select(status => $"{status.Count} {status.Name}");
        terminal.Note(Total == 0 ? $"there were no {plural} to solve" : $"{Total} {plural}: {string.Join(", ", parts)}");
    }

    private Status Of(string name)
    {
        foreach (var status in statuses)
        {
            if (status.Name == name)
                return status;
        }

        statuses.Add(new(name));
        return statuses[^1];
    }

    private void Show(Status status, string example)
    {
        status.Examples.Add(example);
        examples.Add(example);
    }

    private sealed class Status(string name)
    {
        public string Name => name;

        public long Count { get; set; }

        public List<string> Examples { get; } = [];

        public bool HasRoom => Examples.Count < (name == Invalid ? InvalidRowsShown : 1);
    }
}
