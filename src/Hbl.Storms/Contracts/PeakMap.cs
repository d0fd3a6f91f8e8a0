using System.Diagnostics.CodeAnalysis;
using Hbl.Model;

namespace Hbl.Storms;

/// <summary>The greatest wind speed so far at each height, on an even grid of latitude and longitude.</summary>
public sealed class PeakMap
{
    /// <summary>The maximum of points times heights.</summary>
    public const int MostValues = 100_000_000;

    private readonly int rowCount;
    private readonly int columnCount;

    /// <summary>Makes a map that no storm has reached yet.</summary>
    /// <param name="south">The first latitude, in degrees north.</param>
    /// <param name="north">The last, or a little beyond it.</param>
    /// <param name="west">The first longitude, in degrees east.</param>
    /// <param name="east">The last, or a little beyond it. If it is under the first, the map crosses the dateline.</param>
    /// <param name="spacing">The step between points, in degrees.</param>
    /// <param name="heights">How many heights there are.</param>
    /// <exception cref="ArgumentException">The bounds or the spacing are out of range.</exception>
    public PeakMap(double south, double north, double west, double east, double spacing, int heights = 1)
    {
        if ((Site.CheckPlace(south, west) ?? Site.CheckPlace(north, east)) is { } violation)
            throw new ArgumentException(violation);
        double width = east > west ? east - west : east - west + 360;
        if (!(north > south) || east == west || width is <= 0 or > 360)
        {
            throw new ArgumentException(
                Invariant($"the bounds are {south} to {north} north and {west} to {east} east; ")
                    + "give south before north, and two longitudes at most 360 degrees apart"
            );
        }

        if (!(spacing >= 1e-5 && spacing <= Math.Min(north - south, width)))
        {
            throw new ArgumentException(
                Invariant($"the spacing is {spacing} degrees; it must be from 1e-5 to the size of the map, such as 0.05")
            );
        }

        // An edge counts though rounding falls a hair short of it; but a map round the world does not repeat its first longitude.
        const double Hair = 1e-6;
        double rows = Math.Floor((north - south) / spacing + Hair) + 1;
        double columns = Math.Floor(width / spacing + (width == 360 ? -Hair : Hair)) + 1;
        if (heights < 1 || rows * columns * heights > MostValues)
        {
            throw new ArgumentException(
                Invariant($"the map has {rows} by {columns} points at {heights} heights; ")
                    + Invariant($"the limit is {MostValues} values, so widen the spacing")
            );
        }

        // A map across the dateline runs on past 180, so that its longitudes rise throughout.
        west -= 360 * Math.Floor((west + 180) / 360);
        Latitudes = [.. Enumerable.Range(0, (int)rows).Select(row => Math.Round(south + row * spacing, 10))];
        Longitudes = [.. Enumerable.Range(0, (int)columns).Select(column => Math.Round(west + column * spacing, 10))];
        rowCount = Latitudes.Count;
        columnCount = Longitudes.Count;
        Spacing = spacing;
        HeightCount = heights;
        Values = new float[(int)(rows * columns) * heights];
        Speeds.Fill(float.NaN);
    }

    /// <summary>A map on axes that rise by the spacing, which is blank unless it is given its values.</summary>
    internal PeakMap(
        IReadOnlyList<double> latitudes,
        IReadOnlyList<double> longitudes,
        double spacing,
        int heights,
        float[]? values = null
    )
    {
        Latitudes = latitudes;
        Longitudes = longitudes;
        rowCount = Latitudes.Count;
        columnCount = Longitudes.Count;
        Spacing = spacing;
        HeightCount = heights;
        Values = values ?? [.. Enumerable.Repeat(float.NaN, latitudes.Count * longitudes.Count * heights)];
    }

    /// <summary>The latitudes, rising.</summary>
    public IReadOnlyList<double> Latitudes { get; }

    /// <summary>The longitudes, rising from one between −180 and 180.</summary>
    public IReadOnlyList<double> Longitudes { get; }

    /// <summary>The step between points, in degrees.</summary>
    public double Spacing { get; }

    /// <summary>How many heights there are.</summary>
    public int HeightCount { get; }

    /// <summary>The surface of every point, but for those that have the <see cref="LandSurface"/>. There is no terrain.</summary>
    public MixingLength Surface { get; init; } = MixingLength.Sea;

    /// <summary>The surface of the points inside the <see cref="Coastline"/>; null for a map that knows no coast.</summary>
    public MixingLength? LandSurface { get; init; }

    /// <summary>The speeds in m/s by height, then latitude, then longitude; NaN where no storm has come within range.</summary>
    public Span<float> Speeds => Values;

    internal float[] Values { get; }

    /// <summary>Whether each point is on land, by latitude and then longitude.</summary>
    [AllowNull]
    internal bool[] Land
    {
        get => LazyInitializer.EnsureInitialized(ref field, () => LandMask.Of(this));
        init;
    }

    /// <summary>The speed at a height, a latitude and a longitude, by their indices.</summary>
    public float this[int height, int row, int column] => Values[IndexOf(height, row, column)];

    /// <summary>Whether a point lies inside the <see cref="Coastline"/>.</summary>
    public bool IsLand(int row, int column) => Land[IndexOf(0, row, column)];

    /// <summary>
    /// The same points and surfaces at some heights. It is blank, or over given values, of which there may be more.
    /// </summary>
    internal PeakMap WithValues(int heights, float[]? values = null) =>
        new(Latitudes, Longitudes, Spacing, heights, values)
        {
            Surface = Surface,
            LandSurface = LandSurface,
            Land = LandSurface is null ? null : Land,
        };

    internal int IndexOf(int height, int row, int column) => (height * rowCount + row) * columnCount + column;
}
