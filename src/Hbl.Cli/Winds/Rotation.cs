using Hbl.Cli.Cases;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>The ways to give the Coriolis parameter.</summary>
internal static class Rotation
{
    public const string CoriolisHelp = "Coriolis parameter (5e-5 1/s); negative in the south.";
    public const string LatitudeHelp = "Sets f from a latitude, such as 26.7 or -14.2.";

    private const string Sets = "the Coriolis parameter";

    /// <summary>
    /// How far apart a row's Coriolis parameter, latitude and Rossby number may be: enough for three printed digits.
    /// </summary>
    private const double Consistent = 0.01;

    public static Parameter Coriolis { get; } =
        new(
            "--coriolis",
            Field.Number("coriolis_per_s", "Coriolis parameter", "s-1", "f"),
            Dimension.Rate,
            ["coriolis", "f", "coriolisparameter", "coriolisfrequency"]
        )
        {
            Default = new Column().Coriolis,
            Check = ColumnRules.CheckCoriolis,
            TypicalRange = (-1.46e-4, 1.46e-4),
            Sets = Sets,
        };

    public static Parameter Latitude { get; } =
        new(
            "--latitude",
            Field.Number("latitude_deg", "latitude", "degrees_north", "lat"),
            Dimension.Latitude,
            ["latitude", "lat"]
        )
        {
            Check = value =>
                Math.Abs(value) <= 90
                    ? null
                    : $"the latitude is {value}; it must be from -90 to 90 degrees; write it as in 26.7 or -14.2",
            TypicalRange = (-70, 70),
            Sets = Sets,
            IsOptional = true,
            AxisLabel = "Latitude (°N)",
        };

    public static Parameter Rossby { get; } =
        new("--rossby", Field.Number("rossby", "Rossby number", "1", "Ro"), Dimension.None, ["rossby", "ro", "rossbynumber"])
        {
            Check = value => value > 0 ? null : $"the Rossby number is {value}; it must be above 0; give a value such as 100",
            TypicalRange = (0.05, 1e6),
            Sets = Sets,
            IsOptional = true,
            AxisLabel = "Rossby number Ro",
        };

    /// <summary>Sets a case's Coriolis parameter from whichever it has, and gives any problem.</summary>
    /// <param name="given">The case.</param>
    /// <param name="ofRossby">What its Rossby number gives; NaN if it has none.</param>
    public static string? Resolve(Case given, double ofRossby)
    {
        double ofLatitude = Column.CoriolisAt(given[Latitude]);
        if (double.IsNaN(given[Coriolis]))
            given[Coriolis] = double.IsNaN(ofLatitude) ? ofRossby : ofLatitude;
        double coriolis = given[Coriolis];
        if (double.IsNaN(coriolis))
        {
            return "the latitude, Coriolis parameter or Rossby number is empty, which is a missing value; "
                + "give a number or drop the row";
        }

        return Disagreement(coriolis, ofLatitude, "latitude") ?? Disagreement(coriolis, ofRossby, "Rossby number");
    }

    private static string? Disagreement(double coriolis, double other, string source)
    {
        bool differs = Math.Abs(Math.Abs(other) - Math.Abs(coriolis)) > Consistent * Math.Abs(coriolis);
        return differs
            ? $"f is {coriolis:G4} 1/s, but the {source} gives {other:G4}; they must agree, so remove one of the columns"
            : null;
    }
}
