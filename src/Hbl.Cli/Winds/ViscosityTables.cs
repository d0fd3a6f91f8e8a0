using Hbl.Cli.Cases;
using Hbl.Cli.Shell;
using Hbl.Model;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Winds;

/// <summary>The files of K against height that a run names.</summary>
internal sealed class ViscosityTables(string? folder, Terminal terminal) : SideTables<TabulatedViscosity>(folder, terminal)
{
    /// <summary>The table of the built-in cases, which has no file.</summary>
    public TabulatedViscosity? BuiltIn { get; set; }

    protected override string Kind => "a K profile";

    protected override int MaxRows => TabulatedViscosity.MostRows;

    protected override Quantity Position { get; } = new("z_m", Dimension.Length, ["z", "height", "altitude"]);

    // Models number their levels k, so that letter gives K only where nothing else does.
    protected override Quantity Value { get; } =
        new("viscosity_m2s", Dimension.Viscosity, ["viscosity", "eddyviscosity"])
        {
            WeakerNames =
            [
                ["km", "kmv"],
                ["k"],
            ],
        };

    public override (TabulatedViscosity? Table, string? Problem) Get(string name) =>
        BuiltIn is null ? base.Get(name) : (BuiltIn, null);

    protected override string NoSuchFile(string path) =>
        $"the K profile is '{path}', which is not constant, quartic or a file that exists; give a CSV file of z_m,viscosity_m2s";

    protected override string? CheckRow(double position, double value, double? before) =>
        TabulatedViscosity.CheckRow(position, value, before);

    protected override TabulatedViscosity Make(double[] positions, double[] values) => new(positions, values);
}
