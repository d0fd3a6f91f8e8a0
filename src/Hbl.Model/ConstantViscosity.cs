using Hbl.Model.Grids;

namespace Hbl.Model;

internal sealed class ConstantViscosity : ViscosityProfile
{
    internal override double? Top => null;

    internal override HeightMap MapUnder(double top) => UniformMap.Instance;

    internal override double At(double height, Column column) => column.Viscosity;

    internal override double Unit(Column column) => column.Viscosity;

    public override string ToString() => "constant";
}
