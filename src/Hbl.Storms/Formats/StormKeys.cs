using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using static Hbl.Storms.Formats.TrackColumns;

namespace Hbl.Storms.Formats;

/// <summary>
/// The columns of a plain table that tell its storms apart; a storm ends where any of them changes. These count:
/// <list type="number">
/// <item>a column named as a storm's identifier, or else an event column that does not just mark landfalls;</item>
/// <item>without either, the storm's name;</item>
/// <item>a possible identifier, such as id or number, if the first row has it and it does not just count the rows;</item>
/// <item>every column of ensemble members.</item>
/// </list>
/// </summary>
internal sealed class StormKeys
{
    /// <summary>The letters with which HURDAT2 marks a landfall and other events.</summary>
    private const string EventMarks = "CGILPRSTW";

    private readonly DelimitedFile file;

    /// <summary>The surest first.</summary>
    private readonly Quantity[] columns;

    /// <param name="file">The table.</param>
    /// <param name="timesRise">Whether each of its first rows is later than the one before.</param>
    public StormKeys(DelimitedFile file, bool timesRise)
    {
        this.file = file;
        Quantity[] sure =
        [
            .. ((Quantity[])[Storm, Event]).Where(column => file.Has(column) && (column == Storm || IsEventAStorm())).Take(1),
        ];

        // A storm's name may change in its life, so it counts only where there is nothing surer.
        Quantity[] named = sure.Length == 0 && file.Has(Name) ? [Name] : [];
        var likely = Identifiers.Where(column =>
            file.Has(column) && StartsFilled(column) && !(timesRise && ChangesOften(column))
        );
        columns = [.. sure, .. named, .. likely, .. Members.Where(file.Has)];
        NameMayChange = columns.Intersect(Identifiers).Any(column => column.Header.EndsWith("id", StringComparison.Ordinal));
    }

    /// <summary>Whether one of them is an identifier by its very name, and not just a number or a code.</summary>
    public bool NameMayChange { get; }

    public bool Any => columns.Length > 0;

    /// <summary>Says which columns these are, and which were passed over.</summary>
    public string Description
    {
        get
        {
            string Quoted(IEnumerable<Quantity> some) => TextFormat.List(some.Select(column => $"'{file.HeaderOf(column)}'"));
            string used = Any
                ? $"storms are told apart by {Quoted(columns)}"
                : "no column tells storms apart, so it is one storm";
            string passed = Quoted(Identifiers.Append(Event).Where(file.Has).Except(columns));
            return passed.Length == 0 ? used : $"{used}; {passed} did not look like an identifier";
        }
    }

    /// <summary>
    /// A row's values. An empty one is that of the row before, since it may stand on a storm's first row alone.
    /// </summary>
    public string[] Of(FileRow row, string[]? before)
    {
        string[] values = new string[columns.Length];
        bool fits = file.Misfit(row) is null;
        foreach (var (index, column) in columns.Index())
            values[index] = fits && file.Text(row, column) is [_, ..] own ? own : before?[index] ?? "";
        return values;
    }

    /// <summary>Whether two rows belong to one storm. Under one identifier its name may change, as from INVEST.</summary>
    public bool AreSame(string[] first, string[] second)
    {
        for (int index = 0; index < columns.Length; index++)
        {
            bool counts = columns[index] != Name || !NameMayChange;
            if (counts && !first[index].Equals(second[index], StringComparison.OrdinalIgnoreCase))
                return false;
        }

        return true;
    }

    /// <summary>What to call a storm: its surest value, or else the file's name; and its member, if it has one.</summary>
    public string Label(string[] values)
    {
        var given = columns.Zip(values).Where(pair => pair.Second.Length > 0).ToList();
        var members = given.Where(pair => Members.Contains(pair.First)).Select(pair => pair.Second);
        var own = given.Where(pair => !Members.Contains(pair.First)).Select(pair => pair.Second);
        return string.Join('-', members.Prepend(own.FirstOrDefault() ?? Path.GetFileName(file.Name).Split('.')[0]));
    }

    /// <summary>Its member of an ensemble; or null.</summary>
    public string? Member(string[] values)
    {
        var given = columns.Zip(values).Where(pair => Members.Contains(pair.First) && pair.Second.Length > 0);
        return string.Join('-', given.Select(pair => pair.Second)) is [_, ..] member ? member.ToUpperInvariant() : null;
    }

    /// <summary>The first of its likely identifiers; or null.</summary>
    public string? OtherId(string[] values) =>
        columns.Zip(values).FirstOrDefault(pair => Identifiers.Contains(pair.First)).Second;

    private string[] Sample(Quantity column) => [.. file.Sample.Select(row => file.Text(row, column))];

    private bool StartsFilled(Quantity column) => Sample(column) is [[_, ..], ..];

    /// <summary>A count of the rows, or a heading, changes on most rows of one storm.</summary>
    private bool ChangesOften(Quantity column)
    {
        string[] values = Sample(column);
        int changes = values.Zip(values.Skip(1)).Count(pair => pair.Second.Length > 0 && pair.First != pair.Second);
        return 2 * changes > values.Length - 1;
    }

    private bool IsEventAStorm()
    {
        string[] values = Sample(Event);
        bool areMarks = Array.TrueForAll(values, value =>
            value.Length <= 1 && EventMarks.Contains(value, StringComparison.Ordinal)
        );
        bool hasOther = file.Has(Name) || Identifiers.Any(file.Has);
        return StartsFilled(Event) && !(values.Contains("") && (areMarks || hasOther));
    }
}
