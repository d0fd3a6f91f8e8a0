using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Gpu.Kernels.Lanes;
using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Turns a kernel's outputs into a result.</summary>
internal static class GridResults
{
    /// <summary>
    /// The error is 0.01 to 3 times the largest sixth difference, which stays under this on a grid that resolves the profile.
    /// </summary>
    private const double Smooth = 1e-4;

    /// <summary>A weak layer's sixth difference is measured against its own inflow, down to this minimum.</summary>
    private const double RipplePerInflow = 0.01;
    private const double MinRipple = 1e-6;

    /// <summary>
    /// The mixing length's scheme is of fourth order, so on fewer levels it errs even where its profile is smooth.
    /// </summary>
    private const int MinMixingPoints = 100;

    /// <param name="options">What was asked for.</param>
    /// <param name="frame">The column.</param>
    /// <param name="row">Its outputs.</param>
    /// <param name="earlierSteps">The steps that other launches took on it.</param>
    public static ColumnResult Of(SolverOptions options, in Frame frame, LaneRow row, int earlierSteps = 0)
    {
        var column = frame.Column;
        if (row.Outcome == Outcome.Flipped)
            return new(column, ColumnStatus.Flipped);
        int steps = earlierSteps + row.Steps;

        bool rippled = IsRippled(options, frame, row);

        // The physical and the flipped state aloft mirror each other about a tangential wind of −G / (2 Ro).
        bool flipped = row.Outcome == Outcome.Converged && row[ColumnOutput.Min] < -1 - column.InverseRossby / 2;
        if (row.Outcome == Outcome.PastFold || (flipped && options.Method != Method.March))
            return new(column, ColumnStatus.NoSolution, Advice.PastFold(column)) { Steps = steps, IsRippled = rippled };
        if (row.Outcome != Outcome.Converged)
            return Unfinished(options, column, row.Outcome, steps, row[ColumnOutput.Residual]);

        var summary = new ProfileSummary(
            row.Pair(ColumnOutput.Inflow),
            row.Pair(ColumnOutput.Tangential),
            row.Pair(ColumnOutput.Jet),
            row[ColumnOutput.InflowTop],
            row.Pair(ColumnOutput.GroundSlope),
            row.Pair(ColumnOutput.Ground)
        );
        string? aboutTop = flipped ? null : AboutTop(frame, options.Domain, row.Pair(ColumnOutput.Aloft));
        string? caution = column.ViscosityProfile.VanishesAtGround ? Advice.GridDependent : aboutTop;
        return new(column, flipped ? ColumnStatus.Flipped : ColumnStatus.Physical, flipped ? Advice.Flipped(column) : caution)
        {
            IsCutByTop = aboutTop is not null,
            Steps = steps,
            Residual = row[ColumnOutput.Residual],
            IsRippled = rippled,
            Top = frame.Top,
            Diagnostics = summary.InSI(frame),
            Winds = options.Heights.Count > 0 ? Winds(options.Heights, frame, row) : [],
            Profile = options.KeepProfiles
                ? Profile(frame, row.Slice(ColumnOutput.Samples.At(options.Heights.Count), 2 * frame.Points))
                : null,
        };
    }

    public static ColumnResult Unfinished(SolverOptions options, Column column, Outcome outcome, int steps, double residual) =>
        outcome == Outcome.OutOfSteps
            ? new(column, ColumnStatus.NotConverged, Advice.OutOfSteps(residual, steps, options))
            {
                Steps = steps,
                Residual = residual,
            }
            : new(column, ColumnStatus.NotConverged, Advice.BlownUp(steps, options)) { Steps = steps };

    /// <summary>A caution if the wind at <see cref="ColumnLayout.Aloft"/> shows that the top is too low; else null.</summary>
    public static string? AboutTop(in Frame frame, Domain domain, (double U, double V) wind)
    {
        int aloft = ColumnLayout.AloftOf(frame.Points, domain.TopBoundary == TopBoundary.Dirichlet);
        double gradientExcess = frame.Column.Shear == 0 ? 0 : frame.Shear * frame.Height(aloft) / frame.Top;
        return Advice.AboutTop(frame, wind.U, wind.V - gradientExcess);
    }

    private static bool IsRippled(SolverOptions options, in Frame frame, LaneRow row)
    {
        if (frame.Column.ViscosityProfile is MixingLength && frame.Points < MinMixingPoints)
            return true;

        // A weak boundary layer that falls between the levels leaves a small sixth difference, but one as large as the layer
        // itself.
        var (_, inflow) = row.Pair(ColumnOutput.Inflow);
        double min = options.Precision == Precision.Single ? Smooth : MinRipple;
        return !(row[ColumnOutput.Ripple] < Math.Clamp(RipplePerInflow * inflow, min, Smooth));
    }

    private static Wind?[] Winds(IReadOnlyList<double> heights, in Frame frame, LaneRow row)
    {
        var winds = new Wind?[heights.Count];
        for (int index = 0; index < winds.Length; index++)
        {
            var (u, v) = heights[index] == 0 ? row.Pair(ColumnOutput.Ground) : row.Pair(ColumnOutput.Samples.At(index));
            winds[index] = heights[index] <= frame.Top ? frame.WindAt(heights[index], u, v) : null;
        }

        return winds;
    }

    private static WindProfile Profile(in Frame frame, ReadOnlySpan<double> state)
    {
        double[] u = new double[frame.Points];
        double[] v = new double[frame.Points];
        for (int level = 0; level < u.Length; level++)
        {
            u[level] = state[2 * level];
            v[level] = state[2 * level + 1];
        }
        return new(frame, u, v);
    }
}
