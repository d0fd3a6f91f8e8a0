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
            Field.Number("east_ms", $"{Period(options)} mean wind towards the east", "m s-1") with
            {
                StandardName = "eastward_wind",
            },
            Field.Number("north_ms", $"{Period(options)} mean wind towards the north", "m s-1") with
            {
                StandardName = "northward_wind",
            },
            ResultFields.Speed with
            {
                Description = $"{Period(options)} mean wind speed",
                Label = "speed",
                TableDigits = 3,
            },
            Field.Number("direction_deg", "direction that the wind comes from, clockwise from north", "degree", "from") with
            {
                StandardName = "wind_from_direction",
                TableDigits = 3,
            },
            Field.Number("radius_m", "distance from the storm centre", "m", "radius"),
            Field.Text("flags", "where the answer is weak", "flags"),
        ];

    public static string Period(StormOptions options) => options.Averaging == Averaging.OneMinute ? "1-minute" : "10-minute";

    public static string Describe(MixingLength surface) =>
        surface.Roughness is { } length ? $"a roughness length of {length} m" : "the sea";

    public static void Write(RowWriter rows, Track track, string site, in SiteWind wind)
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
        rows.Text(FlagWords[(int)wind.Flags]);
    }

    private static string Words(WindFlags flags) =>
        string.Join(' ', Enum.GetValues<WindFlags>().Where(flag => (flag & flags) != 0).Select(flag => Wording.Of(flag)));
}
