using System.Globalization;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Reference;

namespace Hbl.Cli.Verbs.Paper;

/// <summary>A number as the paper prints it, and as this run computes it.</summary>
/// <param name="Quantity">What it is.</param>
/// <param name="Printed">The paper's value.</param>
/// <param name="Ours">This run's value.</param>
/// <param name="Reason">Why the two differ, or what else to know.</param>
internal sealed record QuotedNumber(string Quantity, string Printed, double? Ours, string Reason = "")
{
    /// <summary>Whether ours rounds to the paper's.</summary>
    public bool Agrees =>
        Math.Abs(double.Parse(Printed, CultureInfo.InvariantCulture) - (Ours ?? double.NaN)) <= 0.5001 * Math.Pow(10, -Decimals);

    public string Remark => Reason.Length > 0 ? Reason : Verdict;

    private string Verdict => Agrees ? "Agrees to the printed digits." : "Differs, for no known reason.";

    private int Decimals => Printed.Contains('.') ? Printed.Length - Printed.IndexOf('.') - 1 : 0;
}

/// <summary>Recomputes every number that the paper quotes.</summary>
internal sealed class QuotedNumbers(PaperSolvers solvers, PeakHeightFigure peakHeights)
{
    public IEnumerable<QuotedNumber> All() =>
        [
            .. Ranges(),
            .. TableOne(),
            .. StatesAloft(),
            .. CriticalDecays(),
            .. Peaks(),
            .. SpeedCoefficients(),
            .. Collapse(),
            .. Shear(),
        ];

    private static IEnumerable<QuotedNumber> Ranges()
    {
        var min = new Column { GradientWind = 20, Radius = 200e3 }.WithLatitude(40);
        var max = new Column { GradientWind = 80, Radius = 20e3 }.WithLatitude(8);
        yield return new("Least Ro (20 m/s, 200 km, 40°N)", "1", min.Rossby);
        yield return new("Greatest Ro (80 m/s, 20 km, 8°N)", "200", max.Rossby, "The paper rounds it up.");
    }

    private static IEnumerable<QuotedNumber> TableOne()
    {
        (string Alpha, string Beta, string Gamma)[] printed =
        [
            ("3.37", "1.19", "1.67"),
            ("3.79", "1.06", "1.89"),
            ("4.43", "0.90", "2.20"),
        ];
        foreach (var (index, column) in PaperSolvers.Cases.Index())
        {
            var ours = Coefficients.Of(column);
            yield return new($"α, case {index + 1}", printed[index].Alpha, ours.Alpha);
            yield return new($"β, case {index + 1}", printed[index].Beta, ours.Beta);
            yield return new($"γ, case {index + 1}", printed[index].Gamma, ours.Gamma);
        }
    }

    // The paper gives the states as formulae, here evaluated for case 3. Ours are roots found numerically from rough guesses.
    private IEnumerable<QuotedNumber> StatesAloft()
    {
        var column = PaperSolvers.Cases[2];
        double rotation = 1 / column.Rossby;
        double stability = 1 - column.Decay + rotation;
        double swirl = Math.Sqrt(stability * (1 + column.Decay));
        (string Name, double U, double V, double GuessU, double GuessV)[] states =
        [
            ("physical", 0, 0, 0.1, 0.1),
            ("flipped", 0, -(2 + rotation), 0.1, -1.8),
            ("outflow", swirl, -stability, 0.7, -0.5),
            ("inflow", -swirl, -stability, -0.7, -0.5),
        ];
        foreach (var state in states)
        {
            var (u, v) = PaperChecks.StateAloft(column, state.GuessU, state.GuessV);
            yield return new($"State aloft, {state.Name}: u (case 3)", $"{state.U:0.0000}", Math.Round(u, 10));
            yield return new($"State aloft, {state.Name}: v (case 3)", $"{state.V:0.0000}", Math.Round(v, 10));
        }

        yield return new(
            "v at the top of the marched case 3",
            "-2.01",
            solvers.March(column).Profile?.Levels.Last().Tangential / column.GradientWind - 1
        );
    }

    private IEnumerable<QuotedNumber> CriticalDecays()
    {
        Column Quartic(double roughness) => new() { ViscosityProfile = new QuarticViscosity(roughness) };
        CriticalResult Both(Column setting) => solvers.Critical(CriticalMethod.Both, setting);
        double? Fold(Column setting) => solvers.Critical(CriticalMethod.Fold, setting).Fold;
        QuotedNumber Slip(double drag, string printed)
        {
            var defaults = Both(new() { Drag = drag });
            var fast = Both(PaperSolvers.Cases[0] with { Drag = drag });
            string reason =
                "The paper does not give Ro. Ours is the switch at Table 2's Ro = 16; "
                + $"at Ro = 100 it is {fast.Switch:F3}, so the paper's lies between. The fold is at {defaults.Fold:F4}.";
            return new($"Critical n, C = {drag}", printed, defaults.Switch, reason);
        }

        var noSlip = Both(PaperSolvers.Cases[0]);
        var asPrinted = Both(Quartic(0));
        double? atLowRossby = Fold(new Column().WithRossby(1));
        double? atHighRossby = Fold(new Column().WithRossby(200));
        return
        [
            new(
                "Critical n, no slip (Ro = 100)",
                "0.5",
                noSlip.Fold,
                $"Ours is the fold, and the march switches at {noSlip.Switch:F3}. "
                    + $"The sensitivity to Ro is not mild: {atLowRossby:F3} at Ro = 1 and {atHighRossby:F3} at 200."
            ),
            Slip(0.002, "0.69"),
            Slip(0.02, "0.55"),
            new(
                "Critical n, quartic K(z)",
                "0.67",
                asPrinted.Switch,
                "K vanishes at the ground, so the value depends on the grid and the scheme. "
                    + $"Ours is the switch on 200 uniform levels, where the fold is at {asPrinted.Fold:F3}. "
                    + $"With z0 = 10 m the fold is at {Fold(Quartic(10)):F3}, and with 0.03 m at {Fold(Quartic(0.03)):F3}."
            ),
            new(
                "Slope dv/dξ at the ground at critical n",
                "0.0",
                Bifurcation.Trace(PaperSolvers.Cases[0]).First(point => point.IsFold).GroundSlope,
                "The paper suggests zero. The branch ends in a fold while the slope is still positive."
            ),
        ];
    }

    private IEnumerable<QuotedNumber> Peaks()
    {
        var column = PaperSolvers.Limit;
        double length = Math.Sqrt(column.Viscosity * column.Radius / column.GradientWind);
        double fourthRoot = Math.Pow(2, 0.25);
        var inflow = solvers.Series(column, 0).Diagnostics?.Inflow;
        var jet = ClosedForms.Jet(column);
        var rounded = solvers.Solve(column, new() { Method = Method.SpeedFormula }).Diagnostics;
        var full = solvers.March(PaperSolvers.At(0, 100));
        return
        [
            new("Height of the inflow peak: factor", "1.11", inflow?.Height / length * fourthRoot),
            new("Height of the inflow peak: factor at large Ro", "0.93", inflow?.Height / length),
            new("Size of the inflow peak: factor", "0.32", inflow?.Speed / column.GradientWind / Math.Sqrt(2)),
            new("Size of the inflow peak: factor at large Ro", "0.46", inflow?.Speed / column.GradientWind),
            new(
                "Height of the jet, ξ",
                "2.56",
                jet.Height / column.DepthScale,
                "Both are of the first-order formula. "
                    + $"The full equations give {full.Diagnostics?.Jet.Height / full.Column.DepthScale:F2} at n = 0 and "
                    + "Ro = 100."
            ),
            new("Height of the jet: factor", "3.62", jet.Height / length * fourthRoot),
            new("Height of the jet: factor at large Ro", "3.04", jet.Height / length),
            new(
                "Excess of the jet over G (%)",
                "5.28",
                100 * (jet.Speed / column.GradientWind - 1),
                "Rounding: ours has the exact coefficients, "
                    + $"and the two-digit ones give {rounded?.SupergradientPercent:F2}. "
                    + $"The full equations give {full.Diagnostics?.SupergradientPercent:F2} at n = 0 and Ro = 100."
            ),
        ];
    }

    private IEnumerable<QuotedNumber> SpeedCoefficients()
    {
        var column = PaperSolvers.Limit;
        string[] terms = ["exp(−ξ) cos ξ", "exp(−ξ) sin ξ", "exp(−2ξ)", "exp(−2ξ) cos 2ξ", "exp(−2ξ) sin 2ξ"];
        IEnumerable<QuotedNumber> Project(
            string name,
            WindProfile profile,
            Func<Wind, double?> quantity,
            int[] members,
            string[] printed,
            string reason = ""
        ) =>
            PaperChecks
                .Project(
                    xi =>
                        quantity(profile.At(Math.Min(profile.Top, xi * column.DepthScale))).GetValueOrDefault()
                        / column.GradientWind,
                    members
                )
                .Select((ours, index) => new QuotedNumber($"{name}: {terms[members[index]]}", printed[index], ours, reason));

        WindProfile series = solvers.Series(column, 1).Profile!;
        WindProfile marched = solvers.March(column).Profile!;
        return
        [
            .. Project("Speed formula, u", series, wind => wind.Radial, [1, 0, 2, 4], ["-1.37", "0.42", "-0.42", "-0.05"]),
            .. Project(
                "Speed formula, 1 + v",
                series,
                wind => wind.Tangential - column.GradientWind,
                [0, 1, 2, 3],
                ["-0.97", "-0.30", "-0.15", "0.12"]
            ),
            .. Project(
                "Curve fit",
                marched,
                wind => wind.Speed - column.GradientWind,
                [0, 1, 3, 4],
                ["-0.88", "-0.28", "-0.13", "0.31"],
                "The paper does not say what it fitted. Ours is least squares on the march at n = 0 and 1/Ro = 0."
            ),
        ];
    }

    private IEnumerable<QuotedNumber> Collapse()
    {
        foreach (var (parameter, spread) in peakHeights.Spreads.Where(pair => pair.Parameter != "n"))
        {
            yield return new(
                $"Collapse of peak heights against {parameter}: widest gap (%)",
                "0",
                100 * spread,
                parameter == "K"
                    ? "The collapse is exact: K only scales the height."
                    : $"The paper says that the curves overlap, but for a small effect of Ro, which {parameter} changes."
            );
        }

        var near = PaperSolvers.At(0.25, 100);
        var far = (near with { GradientWind = 20, Radius = 200e3, Viscosity = 80 }).WithRossby(100);
        static double Length(Column column) => column.Viscosity * column.Radius / column.GradientWind;
        double? ratio = solvers.March(far).Diagnostics?.Tangential?.Height / solvers.March(near).Diagnostics?.Tangential?.Height;
        yield return new(
            "Exponent of peak height in KR/G, at fixed Ro",
            "0.5",
            Math.Log(ratio ?? double.NaN) / Math.Log(Length(far) / Length(near))
        );
    }

    private static IEnumerable<QuotedNumber> Shear()
    {
        // The gradient wind of the example falls to nothing over this height, in m.
        const double StormDepth = 18_000;
        var column = new Column();
        return
        [
            new(
                "Depth scale H of the shear example (m)",
                "250",
                column.DepthScale,
                "250 m follows from I = 2G/R. Ours has the paper's own I, at Table 2's values."
            ),
            new(
                "Non-dimensional shear",
                "0.014",
                -column.DepthScale / StormDepth,
                "The wind falls with height, so the sign is negative; the size follows from H."
            ),
        ];
    }
}
