using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The picture of <c>hbl vortex</c>: sections through the first vortex, and the 10 m wind of a few.</summary>
internal static class VortexPlot
{
    private const int MostShown = 6,
        Across = 240,
        Up = 100;
    private const double Ceiling = 2000;
    private const string RadiusLabel = "Radius (km)";

    public static Figure Draw(Variation variation, List<(Case Given, VortexResult Result)> results, VortexSolver solver)
    {
        if (results.Count == 0)
            return new([new("No vortex has an answer", RadiusLabel, ProfilePanels.HeightLabel, [])], 1);
        var shown = results.Where((_, index) => index % ((results.Count + MostShown - 1) / MostShown) == 0).ToList();
        var first = shown[0].Result.Vortex;
        double Reach(Vortex vortex) => Math.Min(vortex.OuterRadius, 5 * vortex.PeakRadius);
        VortexField? Solve(Vortex vortex, double reach, double[] heights) =>
            solver
                .With(
                    solver.Options with
                    {
                        KeepWinds = true,
                        Radii = [.. Enumerable.Range(0, Across).Select(cell => reach * (cell + 0.5) / Across)],
                        Heights = heights,
                    }
                )
                .Solve(vortex)
                .Field;

        var field = Solve(first, Reach(first), [.. Enumerable.Range(0, Up).Select(cell => Ceiling * (cell + 0.5) / Up)])!;
        Panel Section(string title, Func<VortexWind, double> quantity, bool signed)
        {
            double[,] values = new double[Up, Across];
            for (int cell = 0; cell < Up * Across; cell++)
                values[cell / Across, cell % Across] = quantity(field[cell % Across, cell / Across].GetValueOrDefault());
            return new(title, RadiusLabel, ProfilePanels.HeightLabel, [])
            {
                Shading = new(values, 0, Reach(first) / 1000, 0, Ceiling, "m/s") { IsSigned = signed },
            };
        }

        double widest = shown.Max(pair => Reach(pair.Result.Vortex));
        var lines = shown
            .Select(
                (pair, index) =>
                    (
                        pair.Result.Vortex,
                        Name: variation.Name(pair.Given),
                        Colour: Palette.Ordered(index, shown.Count),
                        Field: Solve(pair.Result.Vortex, widest, [10])!
                    )
            )
            .ToList();
        var surface = new Panel(
            "At 10 m, and the gradient wind",
            RadiusLabel,
            "Wind speed (m/s)",
            [
                .. lines.SelectMany(line =>
                    new Curve[]
                    {
                        new(
                            line.Name,
                            new(line.Colour),
                            [.. line.Field.Radii.Select((radius, at) => (radius / 1000, line.Field[at, 0]?.Speed ?? double.NaN))]
                        ),
                        new(
                            "gradient wind",
                            new(line.Colour, Stroke.Dashed),
                            [
                                .. line
                                    .Field.Radii.Where(radius => radius <= line.Vortex.OuterRadius)
                                    .Select(radius => (radius / 1000, line.Vortex.GradientWindAt(radius))),
                            ]
                        ),
                    }
                ),
            ]
        );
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
}
