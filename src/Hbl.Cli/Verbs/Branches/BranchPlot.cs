using Hbl.Cli.Figures;
using Hbl.Reference;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Branches;

/// <summary>The picture of <c>hbl branch</c>: stable states solid and unstable ones dashed.</summary>
internal static class BranchPlot
{
    public static Figure Draw(IReadOnlyList<BranchPoint> points)
    {
        var folds = points.Where(point => point.IsFold).ToList();
        var stretches = Stretches(points, folds).ToList();
        Panel Show(string title, string label, Func<BranchPoint, double?> quantity)
        {
            Curve Trace(string name, Pen pen, IEnumerable<BranchPoint> members) =>
                new(name, pen, [.. members.Select(point => (point.Column.Decay, quantity(point) ?? double.NaN))]);
            return new(
                title,
                "Decay exponent n",
                label,
                [
                    .. stretches.Select(stretch => Trace(stretch.Key.Text, stretch.Key.Pen, stretch.Members)),
                    Trace("fold", Pen.Marks(Palette.Black, Mark.Dot), folds),
                ]
            );
        }

        return new(
            [
                Show("Steady states", "Slope at the ground, dv/dξ", point => point.GroundSlope),
                Show("Stability", "Leading growth rate (I/2)", point => point.GrowthRate),
            ],
            2
        )
        {
            Legend =
            [
                .. stretches.Select(stretch => stretch.Key).DistinctBy(key => key.Text),
                .. folds.Select(fold => new Key($"fold at n = {fold.Column.Decay:F4}", Pen.Marks(Palette.Black, Mark.Dot))),
            ],
        };
    }

    /// <summary>Runs of one branch and one stability, each joined to the point before it.</summary>
    private static IEnumerable<(Key Key, List<BranchPoint> Members)> Stretches(
        IReadOnlyList<BranchPoint> points,
        List<BranchPoint> folds
    )
    {
        foreach (var branch in points.GroupBy(point => point.Branch))
        {
            List<BranchPoint> members = [.. folds.Where(fold => branch.Key == Branch.Unstable && fold.Branch == Branch.Physical)];
            bool? stable = null;
            foreach (var point in branch)
            {
                if (!point.IsFold && stable == !point.IsStable)
                {
                    yield return (KeyOf(branch.Key, stable.Value, members.Count), members);
                    members = [members[^1]];
                }

                members.Add(point);
                stable = point.IsFold ? stable : point.IsStable;
            }

            yield return (KeyOf(branch.Key, stable == true, members.Count), members);
        }
    }

    private static Key KeyOf(Branch branch, bool stable, int count)
    {
        string colour = branch switch
        {
            Branch.Physical => Palette.Blue,
            Branch.Unstable => Palette.Vermilion,
            _ => Palette.Green,
        };
        string text =
            branch == Branch.Unstable && !stable ? "unstable" : $"{TextFormat.Of(branch)}, {(stable ? "stable" : "unstable")}";
        return new(
            text,
            count == 1 ? Pen.Marks(colour, stable ? Mark.Dot : Mark.Ring) : new(colour, stable ? Stroke.Solid : Stroke.Dashed)
        );
    }
}
