using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>A quantity that a file's header can name.</summary>
internal class Quantity(string header, Dimension? dimension, string[] names)
{
    public static Quantity Longitude { get; } = new("longitude_deg", Dimension.Longitude, ["longitude", "lon", "long", "lng"]);

    public string Header => header;

    /// <summary>Null for text.</summary>
    public Dimension? Dimension => dimension;

    /// <summary>Its names without a unit, in lower case without spaces or underscores.</summary>
    public string[] Names => names;

    /// <summary>
    /// Groups of names that may mean something else, the surest first. They count only where no surer header does.
    /// </summary>
    public string[][] WeakerNames { get; init; } = [];

    /// <summary>0 for one of its own names, and more for a weaker one; null for any other.</summary>
    public int? Weakness(string name)
    {
        if (Names.Contains(name))
            return 0;
        int group = Array.FindIndex(WeakerNames, weaker => weaker.Contains(name));
        return group < 0 ? null : group + 1;
    }
}
