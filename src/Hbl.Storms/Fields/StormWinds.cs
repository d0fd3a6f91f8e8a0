using Hbl.Storms.Motion;

namespace Hbl.Storms.Fields;

/// <summary>A storm's wind over one surface, at the times whose nodes have been solved.</summary>
internal sealed class StormWinds(Timeline timeline, Quadrants?[] fields)
{
    /// <summary>
    /// In a search for the peak, the centre moves by at most these fractions of the RMW, and of the distance to it, from one
    /// sample to the next.
    /// </summary>
    private const double CoreStep = 0.05;
    private const double OuterStep = 0.1;

    /// <summary>Every sample serves the places within this many RMWs.</summary>
    private const double EyewallRmws = 1.6;

    private const int MaxParts = 512;

    public bool Covers(double time) => timeline.Covers(time);

    /// <summary>Null if the nodes around the time were not solved.</summary>
    public WindField? At(double time, double reach = double.PositiveInfinity)
    {
        var (node, fraction) = FilledTrack.Locate(timeline.Times, time);
        if (fields[node] is not { } before || fields[fraction > 0 ? node + 1 : node] is not { } after)
            return null;
        return new(before, after, fraction, timeline.Hemisphere)
        {
            Time = time,
            Centre = timeline.Centre(time),
            Reach = reach,
        };
    }

    /// <summary>
    /// Samples so close in time that no peak can slip between them. Each interval between nodes is bisected repeatedly, and each
    /// level of bisection serves only the places that are near enough to need it.
    /// </summary>
    public WindField[] Samples()
    {
        List<WindField> samples = [];
        for (int node = 0; node < fields.Length; node++)
        {
            if (fields[node] is not { } field)
                continue;
            samples.Add(At(timeline.Times[node])!);
            if (!timeline.IsContinuous(node) || fields[node + 1] is not { } next)
                continue;

            // A ring of strongest wind that shrinks moves too.
            double rmw = Math.Min(field.Shape.Rmw, next.Shape.Rmw);
            double displacement = timeline.Displacements[node] + Math.Abs(next.Shape.Rmw - field.Shape.Rmw);
            int parts = 1;
            while (displacement / parts > CoreStep * rmw && parts < MaxParts)
                parts *= 2;
            for (int part = 1; part < parts; part++)
            {
                // The interval that this sample bisects is twice the largest power of two that divides its number.
                double halved = 2 * displacement * (1 << int.TrailingZeroCount(part)) / parts;
                double time = double.Lerp(timeline.Times[node], timeline.Times[node + 1], (double)part / parts);
                samples.Add(At(time, reach: Math.Max(halved / OuterStep, EyewallRmws * rmw) + halved)!);
            }
        }

        return [.. samples];
    }
}
