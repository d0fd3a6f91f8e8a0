using Hbl.Tables.Reading;
using static Hbl.Storms.Formats.TrackLines;
using static Hbl.Tables.Text.Dimension;

namespace Hbl.Storms.Formats;

/// <summary>A line of an ATCF deck: a storm at one time, with the radii of one isotach.</summary>
internal readonly struct AtcfLine(FileRow row)
{
    private static readonly string[] Isotachs = ["34", "50", "64"];
    private static readonly string[] FirstQuadrants = ["NEQ", "SEQ", "SWQ", "NWQ"];

    private enum Cell
    {
        Basin = 0,
        Number = 1,
        Date = 2,
        Minutes = 3,
        Technique = 4,
        Latitude = 6,
        Longitude = 7,
        Wind = 8,
        Status = 10,
        Isotach = 11,
        FirstQuadrant = 12,
        Radii = 13,
        Rmw = 19,
        Name = 27,
    }

    public string Basin => this[Cell.Basin];

    public string Number => this[Cell.Number].PadLeft(2, '0');

    public int Year => int.Parse(this[Cell.Date][..4], null);

    public int Month => int.Parse(this[Cell.Date][4..6], null);

    /// <summary>Lines of other techniques are forecasts.</summary>
    public bool IsBestTrack => this[Cell.Technique] == "BEST";

    public string? Name => this[Cell.Name] is [_, ..] name and not "INVEST" ? name : null;

    /// <summary>Null if its status says nothing of that.</summary>
    public bool? IsTropical => TrackLines.IsTropical(this[Cell.Status]);

    private string this[Cell cell] => row.At((int)cell);

    /// <summary>Its fix, without the radii.</summary>
    public TrackFix Fix()
    {
        const int Tenths = 10;
        var time = Time(this[Cell.Date] + this[Cell.Minutes].PadLeft(2, '0'), "yyyyMMddHHmm");
        double latitude = Degrees(this[Cell.Latitude], "NS", Tenths);
        double longitude = Degrees(this[Cell.Longitude], "EW", Tenths);
        return new(time, latitude, longitude, Size(this[Cell.Wind], Knot, "the wind"))
        {
            Rmw = this[Cell.Rmw] == "999" ? null : Size(this[Cell.Rmw], NauticalMile, "the radius of maximum wind"),
        };
    }

    /// <summary>A fix with this line's radii. An isotach of 0 has none, and old files' 100 kt is not used.</summary>
    public TrackFix AddRadii(TrackFix fix)
    {
        bool isCircle = this[Cell.FirstQuadrant] == "AAA";
        int first = isCircle ? 0 : Array.IndexOf(FirstQuadrants, this[Cell.FirstQuadrant]);
        int own = Array.IndexOf(Isotachs, this[Cell.Isotach]);
        double?[] given = new double?[WindRadii.Quadrants];
        for (int place = 0; place < given.Length; place++)
            given[place] = WindRadius(this[Cell.Radii + (isCircle ? 0 : place)]);

        // Four zeros are missing values, but fewer are values.
        if (own < 0 || first < 0 || !(given.Max() > 0))
            return fix;
        var radii = WindRadii.Of(quadrant => given[(quadrant - first + given.Length) % given.Length]);
        return fix.WithRadii(isotach => isotach == own ? radii : fix.Radii()[isotach]);
    }
}
