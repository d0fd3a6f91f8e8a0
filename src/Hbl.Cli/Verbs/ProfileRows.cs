namespace Hbl.Cli;

/// <summary>The rows of <c>--profiles</c>.</summary>
/// <param name="heights">The heights to give, in m; null for the levels.</param>
/// <param name="points">The number of levels.</param>
/// <param name="hasSteps">Whether snapshots are written too, so that each row needs its step.</param>
internal sealed class ProfileRows(double[]? heights, int points, bool hasSteps)
{
    public IReadOnlyList<Field> Fields { get; } =
    [ResultFields.Column, .. ResultFields.Profile, .. hasSteps ? [ResultFields.Step] : Array.Empty<Field>()];

    public int Levels => heights?.Length ?? points;

    public void Write(RowWriter rows, long number, ColumnResult result, Tally tally)
    {
        foreach (var snapshot in result.Snapshots)
            Write(rows, number, result.Column, snapshot.Profile, snapshot.Step, tally);
        if (result.Profile is { } profile)
            Write(rows, number, result.Column, profile, result.Steps, tally);
        if (result.Snapshots.Count == MarchMethod.MostSnapshots)
        {
            tally.Note(
                "snapshots",
                $"column {number} reached the limit of {MarchMethod.MostSnapshots} snapshots, so its later ones are left out; use a longer interval"
            );
        }
    }

    private void Write(RowWriter rows, long number, Column column, WindProfile profile, int? step, Tally tally)
    {
        double depthScale = column.DepthScale;
        void Row(double height, Wind? wind)
        {
            rows.Integer(number);
            rows.Number(height);
            rows.Number(wind?.Radial);
            rows.Number(wind?.Tangential);
            rows.Number(wind?.Speed);
            rows.Number(height / depthScale);
            rows.Number(wind?.Radial / column.GradientWind);
            rows.Number(wind?.Tangential / column.GradientWind - 1);
            if (hasSteps)
                rows.Integer(step);
        }

        foreach (var wind in heights is null ? profile.Levels : [])
            Row(wind.Height, wind);
        foreach (double height in heights ?? [])
        {
            Row(height, height <= profile.Top ? profile.At(height) : null);
            if (height > profile.Top && !tally.HasNote("top"))
            {
                tally.Note(
                    "top",
                    $"{height} m is above the top of column {number} ({profile.Top:F0} m); winds above a top are left empty, so raise --top if you need them"
                );
            }
        }
    }
}
