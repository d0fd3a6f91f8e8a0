using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The picture of <c>hbl vortex</c>: sections through the first vortex, and the 10 m wind of a few.</summary>
internal static class VortexPlot
{
    private const int MaxShown = 6;
    private const int Across = 240;
    private const int Up = 100;
    private const double Ceiling = 2000;
    private const double PeakRadiiShown = 5;
    private const double Kilometre = 1000;
    private const string RadiusLabel = "Radius (km)";

    public static Figure Draw(Variation variation, List<(Case Given, VortexResult Result)> results, VortexSolver solver)
    {
        if (results.Count == 0)
            return new([new("No vortex has an answer", RadiusLabel, ProfilePanels.HeightLabel, [])], 1);
        var shown = results.AtMost(MaxShown);
        var first = shown[0].Result.Vortex;
        double Reach(Vortex vortex) => Math.Min(vortex.OuterRadius, PeakRadiiShown * vortex.PeakRadius);
        VortexField? Solve(Vortex vortex, double reach, double[] heights)
        {
            var options = solver.Options with { KeepWinds = true, Radii = Middles(reach, Across), Heights = heights };
            return solver.With(options).Solve(vortex).Field;
        }

        var field = Solve(first, Reach(first), Middles(Ceiling, Up))!;
        Panel Section(string title, Func<VortexWind, double> quantity, bool signed)
        {
            double[,] values = new double[Up, Across];
            for (int row = 0; row < Up; row++)
            {
                for (int column = 0; column < Across; column++)
                    values[row, column] = quantity(field[column, row].GetValueOrDefault());
            }
            return new(title, RadiusLabel, ProfilePanels.HeightLabel, [])
            {
                Shading = new(values, 0, Reach(first) / Kilometre, 0, Ceiling, "m/s") { IsSigned = signed },
            };
        }

        double widest = shown.Max(pair => Reach(pair.Result.Vortex));
        List<Line> lines = [];
        foreach (var (given, result) in shown)
        {
            string colour = Palette.Ordered(lines.Count, shown.Count);
            lines.Add(new(result.Vortex, variation.Name(given), colour, Solve(result.Vortex, widest, [10])!));
        }

        var surface = new Panel("At 10 m, and the gradient wind", RadiusLabel, "Wind speed (m/s)", [.. lines.SelectMany(Curves)]);
        string ink = lines.Count == 1 ? lines[0].Colour : Palette.Grey;
        return new(
            [
                Section("Radial wind", wind => wind.Radial, signed: true),
                Section("Tangential wind", wind => wind.Tangential, signed: false),
                Section("Vertical wind", wind => wind.Vertical, signed: true),
                surface,
            ],
            2
        )
        {
            Legend =
            [
                new("10 m wind", new(ink)),
                new("gradient wind", new(ink, Stroke.Dashed)),
                .. lines.Select(
                    (line, index) =>
                        new Key(line.Name + (index == 0 && lines.Count > 1 ? " (in the sections)" : ""), new(line.Colour))
                ),
            ],
        };
    }

    private static double[] Middles(double length, int cells) =>
        [.. Enumerable.Range(0, cells).Select(cell => length * (cell + 0.5) / cells)];

    private static IEnumerable<Curve> Curves(Line line)
    {
        var (vortex, name, colour, field) = line;
        var surface = field.Radii.Select((radius, at) => (radius / Kilometre, field[at, 0]?.Speed ?? double.NaN));
        yield return new(name, new(colour), [.. surface]);

        var inside = field.Radii.Where(radius => radius <= vortex.OuterRadius);
        var gradient = inside.Select(radius => (radius / Kilometre, vortex.GradientWindAt(radius)));
        yield return new("gradient wind", new(colour, Stroke.Dashed), [.. gradient]);
    }

    /// <summary>A vortex with its wind at 10 m.</summary>
    private sealed record Line(Vortex Vortex, string Name, string Colour, VortexField Field);
}
