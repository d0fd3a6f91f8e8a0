using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Storms.Formats;

/// <summary>The columns that a plain table of tracks may have.</summary>
internal static class TrackColumns
{
    private const string Rule =
        "a track must be HURDAT2, an ATCF b-deck, IBTrACS CSV, STORM, IRIS, or a table with time, latitude, "
        + "longitude and a maximum wind such as vmax_kt";

    public static Quantity Time { get; } =
        new(
            "time",
            null,
            ["time", "datetime", "isotime", "timeutc", "time(utc)", "datetimeutc", "timestamp", "validtime", "date/time"]
        );

    public static Quantity Latitude { get; } = new("latitude_deg", Dimension.Latitude, ["latitude", "lat"]);

    public static Quantity Longitude => Quantity.Longitude;

    public static Quantity MaxWind { get; } =
        new(
            "max_wind_ms",
            Dimension.Speed,
            ["maxwind", "vmax", "maximumwind", "wind", "windspeed", "maxsustainedwind", "intensity"]
        );

    public static Quantity Rmw { get; } = new("rmw_m", Dimension.Length, ["rmw", "rmax", "radiusofmaximumwind", "radiusmaxwind"]);

    public static Quantity Storm { get; } = new("storm", null, ["storm", "stormid", "sid", "trackid", "eventid"]);

    /// <summary>A storm's identifier in some files, and HURDAT2's mark of a landfall in others.</summary>
    public static Quantity Event { get; } = Word("event");

    /// <summary>These tell storms apart if their values behave so.</summary>
    public static Quantity[] Identifiers { get; } =
        Words(
            "id tcid atcfid cycloneid hurricaneid typhoonid systemid identifier serialnum key code track trackno tracknumber "
                + "tc tcnum tcnumber cyclone hurricane typhoon stormno stormnum stormnumber eventno eventnumber number num no"
        );

    /// <summary>These tell apart the versions of one storm.</summary>
    public static Quantity[] Members { get; } =
        Words("member memberid ensemble ensemblemember ensembleid ens realization realisation run sample scenario simulation");

    public static Quantity Name { get; } = new("name", null, ["name", "stormname"]);

    public static Quantity Status { get; } =
        new("status", null, ["status"])
        {
            WeakerNames =
            [
                ["stormtype"],
                ["nature"],
                ["stage"],
            ],
        };

    public static Quantity Basin { get; } = Word("basin");

    public static Quantity Date { get; } = Word("date");

    public static Quantity Year { get; } = Word("year");

    public static Quantity Month { get; } = Word("month");

    public static Quantity Day { get; } = Word("day");

    public static Quantity Hour { get; } = Word("hour");

    public static Quantity Minute { get; } = Word("minute");

    public static RadiusColumns Radii34 { get; } = new("r34");

    public static RadiusColumns Radii50 { get; } = new("r50");

    public static RadiusColumns Radii64 { get; } = new("r64");

    public static Schema Schema { get; } =
        new(All, Rule) { Required = [new(Time, [Date], [Year, Month, Day, Hour]), new(Latitude), new(Longitude), new(MaxWind)] };

    private static Quantity[] All => [Time, Latitude, Longitude, MaxWind, Rmw, Status, .. Labels, .. Calendar, .. Radii];

    private static Quantity[] Labels => [Storm, Event, Name, Basin, .. Identifiers, .. Members];

    private static Quantity[] Calendar => [Date, Year, Month, Day, Hour, Minute];

    private static Quantity[] Radii => [.. Radii34.All, .. Radii50.All, .. Radii64.All];

    private static Quantity[] Words(string names) => Array.ConvertAll(names.Split(' '), Word);

    private static Quantity Word(string name) => new(name, null, [name]);
}

/// <summary>The columns of one isotach: one for each quadrant, and one for the whole circle.</summary>
internal sealed class RadiusColumns(string isotach)
{
    private static readonly string[] QuadrantNames = ["ne", "se", "sw", "nw"];
    private readonly Quantity circle = new(isotach, Dimension.Length, [isotach]);
    private readonly Quantity[] quadrants = Array.ConvertAll(QuadrantNames, name => new Quantity(
        $"{isotach}_{name}",
        Dimension.Length,
        [isotach + name]
    ));

    public Quantity[] All => [.. quadrants, circle];

    public WindRadii Read(DelimitedFile file, FileRow row) =>
        WindRadii.Of(quadrant => file.OptionalNumber(row, quadrants[quadrant]) ?? file.OptionalNumber(row, circle));
}
