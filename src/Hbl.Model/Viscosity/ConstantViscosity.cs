namespace Hbl.Model;

internal sealed class ConstantViscosity : ViscosityProfile
{
    internal override double? Top => null;

    internal override HeightMap Map { get; } = new UniformMap();

    internal override double At(double height, Column column) => column.Viscosity;

    internal override double Unit(Column column) => column.Viscosity;

    public override string ToString() => "constant";

    private sealed record UniformMap : HeightMap
    {
        public override Metric At(double s) => new(s, Stretch: 1, Conductance: 1, ConductanceSlope: 0);

        public override double Coordinate(double y) => y;
    }
}
