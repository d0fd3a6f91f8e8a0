using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Storms;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tracks;

/// <summary>What results and pictures call a storm's winds and their settings.</summary>
internal static class WindLabels
{
    public static Field Site { get; } = Field.Text("site", "name or position of the site", "site");

    public static Field Height { get; } = ResultFields.Height with { Kind = FieldKind.Exact, Label = "z" };

    public static Field Flags { get; } = Field.Text("flags", "where the answer is weak", "flags");

    public static Field Speed(StormOptions options) =>
        ResultFields.Speed with
        {
            Description = $"{Wind(options)} speed",
            StandardName = IsGust(options) ? "wind_speed_of_gust" : ResultFields.Speed.StandardName,
            Label = IsGust(options) ? "gust" : "speed",
            TableDigits = 3,
        };

    /// <summary>As in "10-minute mean wind".</summary>
    public static string Wind(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gust" : "mean wind")}";

    /// <summary>As in "10-minute wind".</summary>
    public static string Brief(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gust" : "wind")}";

    /// <summary>As in "10-minute means".</summary>
    public static string Speeds(StormOptions options) => $"{Period(options)} {(IsGust(options) ? "gusts" : "means")}";

    /// <summary>What the speeds are, whose formulae give them, and what a map leaves out.</summary>
    public static string Description(StormOptions options, PeakMap? map)
    {
        string formulae = IsGust(options) ? " in 10 minutes, by the WMO's and ESDU's formulae, which are not the paper's" : "";
        string surface = map is null ? "" : $", over {SurfacesAndLimits(map)}";
        return $"speeds are {Speeds(options)}{formulae}{surface}";
    }

    public static string Surfaces(PeakMap map) =>
        map.LandSurface is { } land
            ? $"{Describe(map.Surface)}, and {Describe(land)} on land"
            : $"{Describe(map.Surface)} everywhere";

    public static string SurfacesAndLimits(PeakMap map) =>
        map.LandSurface is null
            ? $"{Surfaces(map)}: without --land the map knows no coast, and it has no terrain"
            : $"{Surfaces(map)}: the wind changes at once at Natural Earth's coast, and there is no terrain";

    public static string Describe(MixingLength surface) =>
        surface.Roughness is { } length ? $"a roughness length of {length} m" : "the sea";

    /// <summary>The flags that are set, as a result's cell.</summary>
    public static string Words<T>(T flags)
        where T : struct, Enum
    {
        var set = Enum.GetValues<T>().Where(flag => !flag.Equals(default(T)) && flags.HasFlag(flag));
        return string.Join(' ', set.Select(flag => TextFormat.Of(flag)));
    }

    /// <summary>What a result records of the run that made it.</summary>
    public static Provenance Describe(
        string verb,
        string method,
        DevicesUsed devices,
        StormOptions options,
        (string, object)[] more
    )
    {
        (string, object)[] settings =
        [
            ("heights_m", options.Heights.ToArray()),
            ("averaging", Period(options)),
            ("range_m", options.Range),
            ("precision", TextFormat.Of(options.Where.Precision)),
            .. more,
        ];
        return ResultFields.Describe(verb, method, devices, settings);
    }

    /// <summary>The settings that a map adds.</summary>
    public static (string, object)[] Settings(PeakMap map)
    {
        var box = Box.Of(map);
        double[] edges = [box.South, box.North, box.West, box.East];
        (string, object)[] land = map.LandSurface?.Roughness is { } roughness ? [("land_z0_m", roughness)] : [];
        return [("surface", Describe(map.Surface)), .. land, ("bounds_deg", edges), ("spacing_deg", map.Spacing)];
    }

    public static string Period(Averaging averaging) =>
        averaging switch
        {
            Averaging.ThreeSeconds => "3-second",
            Averaging.OneMinute => "1-minute",
            _ => "10-minute",
        };

    private static bool IsGust(StormOptions options) => options.Averaging == Averaging.ThreeSeconds;

    private static string Period(StormOptions options) => Period(options.Averaging);
}
