using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Solve;

/// <summary>The rows of <c>--profiles</c>.</summary>
/// <param name="heights">The heights to give, in m; null for the levels.</param>
/// <param name="options">The levels, and whether snapshots are written too, so that each row needs its step.</param>
/// <param name="heightIsAxis">Whether the heights name a NetCDF dimension.</param>
internal sealed class ProfileRows(double[]? heights, SolverOptions options, bool heightIsAxis)
{
    private readonly bool hasSteps = options.SnapshotSteps is not null;

    public static Field[] Values { get; } =
    [
        ResultFields.Height,
        ResultFields.Radial,
        ResultFields.Tangential,
        ResultFields.Speed,
        Field.Number("xi", "height over the depth scale", "1"),
        Field.Number("u", "radial wind over G", "1"),
        Field.Number("v", "tangential wind over G, less one", "1"),
    ];

    public Field[] Fields =>
        hasSteps
            ? [ResultFields.Column, .. Values, new("step", FieldKind.Integer, "steps of the march")]
            : [ResultFields.Column, .. Values];

    public ProfileAxis[] Axes =>
        hasSteps
            ? []
            :
            [
                new("level", heights?.Length ?? options.Domain.Points, ResultFields.Height)
                {
                    IsVertical = true,
                    Values = heightIsAxis ? heights : null,
                },
            ];

    public void Write(RowWriter rows, long number, ColumnResult result, Tally tally)
    {
        double depthScale = result.Column.DepthScale;
        void Row(double height, Wind? wind, int? step)
        {
            rows.Integer(number);
            rows.Number(height);
            rows.Number(wind?.Radial);
            rows.Number(wind?.Tangential);
            rows.Number(wind?.Speed);
            rows.Number(height / depthScale);
            rows.Number(wind?.Radial / result.Column.GradientWind);
            rows.Number(wind?.Tangential / result.Column.GradientWind - 1);
            if (hasSteps)
                rows.Integer(step);
        }

        foreach (var (step, profile) in result.Snapshots)
        {
            foreach (var wind in heights is null ? profile.Levels : [])
                Row(wind.Height, wind, step);
            foreach (double height in heights ?? [])
                Row(height, height <= profile.Top ? profile.At(height) : null, step);
        }

        foreach (var wind in heights is null ? result.Profile?.Levels ?? [] : [])
            Row(wind.Height, wind, result.Steps);
        for (int index = 0; index < result.Winds.Count; index++)
            Row(heights![index], result.Winds[index], result.Steps);
        if (result.Snapshots.Count == SolverOptions.MostSnapshots)
        {
            tally.Note(
                "snapshots",
                $"column {number} reached the limit of {SolverOptions.MostSnapshots} snapshots, "
                    + "so its later ones are left out; use a longer interval"
            );
        }
    }
}
