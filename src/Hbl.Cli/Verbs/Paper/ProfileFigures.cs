using Hbl.Cli.Figures;
using Hbl.Gpu.Host;
using Hbl.Model;
using static Hbl.Cli.Verbs.Paper.PaperCurves;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>The paper's figures of radial and tangential wind: all but its seventh and eighth.</summary>
internal sealed class ProfileFigures(PaperSolvers solvers)
{
    private const int SnapshotInterval = 1375;
    private static readonly Column Default = new();

    public IEnumerable<PaperFigure> All()
    {
        yield return Pair(
            1,
            "The march for cases 1 and 3 of Table 1. Case 3 ends flipped, with 1 + v → −(1 + 1/Ro) aloft.",
            ScaledComponents,
            Marched(0),
            Marched(2)
        );
        yield return Pair(
            2,
            "The series against the march, for cases 1 and 2 of Table 1.",
            ScaledComponents,
            Orders(0, shear: 0),
            Orders(1, shear: 0)
        );
        yield return Pair(
            3,
            "The first-order series against Ro and n.",
            ScaledComponents,
            Scaled(
                "n = 0.3",
                Sweep([1, 10, 100], rossby => $"Ro = {rossby}", rossby => solvers.Series(PaperSolvers.At(0.3, rossby), 1))
            ),
            Scaled(
                "Ro = 100",
                Sweep([0, 0.15, 0.3, 0.45], decay => $"n = {decay}", decay => solvers.Series(PaperSolvers.At(decay, 100), 1))
            )
        );
        yield return Pair(
            4,
            "The first-order series against G and n, with the rest as in Table 2.",
            Components,
            Varied("Gradient wind", [20, 40, 60, 80], "G = {0} m/s", value => Default with { GradientWind = value }),
            Varied("Decay exponent", [0, 0.15, 0.3, 0.45], "n = {0}", value => Default with { Decay = value })
        );
        yield return Pair(
            5,
            "The first-order series against K and R, with the rest as in Table 2.",
            Components,
            Varied("Eddy viscosity", [10, 25, 50, 100], "K = {0} m²/s", value => Default with { Viscosity = value }),
            Varied("Radius", [20, 50, 100, 200], "R = {0} km", value => Default with { Radius = 1000 * value })
        );
        yield return Pair(
            6,
            "The first-order series against f and the shear, with the rest as in Table 2 and the corrected shear terms.",
            Components,
            Varied("Coriolis parameter", [2.5e-5, 5e-5, 7.5e-5, 1e-4], "f = {0} 1/s", value => Default with { Coriolis = value }),
            Varied("Shear of the gradient wind", [0, -0.001, -0.002, -0.004], "Gz = {0} 1/s", value =>
                Default with
                {
                    Shear = value,
                }
            )
        );
        yield return Snapshots();
        yield return Pair(
            10,
            "The march stays physical at n = 0.6 with the quartic K(z), and with slip. "
                + "With z0 = 0, as printed, the answer depends on the grid.",
            Components,
            Dimensional(
                "Quartic K(z)",
                [Quartic(0, "z0 = 0, as printed", Palette.Blue), Quartic(0.03, "z0 = 0.03 m", Palette.Orange)]
            ),
            Dimensional("Slip, C = 0.002", [new("slip", Palette.Blue, solvers.March(Default with { Decay = 0.6, Drag = 0.002 }))])
        );
        yield return Pair(
            11,
            "Cases 1 and 2 of Table 1 with a non-dimensional shear of −0.014; the paper prints it without its sign.",
            ScaledComponents,
            Orders(0, shear: -0.014),
            Orders(1, shear: -0.014)
        );
    }

    private static PaperFigure Pair(int number, string caption, Key[] components, Panel left, Panel right) =>
        left.Legend.SequenceEqual(right.Legend)
            ? new(
                number,
                caption,
                new([left with { Legend = [] }, right with { Legend = [] }], 2) { Legend = [.. left.Legend, .. components] }
            )
            : new(number, caption, new([left, right], 2) { Legend = components });

    private static string Title(int index) => $"Case {index + 1}: n = {PaperSolvers.Cases[index].Decay}";

    private Panel Marched(int index) =>
        Scaled(Title(index), [new("march", Palette.Blue, solvers.March(PaperSolvers.Cases[index]))], ceiling: 10);

    private Panel Orders(int index, double shear)
    {
        var column = PaperSolvers.Cases[index];
        column = column with { Shear = shear * column.GradientWind / column.DepthScale };
        return Scaled(
            Title(index),
            [
                new("leading order", Palette.Orange, solvers.Series(column, 0)),
                new("first order", Palette.Blue, solvers.Series(column, 1)),
                new("march", Palette.Black, solvers.March(column)),
            ]
        );
    }

    private Panel Varied(string title, double[] values, string name, Func<double, Column> column) =>
        Dimensional(
            title,
            Sweep(
                values,
                value => name.Replace("{0}", Ticks.Label(value), StringComparison.Ordinal),
                value =>
                    solvers.Solve(
                        column(value),
                        new()
                        {
                            Method = Method.Series,
                            Domain = new() { Top = 20, Points = 400 },
                        }
                    )
            )
        );

    private Entry Quartic(double roughness, string name, string colour) =>
        new(name, colour, solvers.March(Default with { Decay = 0.6, ViscosityProfile = new QuarticViscosity(roughness) }));

    private PaperFigure Snapshots()
    {
        var result = solvers.Solve(
            PaperSolvers.Cases[2],
            new() { SnapshotSteps = Enumerable.Range(0, 5).Select(count => count * SnapshotInterval), Tolerance = 1e-3 }
        );
        Panel Show(string title, params (int Index, string Colour)[] snapshots) =>
            Scaled(
                title,
                snapshots.Select(shown => new Entry($"step {result.Snapshots[shown.Index].Step}", shown.Colour, result)
                {
                    Profile = result.Snapshots[shown.Index].Profile,
                })
            );
        Panel[] panels =
        [
            Show("Step 0: the linear solution", (0, Palette.Blue)),
            Show($"Step {SnapshotInterval}: the slope flattens", (1, Palette.Blue)),
            Show("The slope vanishes, and the wind flips", (2, Palette.Blue), (3, Palette.Orange), (4, Palette.Vermilion)),
        ];
        return new(
            9,
            "The plain march of case 3. The paper's snapshots are 2750 steps apart, at a time step that it does not give. "
                + $"With ours, 0.39 h², {SnapshotInterval} steps put the upright profile in (c), as it describes.",
            new(panels, 3) { Legend = ScaledComponents }
        );
    }
}
