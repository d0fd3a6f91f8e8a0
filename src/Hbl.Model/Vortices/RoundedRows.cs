namespace Hbl.Model;

/// <summary>
/// A table that was rounded falls in steps: flat, and then too steeply. The flow would feel each one, since w follows the slope.
/// </summary>
internal static class RoundedRows
{
    /// <summary>Nobody rounds a gradient wind more coarsely than to 1 m/s.</summary>
    private const double CoarsestStep = 1.001;

    /// <summary>Over the step: how far from a multiple of it a change of units may leave a wind.</summary>
    private const double Slack = 1e-3;

    /// <summary>The step of which every wind is a multiple, in m/s; or 0 if there is none.</summary>
    public static double Step(double[] winds)
    {
        double[] rising = [.. winds.Distinct().Order()];
        if (rising.Length < 2)
            return 0;
        double step = rising.Zip(rising.Skip(1), (lower, higher) => higher - lower).Min();
        bool divides = Array.TrueForAll(rising, wind => Math.Abs(Math.IEEERemainder(wind, step)) < Slack * step);
        return divides && step < CoarsestStep ? step : 0;
    }

    /// <summary>The rows, with each flat stretch that rounding explains replaced by its middle.</summary>
    public static List<(double Radius, double Wind)> WithoutSteps(double[] radii, double[] winds, double step)
    {
        bool IsOneStep(int row) => row > 0 && row < winds.Length && Math.Abs(winds[row] - winds[row - 1]) < 1.5 * step;

        List<(double Radius, double Wind)> rows = [];
        int first = 0;
        while (first < winds.Length)
        {
            int last = first;
            while (last + 1 < winds.Length && winds[last + 1] == winds[first])
                last++;

            if (IsOneStep(first) && IsOneStep(last + 1))
            {
                rows.Add(((radii[first] + radii[last]) / 2, winds[first]));
            }
            else
            {
                for (int row = first; row <= last; row++)
                    rows.Add((radii[row], winds[row]));
            }

            first = last + 1;
        }

        return rows;
    }
}
