using Hbl.Model;
using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>
/// A storm's nodes: its fixes and every whole hour, at which its vortices are solved. Only the nodes that some place needs are
/// solved, and only the fixes around those are fitted.
/// </summary>
internal sealed class Timeline
{
    private const double Hour = 3600;
    private readonly FilledTrack track;
    private readonly QuadrantSolver fitting;
    private readonly StormShape?[] fitted;

    public Timeline(FilledTrack track, QuadrantSolver fitting)
    {
        this.track = track;
        this.fitting = fitting;
        fitted = new StormShape?[track.Fixes.Length];
        Times = [.. track.Fixes.Select(fix => fix.Time).Union(Multiples(Hour)).Order()];
        Centres = Array.ConvertAll(Times, Centre);
        Displacements = [.. Centres.Select((centre, node) => IsContinuous(node) ? Centres[node + 1].From(centre).Radius : 0)];
    }

    public double[] Times { get; }

    public GeoPoint[] Centres { get; }

    /// <summary>How far the centre moves from each node to the next, in m.</summary>
    public double[] Displacements { get; }

    /// <summary>The upper bound on the wind from each node to the next.</summary>
    public WindUpperBound[] UpperBounds => field ??= FindUpperBounds();

    public int Hemisphere => track.Hemisphere;

    /// <summary>Whether the storm is known from a node to the next.</summary>
    public bool IsContinuous(int node) => node + 1 < Times.Length && !track.IsInGap((Times[node] + Times[node + 1]) / 2);

    public bool Covers(double time) => time >= Times[0] && time <= Times[^1] && !track.IsInGap(time);

    public GeoPoint Centre(double time)
    {
        var (latitude, longitude) = track.Centre(time);
        return new(latitude, longitude);
    }

    /// <summary>The whole multiples of a step that the storm lasts through.</summary>
    public IEnumerable<double> Multiples(double step)
    {
        for (double count = Math.Ceiling(track.Fixes[0].Time / step); count * step <= track.Fixes[^1].Time; count++)
        {
            if (!track.IsInGap(count * step))
                yield return count * step;
        }
    }

    /// <summary>Marks the ends of the interval that starts at a node.</summary>
    public void MarkInterval(int node, bool[] needed)
    {
        needed[node] = true;
        needed[IsContinuous(node) ? node + 1 : node] = true;
    }

    /// <summary>Marks the nodes between which a time lies.</summary>
    public void MarkTime(double time, bool[] needed)
    {
        var (node, fraction) = FilledTrack.Locate(Times, time);
        needed[node] = true;
        needed[fraction > 0 ? node + 1 : node] = true;
    }

    /// <summary>Marks the ends of each interval in which the centre may come within a distance of a place.</summary>
    public void MarkNear(in GeoPoint place, double distance, bool[] needed)
    {
        for (int node = 0; node < Times.Length; node++)
        {
            if (place.From(Centres[node]).Radius <= distance + Displacements[node])
                MarkInterval(node, needed);
        }
    }

    /// <summary>The vortices of the nodes that are needed; null for the others.</summary>
    public Quadrants?[] Solve(bool[] needed, QuadrantSolver quadrantSolver, MixingLength surface)
    {
        int[] nodes = [.. Enumerable.Range(0, Times.Length).Where(node => needed[node])];
        var places = Array.ConvertAll(nodes, node => track.Locate(Times[node]));
        int[] unfitted =
        [
            .. places
                .SelectMany(place => new[] { place.Index, place.Fraction > 0 ? place.Index + 1 : place.Index })
                .Distinct()
                .Where(fix => fitted[fix] is null),
        ];
        var shapes = ShapeFit.Of(Array.ConvertAll(unfitted, fix => track.Fixes[fix]), Hemisphere, fitting);
        for (int index = 0; index < shapes.Length; index++)
            fitted[unfitted[index]] = shapes[index];

        var solved = quadrantSolver.Solve(Array.ConvertAll(places, place => ShapeAt(place.Index, place.Fraction)), surface);
        var fields = new Quadrants?[Times.Length];
        for (int index = 0; index < nodes.Length; index++)
            fields[nodes[index]] = solved[index];
        return fields;
    }

    private WindUpperBound[] FindUpperBounds()
    {
        var fixes = track.Fixes;
        WindUpperBound[] ofFixes =
        [
            .. fixes.Select((fix, index) => new WindUpperBound(fix, fixes[Math.Min(index + 1, fixes.Length - 1)])),
        ];
        return Array.ConvertAll(Times, time => ofFixes[track.Locate(time).Index]);
    }

    private StormShape ShapeAt(int fix, double fraction) =>
        fraction > 0 ? fitted[fix]!.Towards(fitted[fix + 1]!, fraction) : fitted[fix]!;
}
