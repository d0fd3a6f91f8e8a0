using System.Text;
using CommandLine;

namespace Hbl.Cli;

[Verb("compare", HelpText = "Checks a device against the reference solver and the series; by default, on every kind of physics.")]
internal sealed class CompareVerb : BatchFlags
{
    [Option("method", MetaValue = "NAME", HelpText = "The method to check: march (the default) or newton.")]
    public string? Method { get; set; }

    [Option("order", MetaValue = "N", HelpText = "Order of the series, from 0 to 50 (1).")]
    public string? Order { get; set; }

    [Option(
        "within",
        MetaValue = "SIZE",
        HelpText = "The greatest difference over G that agrees (1e-5; 5e-4 in single precision)."
    )]
    public string? Within { get; set; }

    public override string[] Examples =>
        [
            "hbl compare --device cuda",
            "hbl compare storms.csv --method newton",
            "hbl compare -n 0.45 --order 4 --plot errors.png",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = ReadRequest(terminal);
        var method = FlagValue.Choice<Method>("--method", Method);
        if (method is not (Gpu.Host.Method.March or Gpu.Host.Method.Newton))
        {
            throw new UsageException(
                $"--method is '{Method}'; compare checks a device's method, march or newton, and always includes the others"
            );
        }

        var options = ReadOptions(method, Order, request);
        using var source =
            File is null && ParameterFlags().Count == 0
                ? StandardCases(terminal, cancellation)
                : OpenSource(request, terminal, cancellation);
        using var solver = OpenSolver(options);
        var validation = UsageException.Guard(() => new CrossValidation(solver, FlagValue.Number("--within", Within)));
        terminal.Note(
            $"checking {FlagValue.Word(method)} on {solver.Device.Name} ({solver.Device.Description}) to within {validation.Within:g3} G"
        );
        return new TableRun<Comparison>(source, validation, new Report(source, options), request, terminal).Execute(
            Describe("compare", FlagValue.Word(method), solver, [("order", options.SeriesOrder), ("within", validation.Within)]),
            cancellation
        );
    }

    /// <summary>The library's cases, as the file that a user would write for them.</summary>
    private static CaseSource StandardCases(Terminal terminal, CancellationToken cancellation)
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
                    column.Drag,
                    column.ViscosityProfile,
                    quartic?.Roughness,
                    quartic?.Depth,
                    quartic?.FrictionVelocity,
                    FlagValue.Word(column.Advection)
                )
                .Append('\n');
        }

        var input = new InputFile(
            new MemoryStream(Encoding.UTF8.GetBytes(text.ToString())),
            "the built-in cases",
            needsWhole: true,
            cancellation
        );
        var source = new CaseSource([], input, null, terminal with { Error = TextWriter.Null });
        source.Tables.BuiltIn = CrossValidation
            .StandardCases.Select(named => named.Column.ViscosityProfile)
            .OfType<TabulatedViscosity>()
            .Single();
        return source;
    }

    private sealed class Report(CaseSource source, SolverOptions options) : IReport<Comparison>
    {
        public IReadOnlyList<Field> Fields { get; } =
        [.. source.Fields.All, ResultFields.Status, .. ResultFields.Comparison, ResultFields.Message with { Label = "note" }];

        public void Write(RowWriter rows, Case given, Comparison? result)
        {
            source.Fields.Write(rows, given);
            rows.Text(ResultFields.Name(result?.Result.Status ?? ColumnStatus.Invalid));
            rows.Text(result?.Reference is { } reference ? ResultFields.Name(reference.Status) : null);
            rows.Number(result?.ErrorVsReference);
            rows.Number(result?.ErrorVsSeries);
            rows.Boolean(result?.Agrees);
            rows.Text(SolveReport.Message(given, result?.Result.Status, result?.Message));
        }

        public void Count(Tally tally, Case given, Comparison result) =>
            tally.Count(
                result.Result.Status == ColumnStatus.Invalid
                    ? Tally.Invalid
                    : result.Agrees switch
                    {
                        true => "agreeing",
                        false => Tally.Disagrees,
                        null => "not compared",
                    },
                given.Number,
                result.Agrees == true ? null : SolveReport.Message(given, result.Result.Status, result.Message)
            );

        public Figure Draw(IReadOnlyList<(Case Given, Comparison Result)> results) => ComparePlot.Draw(results, options);
    }
}
