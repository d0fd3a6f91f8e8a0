using System.Text;
using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Compare;

internal sealed class CompareVerb : Verb
{
    private static readonly Flag MethodFlag = new("--method", "NAME", "The method to check: march (the default) or newton."),
        Within = new("--within", "SIZE", "The greatest difference over G that agrees (1e-5; 5e-4 in single precision).");

    public override string Name => "compare";

    public override string Summary =>
        "Checks a device against the reference solver and the series; by default, on the paper's physics.";

    public override string Usage => "[FILE] [FLAGS]";

    public override int MostOperands => 1;

    public override Flag[] Flags => [MethodFlag, SolverFlags.Order, Within, .. SolverFlags.OfBatches];

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples =>
        [
            "hbl compare --device cuda",
            "hbl compare --surface sea,0.1 --device cuda",
            "hbl compare storms.csv --method newton",
            "hbl compare -n 0.45 --order 4 --plot errors.png",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var request = RunFlags.Read(arguments, terminal);
        var method = arguments.Choice<Method>(MethodFlag);
        if (method is not (Method.March or Method.Newton))
        {
            throw new UsageException(
                $"--method is '{arguments[MethodFlag]}'; compare checks a device's method, march or newton, and always includes the others"
            );
        }

        // The point is to check a GPU, however few the columns.
        var options = SolverFlags.Read(
            arguments,
            method,
            DeviceFlags.Read(arguments, request.Shard, count: null, terminal),
            terminal
        );
        using var cases =
            arguments.Operands.Count == 0 && !ColumnParameters.Flags.Any(arguments.Has)
                ? StandardCases(arguments, terminal, cancellation)
                : ColumnCases.Open(arguments, request, terminal, cancellation);
        using var solver = SolverFlags.Open(options, cases);
        var validation = UsageException.Guard(() => new CrossValidation(solver, arguments.Number(Within)));
        terminal.Note(
            $"checking {Wording.Of(method)} on {solver.Device.Name} ({solver.Device.Description}) to within {validation.Within:g3} G"
        );
        var provenance = SolverFlags.Describe(
            Name,
            method,
            solver,
            ("order", options.SeriesOrder),
            ("within", validation.Within)
        );
        return new Report(cases, validation, options, provenance).Run(request, terminal, cancellation);
    }

    /// <summary>The library's cases, as the file that a user would write for them.</summary>
    private static ColumnCases StandardCases(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var text = new StringBuilder("case,G,R,f,n,K,shear,drag,k_profile,z0,k_depth,ustar,advection\n");
        foreach (var (name, column) in CrossValidation.StandardCases)
        {
            var quartic = column.ViscosityProfile as QuarticViscosity;
            text.AppendJoin(
                    ',',
                    name,
                    column.GradientWind,
                    column.Radius,
                    column.Coriolis,
                    column.Decay,
                    column.Viscosity,
                    column.Shear,
                    column.Drag
                )
                .AppendJoin(
                    ',',
                    "",
                    column.ViscosityProfile,
                    quartic?.Roughness,
                    quartic?.Depth,
                    quartic?.FrictionVelocity,
                    Wording.Of(column.Advection)
                )
                .Append('\n');
        }

        var file = new InputFile(
            new MemoryStream(Encoding.UTF8.GetBytes(text.ToString())),
            "the built-in cases",
            ColumnParameters.All,
            needsWhole: true,
            cancellation
        );
        var cases = new ColumnCases(arguments, file, terminal with { Error = TextWriter.Null });
        cases.Tables.BuiltIn = CrossValidation
            .StandardCases.Select(named => named.Column.ViscosityProfile)
            .OfType<TabulatedViscosity>()
            .Single();
        return cases;
    }

    private sealed class Report(ColumnCases cases, CrossValidation validation, SolverOptions options, Provenance provenance)
        : CaseJob<Column, Comparison>(cases, validation)
    {
        public override ResultShape Shape =>
            new(
                [.. Given.All, ResultFields.Status, .. ResultFields.Comparison, CaseJob.Message with { Label = "note" }],
                provenance
            );

        public override void Write(RowWriter rows, Solved<Comparison> solved)
        {
            var (given, result) = solved;
            Given.Write(rows, given);
            rows.Text(ResultFields.Name(result?.Result.Status ?? ColumnStatus.Invalid));
            rows.Text(result?.Reference is { } reference ? ResultFields.Name(reference.Status) : null);
            rows.Number(result?.ErrorVsReference);
            rows.Number(result?.ErrorVsSeries);
            rows.Boolean(result?.Agrees);
            rows.Text(Message(given, result));
        }

        protected override void Count(Tally tally, Case given, Comparison result)
        {
            string status = result switch
            {
                { Result.Status: ColumnStatus.Invalid } => Tally.Invalid,
                { Agrees: true } => "agreeing",
                { Agrees: false } => Tally.Disagrees,
                _ => "not compared",
            };
            tally.Count(status, given.Number, result.Agrees == true ? null : Message(given, result));
        }

        protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, Comparison Result)> results) =>
            ComparePlot.Draw(results, options);

        private static string? Message(Case given, Comparison? result) =>
            result is null or { Result.Status: ColumnStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
    }
}
