namespace Hbl.Tables.Writing;

/// <summary>What a result records about the run that made it.</summary>
/// <param name="Verb">The verb.</param>
/// <param name="Method">The method.</param>
/// <param name="Devices">Where it ran.</param>
/// <param name="Settings">Everything else that shapes the result, as names with text, numbers or truths.</param>
internal sealed record Provenance(
    string Verb,
    string Method,
    DevicesUsed Devices,
    IReadOnlyList<(string Name, object Value)> Settings
)
{
    public static string Version => typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    public string Title { get; init; } = "";

    /// <summary>
    /// It rises when a release corrects this verb's results, so that a run can tell rows that are older than that.
    /// </summary>
    public int Edition { get; init; }

    /// <summary>The method that ran, which is not always the one that was asked for.</summary>
    public string MethodUsed { get; init; } = Method;

    /// <summary>
    /// What else is needed to repeat the run. The fingerprint leaves it out, since a run's input has an identity of its own.
    /// </summary>
    public IReadOnlyList<(string Name, object Value)> Inputs { get; init; } = [];

    /// <summary>The settings, and then the inputs.</summary>
    public IEnumerable<(string Name, object Value)> Recorded => Settings.Concat(Inputs);

    /// <summary>The global attributes of a NetCDF file.</summary>
    public IEnumerable<(string Name, object Value)> Attributes =>
        [
            ("Conventions", "CF-1.8"),
            ("title", Title),
            ("source", $"hbl {Verb}"),
            ("version", Version),
            ("method", MethodUsed),
            ("device", Devices.ToString()),
            .. Recorded.Select(setting => (setting.Name, AsAttribute(setting.Value))),
        ];

    private static object AsAttribute(object value) =>
        value switch
        {
            true => "true",
            false => "false",
            _ => value,
        };
}

/// <summary>One direction of the array that an item's profile rows make.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Length">Its length.</param>
/// <param name="Position">The field that says where along it a row is.</param>
internal sealed record ProfileAxis(string Name, int Length, Field Position)
{
    /// <summary>The positions, if they are the same for every item and should name the axis.</summary>
    public double[]? Values { get; init; }

    public bool IsVertical { get; init; }
}

/// <summary>A coordinate that is worked out from a row's cells of text, so that the stored rows need not hold it.</summary>
internal sealed record PointCoordinate(Field Field, Func<string[], double> Value);

/// <summary>The shape of a run's rows, and what its files record about it.</summary>
/// <param name="Summary">The fields of the summary. If the first is an integer, it numbers the items from 1.</param>
/// <param name="Provenance">What made them.</param>
internal sealed record ResultShape(IReadOnlyList<Field> Summary, Provenance Provenance)
{
    /// <summary>The fields of the profiles, of which the first numbers the item; none for a verb without them.</summary>
    public IReadOnlyList<Field> Profiles { get; init; } = [];

    /// <summary>The array that an item's profile rows make, slowest first; none if their number varies.</summary>
    public IReadOnlyList<ProfileAxis> Axes { get; init; } = [];

    /// <summary>When and where each row is, if the rows are CF's point data. Only NetCDF has these.</summary>
    public IReadOnlyList<PointCoordinate> PointCoordinates { get; init; } = [];

    /// <summary>Whether each row starts with its item's number.</summary>
    public bool IsNumbered => Summary[0].Kind == FieldKind.Integer;
}
