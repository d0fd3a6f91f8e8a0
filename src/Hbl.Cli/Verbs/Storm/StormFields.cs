using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The columns of <c>hbl storm</c>, and the words for its settings.</summary>
internal static class StormFields
{
    /// <summary>The words for every combination of flags.</summary>
    private static readonly string[] FlagWords =
    [
        .. Enumerable.Range(0, 2 * (int)Enum.GetValues<WindFlags>().Max()).Select(flags => Words((WindFlags)flags)),
    ];

    private static readonly Field[] Intensity =
    [
        Field.Number("turbulence_intensity", "standard deviation of the speed over its 10-minute mean", "1", "turbulence") with
        {
            TableDigits = 3,
        },
    ];

    public static Field[] Of(StormOptions options) =>
        [
            Field.Text("storm", "identifier of the storm", "storm"),
            Field.Text("site", "name or position of the site", "site"),
            Field.Text("time", "time in UTC", "time"),
            ResultFields.Height with
            {
                Kind = FieldKind.Exact,
                Label = "z",
            },
            Field.Number("east_ms", $"{Wind(options)} towards the east", "m s-1") with
            {
                StandardName = "eastward_wind",
            },
            Field.Number("north_ms", $"{Wind(options)} towards the north", "m s-1") with
            {
                StandardName = "northward_wind",
            },
            Speed(options),
            Field.Number("direction_deg", "direction that the wind comes from, clockwise from north", "degree", "from") with
            {
                StandardName = "wind_from_direction",
                TableDigits = 3,
            },
            Field.Number("radius_m", "distance from the storm centre", "m", "radius"),
            .. options.Turbulence ? Intensity : [],
            Field.Text("flags", "where the answer is weak", "flags"),
        ];

    public static Field Speed(StormOptions options) =>
        ResultFields.Speed with
        {
            Description = $"{Wind(options)} speed",
            StandardName = IsGust(options) ? "wind_speed_of_gust" : ResultFields.Speed.StandardName,
            Label = IsGust(options) ? "gust" : "speed",
            TableDigits = 3,
        };

    public static string Period(StormOptions options) =>
        options.Averaging switch
        {
            Averaging.ThreeSeconds => "3-second",
            Averaging.OneMinute => "1-minute",
            _ => "10-minute",
        };

    /// <summary>As in "10-minute means".</summary>
    public static string Speeds(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gusts" : "means")}";

    /// <summary>As in "10-minute wind".</summary>
    public static string Brief(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gust" : "wind")}";

    /// <summary>What the speeds are, and whose formulae give them.</summary>
    public static string Account(StormOptions options) =>
        $"speeds are {Speeds(options)}"
        + (IsGust(options) ? " in 10 minutes, by the WMO's and ESDU's formulae, which are not the paper's" : "");

    public static string Describe(MixingLength surface) =>
        surface.Roughness is { } length ? $"a roughness length of {length} m" : "the sea";

    public static void Write(RowWriter rows, Track track, string site, in SiteWind wind, bool turbulence)
    {
        rows.Text(track.Id);
        rows.Text(site);
        rows.Text(wind.Time is { } time ? track.Spell(time) : null);
        rows.Number(wind.Height);
        rows.Number(wind.East);
        rows.Number(wind.North);
        rows.Number(wind.Speed);
        rows.Number(wind.Direction);
        rows.Number(wind.Radius);
        if (turbulence)
            rows.Number(wind.TurbulenceIntensity);
        rows.Text(FlagWords[(int)wind.Flags]);
    }

    private static bool IsGust(StormOptions options) => options.Averaging == Averaging.ThreeSeconds;

    private static string Wind(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gust" : "mean wind")}";

    private static string Words(WindFlags flags) =>
        string.Join(' ', Enum.GetValues<WindFlags>().Where(flag => (flag & flags) != 0).Select(flag => Wording.Of(flag)));
}
