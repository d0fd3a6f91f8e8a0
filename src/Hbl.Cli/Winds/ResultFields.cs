using Hbl.Cli.Cases;
using Hbl.Cli.Runs;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;
using static Hbl.Tables.Writing.Field;

namespace Hbl.Cli.Winds;

/// <summary>The columns that several verbs compute or must recognise.</summary>
internal static class ResultFields
{
    private const string Title = "Wind in the hurricane boundary layer";

    public static Field Column { get; } = new("column", FieldKind.Integer, "number of the column in the input") { Label = "#" };

    public static Field Status { get; } =
        new("status", FieldKind.Text, "whether the column has a physical answer") { Label = "status" };

    public static Field[] Diagnostics { get; } =
    [
        Number("depth_scale_m", "depth scale sqrt(2K/I)", "m"),
        Number("inflow_peak_ms", "strongest inflow", "m s-1", "inflow"),
        Number("inflow_peak_height_m", "height of the strongest inflow", "m", "at"),
        Number("tangential_peak_ms", "greatest tangential wind", "m s-1"),
        Number("tangential_peak_height_m", "height of the greatest tangential wind", "m"),
        Number("jet_speed_ms", "greatest wind speed", "m s-1", "jet"),
        Number("jet_height_m", "height of the greatest wind speed", "m", "at"),
        Number("supergradient_pct", "excess of the jet over the gradient wind", "percent", "excess"),
        Number("inflow_depth_m", "depth of the inflow layer", "m"),
        Number("surface_angle_deg", "angle of the surface stress inward from tangential", "degree", "angle"),
        Number("friction_velocity_ms", "friction velocity", "m s-1"),
    ];

    public static Field Steps { get; } = new("steps", FieldKind.Integer, "steps taken");

    public static Field[] Work { get; } = [Steps, Number("residual", "residual of the non-dimensional equations", "1")];

    public static Field[] Comparison { get; } =
    [
        new("reference_status", FieldKind.Text, "status by the reference solver"),
        Number("error_vs_reference", "greatest difference from the reference solver, over G", "1", "vs reference"),
        Number("error_vs_series", "greatest difference from the series, over G", "1", "vs series"),
        new("agrees", FieldKind.Boolean, "whether device and reference agree") { Label = "agrees" },
    ];

    public static Field[] Critical { get; } =
    [
        Number("n_switch", "n at which the march switches to the flipped state", "1", "n_switch"),
        Number("n_switch_low", "greatest n that stayed physical", "1"),
        Number("n_switch_high", "least n that flipped", "1"),
        Number("n_fold", "n at which the physical branch ends", "1", "n_fold") with
        {
            TableDigits = 7,
        },
    ];

    public static Field Height { get; } = Number("z_m", "height above the ground", "m") with { StandardName = "height" };

    public static Field Radial { get; } = Number("radial_ms", "radial wind, positive outward", "m s-1");

    public static Field Tangential { get; } = Number("tangential_ms", "tangential wind, positive when cyclonic", "m s-1");

    public static Field Speed { get; } = Number("speed_ms", "wind speed", "m s-1") with { StandardName = "wind_speed" };

    /// <summary>Every computed column of a file that can be read back as columns.</summary>
    public static Field[] All => [Column, Status, CaseJob.Message, .. Diagnostics, .. Work, .. Comparison, .. Critical];

    /// <summary>What a result records.</summary>
    public static Provenance Describe(
        string verb,
        string method,
        DevicesUsed devices,
        IReadOnlyList<(string, object)> settings
    ) => new(verb, method, devices, settings) { Title = Title };

    public static string Name(ColumnStatus status) =>
        status switch
        {
            ColumnStatus.Physical => "physical",
            ColumnStatus.Flipped => "flipped",
            ColumnStatus.NoSolution => "no-solution",
            ColumnStatus.Diverges => "diverges",
            ColumnStatus.NotConverged => Tally.NotConverged,
            _ => Tally.Invalid,
        };

    public static void WriteDiagnostics(RowWriter row, double? depthScale, Diagnostics? diagnostics)
    {
        row.Number(depthScale);
        foreach (var peak in (ReadOnlySpan<Peak?>)[diagnostics?.Inflow, diagnostics?.Tangential, diagnostics?.Jet])
        {
            row.Number(peak?.Speed);
            row.Number(peak?.Height);
        }

        row.Number(diagnostics?.SupergradientPercent);
        row.Number(diagnostics?.InflowDepth);
        row.Number(diagnostics?.SurfaceAngle);
        row.Number(diagnostics?.FrictionVelocity);
    }
}
