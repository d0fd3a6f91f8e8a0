namespace Hbl.Model.Grids;

/// <summary>Levels for the mixing length, y = y1 (1 + a s)⁴, from the lowest level y1 to the top. It leaves φ open.</summary>
internal sealed record PowerMap(double Lowest) : HeightMap
{
    private readonly double growth = 1 / Math.Sqrt(Math.Sqrt(Lowest)) - 1;

    public override Metric At(double s)
    {
        double root = 1 + growth * s;
        double cube = root * root * root;
        return new(s >= 1 ? 1 : Lowest * cube * root, 4 * Lowest * growth * cube, double.NaN, double.NaN);
    }

    public override double Coordinate(double y) => Math.Max(0, (Math.Sqrt(Math.Sqrt(y / Lowest)) - 1) / growth);
}
