using System.Text;

namespace Hbl.Storms.Tests;

/// <summary>One invented storm that crosses the dateline, in each format.</summary>
internal static class Samples
{
    public const double Knot = 1852.0 / 3600;
    public const double Mile = 1852;

    public const string Hurdat2 = """
        CP032031,              TESSA,      3,
        20310914, 0000,  , HU, 20.0N, 179.5W, 100,  950,  120,  100,   80,  110,   60,   50,   40,   55,   30,   25,    0,   25,   20
        20310914, 0630, L, HU, 20.5N, 179.6E, 110, -999, -999, -999, -999, -999, -999, -999, -999, -999, -999, -999, -999, -999, -999
        20310914, 1200,  , EX, 21.2N, 178.8E,  90,  960,  130,  110,   80,  110,   60,   50,   40,   55,   30,   25,    0,   25,   25

        """;

    public const string Atcf = """
        CP, 03, 2031091400,   , BEST,   0, 200N, 1795W, 100,  950, HU,  34, NEQ,  120,  100,   80,  110, 1008, 200,  20, 0, 0, C, 0, , 0, 0, TESSA
        CP, 03, 2031091400,   , BEST,   0, 200N, 1795W, 100,  950, HU,  50, NEQ,   60,   50,   40,   55, 1008, 200,  20
        CP, 03, 2031091400,   , BEST,   0, 200N, 1795W, 100,  950, HU,  64, NEQ,   30,   25,    0,   25, 1008, 200,  20
        CP, 03, 2031091400, 03, OFCL,  12, 300N, 1700W, 150,  900, HU,  34, NEQ,  300,  300,  300,  300
        CP, 03, 2031091406, 30, BEST,   0, 205N, 1796E, 110,    0, HU,   0,    ,    0,    0,    0,    0,
        CP, 03, 2031091412,   , BEST,   0, 212N, 1788E,  90,  960, EX,  34, NEQ,  130,  110,   80,  110, 1008, 200,  25
        CP, 03, 2031091412,   , BEST,   0, 212N, 1788E,  90,  960, EX,  50, NEQ,   60,   50,   40,   55, 1008, 200,  25
        CP, 03, 2031091412,   , BEST,   0, 212N, 1788E,  90,  960, EX,  64, NEQ,   30,   25,    0,   25, 1008, 200,   0
        CP, 03, 2031091412,   , BEST,   0, 212N, 1788E,  90,  960, EX, 100, NEQ,    5,    5,    5,    5

        """;

    public const string Ibtracs = $"""
        SID,BASIN,NAME,ISO_TIME,LON,WMO_WIND,TRACK_TYPE,USA_LAT,USA_LON,USA_STATUS,USA_WIND,USA_RMW,USA_R34_NE,USA_R34_SE,USA_R34_SW,USA_R34_NW,USA_R50_NE,USA_R50_SE,USA_R50_SW,USA_R50_NW,USA_R64_NE,USA_R64_SE,USA_R64_SW,USA_R64_NW
         , , , ,degrees_east,kts, ,degrees_north,degrees_east, ,kts,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile,nmile
        2031257N20181,NA,TESSA,2031-09-14 00:00:00,180.5,85,main,20.0,-179.5,HU,100,20,120,100,80,110,60,50,40,55,30,25,0,25
        2031257N20181,NA,TESSA,2031-09-14 06:30:00,179.6,95,main,20.5,179.6, ,110, , , , , , , , , , , , ,{" "}
        2031257N20181,NA,TESSA,2031-09-14 12:00:00,178.8,80,main,21.2,178.8,EX,90,25,130,110,80,110,60,50,40,55,30,25,0,25
        2031257N20182,NA,TESSA,2031-09-14 12:00:00,170.0,80,spur-other,25,170,EX,90,25,130,110,80,110,60,50,40,55,30,25,0,25

        """;

    public const string Plain = """
        name,time,lat,lon,vmax_kt,status,rmw_nmi,r34_ne_nmi,r34_se_nmi,r34_sw_nmi,r34_nw_nmi,r50_ne_nmi,r50_se_nmi,r50_sw_nmi,r50_nw_nmi,r64_ne_nmi,r64_se_nmi,r64_sw_nmi,r64_nw_nmi
        TESSA,2031-09-14 00:00,20.0,-179.5,100,HU,20,120,100,80,110,60,50,40,55,30,25,0,25
        TESSA,2031-09-14 06:30,20.5,179.6,110,HU,0,,,,,,,,,,,,
        TESSA,2031-09-14 12:00,21.2,178.8,90,EX,25,130,110,80,110,60,50,40,55,30,25,0,25

        """;

    public static DateTime Start { get; } = new(2031, 9, 14, 0, 0, 0, DateTimeKind.Utc);

    public static string[] Texts { get; } = [Hurdat2, Atcf, Ibtracs, Plain];

    public static TrackFix[] Fixes { get; } =
    [
        new(Start, 20, -179.5, 100 * Knot)
        {
            Rmw = 20 * Mile,
            Radii34 = Radii(120, 100, 80, 110),
            Radii50 = Radii(60, 50, 40, 55),
            Radii64 = Radii(30, 25, 0, 25),
        },
        new(Start.AddHours(6.5), 20.5, 179.6, 110 * Knot),
        new(Start.AddHours(12), 21.2, 178.8, 90 * Knot)
        {
            Rmw = 25 * Mile,
            Radii34 = Radii(130, 110, 80, 110),
            Radii50 = Radii(60, 50, 40, 55),
            Radii64 = Radii(30, 25, 0, 25),
            IsTropical = false,
        },
    ];

    public static Track[] Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static Track[] Read(byte[] bytes) => [.. TrackFile.Read(new MemoryStream(bytes), "track.txt")];

    public static Track TrackOf(params IEnumerable<TrackFix> fixes) => new() { Id = "test", Fixes = [.. fixes] };

    /// <summary>Two fixes of any strength, size and motion, with or without wind radii that need not agree with those.</summary>
    public static Track RandomTrack(Random random, double latitude, double longitude)
    {
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        double wind = Between(8, 90);
        double rmw = 6e3 * Math.Pow(30, random.NextDouble());
        bool hasRadii = random.Next(2) == 0;
        double? Radius() => hasRadii ? rmw * Between(1, 12) : null;
        var first = new TrackFix(Start, latitude, longitude, wind)
        {
            Rmw = rmw,
            Radii34 = new(Radius(), Radius(), Radius(), Radius()),
        };
        var second = first with
        {
            Time = Start.AddHours(6),
            Latitude = latitude + Between(-1, 3),
            Longitude = longitude + Between(-3, 3),
            MaxWind = wind * Between(0.7, 1.3),
            Rmw = rmw * Between(0.6, 1.5),
        };
        return TrackOf(first, second);
    }

    private static WindRadii Radii(double northEast, double southEast, double southWest, double northWest) =>
        new(northEast * Mile, southEast * Mile, southWest * Mile, northWest * Mile);
}
