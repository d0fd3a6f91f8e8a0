using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>The rows of <c>hbl vortex</c>.</summary>
internal sealed class VortexJob(VortexCases cases, VortexSolver solver, HeightPeaks inRows, Provenance provenance)
    : CaseJob<Vortex, VortexResult>(cases, solver)
{
    private static readonly Field Radius = Field.Number("radius_m", "distance from the storm centre", "m");

    public static Field Number { get; } = new("vortex", FieldKind.Integer, "number of the vortex in the input") { Label = "#" };

    public static Field[] Results =>
        [
            ResultFields.Status with
            {
                Description = "whether the vortex has an answer",
            },
            Field.Number("speed_10m_peak_ms", "greatest wind speed at 10 m", "m s-1", "10 m wind"),
            Field.Number("speed_10m_peak_radius_m", "radius of the greatest wind speed at 10 m", "m", "at"),
            Field.Number("jet_speed_ms", "greatest wind speed", "m s-1", "jet"),
            Field.Number("jet_radius_m", "radius of the greatest wind speed", "m", "at"),
            Field.Number("jet_height_m", "height of the greatest wind speed", "m", "height"),
            Field.Number("inflow_peak_ms", "strongest inflow", "m s-1", "inflow"),
            Field.Number("inflow_peak_radius_m", "radius of the strongest inflow", "m"),
            Field.Number("updraught_peak_ms", "strongest updraught", "m s-1", "updraught"),
            Field.Number("updraught_peak_radius_m", "radius of the strongest updraught", "m"),
            ResultFields.Steps,
            CaseJob.Message,
        ];

    public static Field[] Profiles =>
        [
            Number,
            Radius,
            ResultFields.Height,
            ResultFields.Radial,
            ResultFields.Tangential,
            Field.Number("vertical_ms", "vertical wind, positive upward", "m s-1"),
            ResultFields.Speed,
        ];

    public override ResultShape Shape
    {
        get
        {
            var options = solver.Options;
            ProfileAxis[] axes =
            [
                new("ring", options.Radii?.Count ?? options.Rings, Radius) { Values = HeightList.AsAxis(options.Radii) },
                new("level", options.Heights?.Count ?? options.Levels, ResultFields.Height)
                {
                    Values = HeightList.AsAxis(options.Heights),
                    IsVertical = true,
                },
            ];
            return new([.. Given.All, .. Results, .. inRows.Fields], provenance)
            {
                Profiles = options.KeepWinds && inRows.Fields.Length == 0 ? Profiles : [],
                Axes = axes,
            };
        }
    }

    public override int MaxPlotted => solver.Options.KeepWinds ? 16 : 400;

    public override void Write(RowWriter rows, Solved<VortexResult> solved)
    {
        var (given, result) = solved;
        void Peak(RadialPeak? peak)
        {
            rows.Number(peak?.Speed);
            rows.Number(peak?.Radius);
        }

        Given.Write(rows, given);
        rows.Text(ResultFields.Name(result?.Status ?? ColumnStatus.Invalid));
        Peak(result?.SurfaceWind);
        Peak(result?.Jet);
        rows.Number(result?.JetHeight);
        Peak(result?.Inflow);
        Peak(result?.Updraught);
        rows.Integer(result?.Steps);
        rows.Text(Message(given, result));
        inRows.Write(rows, result?.Field);
    }

    public override void WriteProfile(RowWriter rows, Solved<VortexResult> solved, Tally tally)
    {
        if (solved.Result is not { Field: { } field, Vortex.OuterRadius: var outer })
            return;
        for (int radius = 0; radius < field.Radii.Count; radius++)
        {
            if (field.Radii[radius] > outer && !tally.HasNote("outer"))
            {
                tally.Note(
                    "outer",
                    $"{field.Radii[radius]} m is beyond the outer radius of vortex {solved.Given.Number} ({outer} m), "
                        + "so those winds are left empty; a --gradient-profile may reach further"
                );
            }

            for (int height = 0; height < field.Heights.Count; height++)
            {
                var wind = field[radius, height];
                rows.Integer(solved.Given.Number);
                rows.Number(field.Radii[radius]);
                rows.Number(field.Heights[height]);
                rows.Number(wind?.Radial);
                rows.Number(wind?.Tangential);
                rows.Number(wind?.Vertical);
                rows.Number(wind?.Speed);
            }
        }
    }

    protected override void Count(Tally tally, Case given, VortexResult result) =>
        tally.Count(ResultFields.Name(result.Status), given.Number, Message(given, result));

    protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, VortexResult Result)> results) =>
        VortexPlot.Draw(variation, [.. results.Where(pair => pair.Result.Status == ColumnStatus.Physical)], solver);

    private static string? Message(Case given, VortexResult? result) =>
        result is null or { Status: ColumnStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
}
