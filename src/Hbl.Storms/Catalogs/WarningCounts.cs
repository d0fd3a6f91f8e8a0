namespace Hbl.Storms.Catalogs;

/// <summary>
/// The warnings about many tracks: each kind once, with its count and first examples, so that none hides another.
/// </summary>
internal sealed class WarningCounts
{
    private const int MaxExamples = 3;

    /// <summary>All the warnings about one storm are shown, up to this many of a kind.</summary>
    private const int MaxOfOneStorm = 6;

    private readonly OrderedDictionary<string, Kind> kinds = [];

    public void Add(IEnumerable<TrackDoubt> ofOneStorm)
    {
        foreach (var warnings in ofOneStorm.GroupBy(warning => warning.Kind))
        {
            kinds.TryAdd(warnings.Key, new());
            var kind = kinds[warnings.Key];
            kind.Storms++;
            int room = kind.Storms == 1 ? MaxOfOneStorm : MaxExamples;
            foreach (string text in warnings.Select(warning => warning.Text).Except(kind.Examples))
            {
                if (kind.Examples.Count < room)
                    kind.Examples.Add(text);
                else
                    kind.HasMore = true;
            }
        }
    }

    public string[] Warnings() => [.. kinds.Values.Select(kind => kind.Warning)];

    private sealed class Kind
    {
        public long Storms { get; set; }

        public bool HasMore { get; set; }

        public List<string> Examples { get; } = [];

        public string Warning
        {
            get
            {
                string examples = string.Join("\n  ", Examples);
                string more = HasMore ? "\n  and more of the kind" : "";
                return Storms == 1 ? examples + more : Invariant($"in {Storms} storms: {examples}{more}");
            }
        }
    }
}
