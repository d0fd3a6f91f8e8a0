namespace Hbl.Tables.Writing;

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

    /// <summary>Its name in the CF conventions, if it has one.</summary>
    public string? StandardName { get; init; }

    /// <summary>What a NetCDF file says of it.</summary>
    public List<(string Name, object Value)> Attributes
    {
        get
        {
            List<(string, object)> attributes = [("long_name", Description)];
            if (Kind != FieldKind.Text)
                attributes.Add(("units", Units ?? "1"));
            if (StandardName is not null)
                attributes.Add(("standard_name", StandardName));
            if (StandardName == "height")
                attributes.Add(("positive", "up"));
            if (StandardName == "time")
                attributes.Add(("calendar", "proleptic_gregorian"));
            return attributes;
        }
    }

    public static Field Number(string name, string description, string units, string? label = null) =>
        new(name, FieldKind.Number, description, units) { Label = label };

    public static Field Text(string name, string description, string? label = null) =>
        new(name, FieldKind.Text, description) { Label = label };

    /// <summary>Its units as people write them; empty for a pure number.</summary>
    public string ShortUnits =>
        Units switch
        {
            "m s-1" => "m/s",
            "m2 s-1" => "m²/s",
            "s-1" => "1/s",
            "degree" or "degrees_north" or "degrees_east" => "°",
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
