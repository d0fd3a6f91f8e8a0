using Hbl.Tables.Reading;
using static Hbl.Storms.Formats.TrackLines;
using static Hbl.Tables.Text.Dimension;

namespace Hbl.Storms.Formats;

/// <summary>A line of an ATCF deck: a storm at one time, with the radii of one isotach.</summary>
internal readonly struct AtcfLine(FileRow row)
{
    private static readonly string[] FirstQuadrants = ["NEQ", "SEQ", "SWQ", "NWQ"];

    private enum Cell
    {
        Basin = 0,
        Number = 1,
        Date = 2,
        Minutes = 3,
        Technique = 4,
        Hours = 5,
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

    /// <summary>
    /// The year of its identifier. A southern season runs from July, and is named after the year in which it ends.
    /// </summary>
    public int Season => Basin is "SH" or "SI" or "SP" && Month >= 7 ? Year + 1 : Year;

    /// <summary>
    /// Whether it gives radii of a speed, or in a pattern, that cannot be used. Old files' 100 kt is not needed.
    /// </summary>
    public bool HasUnknownRadii => this[Cell.Isotach] != "100" && (Isotach < 0 || FirstQuadrant < 0) && Radii().Max() > 0;

    /// <summary>Lines of other techniques are forecasts.</summary>
    public bool IsBestTrack => this[Cell.Technique] == "BEST";

    public string? Name => this[Cell.Name].Trim(GuardedText.Nul) is [_, ..] name and not "INVEST" ? name : null;

    /// <summary>Null if its status says nothing of that.</summary>
    public bool? IsTropical => TrackLines.IsTropical(this[Cell.Status]);

    /// <summary>Some years of JTWC's files have 35 and 65 kt for the same isotachs. It is −1 for any other.</summary>
    private int Isotach =>
        this[Cell.Isotach] switch
        {
            "34" or "35" => 0,
            "50" => 1,
            "64" or "65" => 2,
            _ => -1,
        };

    private bool IsCircle => this[Cell.FirstQuadrant] == "AAA";

    private int FirstQuadrant => IsCircle ? 0 : Array.IndexOf(FirstQuadrants, this[Cell.FirstQuadrant]);

    private string this[Cell cell] => row.At((int)cell);

    /// <summary>Its fix, without the radii.</summary>
    public TrackFix Fix()
    {
        const int Tenths = 10;
        var time = Time(this[Cell.Date] + this[Cell.Minutes].PadLeft(2, '0'), "yyyyMMddHHmm");

        // The files of surge models keep one date, and count the hours from it.
        double hours = this[Cell.Hours].Length > 0 ? TrackLines.Number(this[Cell.Hours], "the hour") : 0;
        if (Math.Abs(hours) > Track.MostDays * TimeSpan.HoursPerDay || time.Year is < 2 or > 9998)
            throw new FormatException(Invariant($"the time is {hours} hours after {this[Cell.Date]}, which no track reaches"));
        time = time.AddHours(hours);
        double latitude = Degrees(this[Cell.Latitude], "NS", Tenths);
        double longitude = Degrees(this[Cell.Longitude], "EW", Tenths);
        return new(time, latitude, longitude, Size(this[Cell.Wind], Knot, "the wind"))
        {
            Rmw = this[Cell.Rmw] == "999" ? null : Size(this[Cell.Rmw], NauticalMile, "the radius of maximum wind"),
        };
    }

    /// <summary>A fix with this line's radii, if it has any.</summary>
    public TrackFix AddRadii(TrackFix fix)
    {
        double?[] given = Radii();
        int own = Isotach;
        int first = FirstQuadrant;

        // Four zeros are missing values, but fewer are values.
        if (own < 0 || first < 0 || !(given.Max() > 0))
            return fix;
        var radii = WindRadii.Of(quadrant => given[(quadrant - first + given.Length) % given.Length]);
        return fix.WithRadii(isotach => isotach == own ? radii : fix.Radii()[isotach]);
    }

    private double?[] Radii()
    {
        double?[] given = new double?[WindRadii.Quadrants];
        for (int place = 0; place < given.Length; place++)
            given[place] = WindRadius(this[Cell.Radii + (IsCircle ? 0 : place)]);
        return given;
    }
}
