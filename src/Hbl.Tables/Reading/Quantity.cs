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
}
