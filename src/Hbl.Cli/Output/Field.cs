namespace Hbl.Cli;

/// <summary>A column of a result.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Kind">What it holds.</param>
/// <param name="Description">Its long name.</param>
/// <param name="Units">Its units, as the CF conventions spell them.</param>
internal sealed record Field(string Name, FieldKind Kind, string Description, string? Units = null)
{
    /// <summary>Its short heading in a terminal's table; null to leave it out of that.</summary>
    public string? Label { get; init; }

    /// <summary>Its significant digits in that table.</summary>
    public int TableDigits { get; init; } = 4;

    /// <summary>Its units as people write them; empty for a pure number.</summary>
    public string ShortUnits =>
        Units switch
        {
            "m s-1" => "m/s",
            "m2 s-1" => "m²/s",
            "s-1" => "1/s",
            "degree" or "degrees_north" => "°",
            "percent" => "%",
            "1" or null => "",
            _ => Units,
        };
}

internal enum FieldKind
{
    /// <summary>A result, written to ten digits.</summary>
    Number,

    /// <summary>An input, written so that it reads back to the same bits.</summary>
    Exact,

    Integer,
    Text,
    Boolean,
}
