using System.Runtime.CompilerServices;

namespace Hbl.Cli;

/// <summary>
/// Turns a row and a combination of flags into a column, or into the reason why it is not one. It is thread-safe.
/// </summary>
internal sealed class CaseBuilder(Sweep sweep, DelimitedFile? file, ViscosityTables tables, Parameter? ignored)
{
    /// <summary>
    /// How far apart a row's Coriolis parameter, latitude and Rossby number may be: enough for three printed digits.
    /// </summary>
    private const double Consistent = 0.01;

    private static readonly string[] Keywords = ["constant", "quartic", "gradient", "local"];

    /// <summary>Text first, since the viscosity profile decides which numbers a row needs.</summary>
    private readonly (Parameter Parameter, int Cell)[] cells =
    [
        .. Parameter
            .All.Select(parameter => (Parameter: parameter, Cell: Array.IndexOf(file?.Quantities ?? [], parameter)))
            .Where(pair => pair.Cell >= 0 && pair.Parameter != ignored)
            .OrderBy(pair => pair.Parameter.Dimension is not null),
    ];

    private readonly bool givesRotation = sweep
        .Given.Concat(file?.Quantities.OfType<Parameter>() ?? [])
        .Any(parameter => parameter.IsRotation);

    /// <summary>A keyword in its usual case; any other text as it is.</summary>
    public static string Keyword(string text) =>
        Array.Find(Keywords, keyword => text.AsSpan().Trim().Equals(keyword, StringComparison.OrdinalIgnoreCase)) ?? text.Trim();

    public static string? CheckAdvection(string? word) =>
        word is "gradient" or "local"
            ? null
            : $"advection is '{DelimitedFile.Excerpt(word ?? "")}'; it must be gradient or local";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Case Build(long number, FileRow row)
    {
        var built = new Case(number, row);
        foreach (var parameter in Parameter.All)
            built[parameter] = givesRotation && parameter.IsRotation ? double.NaN : parameter.Default;
        sweep.Apply((number - 1) % sweep.Count, built);

        string? problem = file is null ? null : ReadCells(file, built);
        if (built.Profile != "quartic")
            built[Parameter.Roughness] = built[Parameter.Depth] = built[Parameter.FrictionVelocity] = double.NaN;
        problem ??= ResolveRotation(built) ?? CheckAdvection(built.Advection) ?? Assemble(built);
        built.Problem = problem;
        return built;
    }

    private static string? ResolveRotation(Case built)
    {
        double given = built[Parameter.Coriolis];
        double ofLatitude = Column.CoriolisAt(built[Parameter.Latitude]);
        double ofRossby = built[Parameter.GradientWind] / (built[Parameter.Rossby] * built[Parameter.Radius]);
        double coriolis = built[Parameter.Coriolis] =
            !double.IsNaN(given) ? given
            : !double.IsNaN(ofLatitude) ? ofLatitude
            : ofRossby;
        if (double.IsNaN(coriolis))
            return "the latitude, Coriolis parameter or Rossby number is empty, which is a missing value; give a number or drop the row";

        bool Differs(double other) => Math.Abs(Math.Abs(other) - Math.Abs(coriolis)) > Consistent * Math.Abs(coriolis);
        return Differs(ofLatitude)
                ? $"f is {coriolis:G4} 1/s, but the latitude gives {ofLatitude:G4}; they must agree, so remove one of the columns"
            : Differs(ofRossby)
                ? $"f is {coriolis:G4} 1/s, but the Rossby number gives {ofRossby:G4}; they must agree, so remove one of the columns"
            : null;
    }

    /// <summary>Reads every cell that can be read, and gives the first problem.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadCells(DelimitedFile source, Case built)
    {
        string? misfit = source.Misfit(built.Row),
            problem = misfit;
        foreach (var (parameter, cell) in cells)
        {
            string text = misfit is null ? built.Row.Cells[cell] : "";
            built[parameter] = double.NaN;
            if (parameter.Dimension is null)
            {
                if (parameter == Parameter.Profile)
                    built.Profile = Keyword(text);
                else
                    built.Advection = Keyword(text);
            }
            else if (misfit is null && !IsOptionalAndAbsent(parameter, text, built))
            {
                var reading = source.Read(built.Row, cell);
                built[parameter] = reading.Value;
                problem ??= reading.Problem ?? parameter.Check(reading.Value);
                if (reading.Problem is not null && parameter == Parameter.Drag)
                    built.UnreadDrag = text;
            }
        }

        return problem;
    }

    private static bool IsOptionalAndAbsent(Parameter parameter, string text, Case built) =>
        parameter.IsOfQuartic ? built.Profile != "quartic"
        : parameter == Parameter.Drag ? string.IsNullOrWhiteSpace(text) || text.Equals("none", StringComparison.OrdinalIgnoreCase)
        : parameter.IsRotation && string.IsNullOrWhiteSpace(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? Assemble(Case built)
    {
        var (profile, problem) = built.Profile switch
        {
            "constant" => (ViscosityProfile.Constant, null),
            "quartic" => Quartic(built[Parameter.Roughness], built[Parameter.Depth], built[Parameter.FrictionVelocity]),
            null or "" => (null, "k_profile is empty; give constant, quartic or a CSV file"),
            var name => tables.Get(name),
        };
        built.Column = profile is null
            ? null
            : new()
            {
                GradientWind = built[Parameter.GradientWind],
                Radius = built[Parameter.Radius],
                Coriolis = built[Parameter.Coriolis],
                Decay = built[Parameter.Decay],
                Viscosity = built[Parameter.Viscosity],
                Shear = built[Parameter.Shear],
                Drag = double.IsNaN(built[Parameter.Drag]) ? null : built[Parameter.Drag],
                ViscosityProfile = profile,
                Advection = built.Advection == "local" ? Advection.Local : Advection.Gradient,
            };
        return problem;
    }

    private static (ViscosityProfile?, string?) Quartic(double roughness, double depth, double frictionVelocity) =>
        QuarticViscosity.Violation(roughness, depth, frictionVelocity) is { } violation
            ? (null, violation)
            : (new QuarticViscosity(roughness, depth, frictionVelocity), null);
}
