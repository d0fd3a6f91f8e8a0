using Hbl.Cli.Tracks;
using Hbl.Storms;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>The columns of <c>hbl storm</c>.</summary>
internal static class StormFields
{
    /// <summary>The words for every combination of flags.</summary>
    private static readonly string[] FlagWords =
    [
        .. Enumerable.Range(0, 2 * (int)Enum.GetValues<WindFlags>().Max()).Select(flags => WindLabels.Words((WindFlags)flags)),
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
            WindLabels.Site,
            Field.Text("time", "time in UTC", "time"),
            WindLabels.Height,
            Field.Number("east_ms", $"{WindLabels.Wind(options)} towards the east", "m s-1") with
            {
                StandardName = "eastward_wind",
            },
            Field.Number("north_ms", $"{WindLabels.Wind(options)} towards the north", "m s-1") with
            {
                StandardName = "northward_wind",
            },
            WindLabels.Speed(options),
            Field.Number("direction_deg", "direction that the wind comes from, clockwise from north", "degree", "from") with
            {
                StandardName = "wind_from_direction",
                TableDigits = 3,
            },
            Field.Number("radius_m", "distance from the storm centre", "m", "radius"),
            .. options.Turbulence ? Intensity : [],
            WindLabels.Flags,
        ];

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
}
