using System.Text;
using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Compare;

[Verb("compare", HelpText = "Checks a device against the reference solver and the series; by default, on the paper's physics.")]
internal sealed class CompareVerb : ColumnBatchVerb
{
    [Option("method", MetaValue = "NAME", HelpText = "The method to check: march (the default) or newton.")]
    public Flag? MethodName { get; init; }

    [Option("order", MetaValue = "N", HelpText = OrderHelp)]
    public Flag? Order { get; init; }

    [Option(
        "within",
        MetaValue = "SIZE",
        HelpText = "The greatest difference over G that agrees (1e-5; 5e-4 in single precision)."
    )]
    public Flag? Within { get; init; }

    public override string[] Examples =>
        [
            "hbl compare --device cuda",
            "hbl compare --surface sea,0.1 --device cuda",
            "hbl compare storms.csv --method newton",
            "hbl compare -n 0.45 --order 4 --plot errors.png",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var request = Request(this.ReadShard(terminal), Resume);
        var method = MethodName?.Choice<Method>() ?? Method.March;
        if (method is not (Method.March or Method.Newton))
            throw MethodName!.Error("compare checks a device's method, march or newton, and always includes the others");

        // The point is to check a GPU, however few the columns.
        var where = this.ReadDevice(request.Shard, count: null, terminal) with { PrefersGpu = true, AllowsFallback = false };
        var options = ReadOptions(method, where, Order, terminal);
        bool givesColumns = ColumnFile is not null || ColumnParameters.All.Any(parameter => Given(parameter.Flag) is not null);
        var file = OpenFile(request, terminal, cancellation);
        using var cases = givesColumns ? new ColumnCases(this, file, terminal) : StandardCases(terminal, cancellation);
        using var solver = OpenSolver(options, cases);
        var validation = UsageException.Guard(() => new CrossValidation(solver, Within?.Number()));
        var provenance = Describe(method, solver, ("order", options.SeriesOrder), ("within", validation.Within));
        provenance = provenance with { MethodUsed = TextFormat.Of(cases.MethodThatRuns(method)) };
        var device = solver.Device;
        terminal.Note(
            $"checking {provenance.MethodUsed} on {device.Name} ({device.Description}) to within {validation.Within:g3} G"
        );
        return new CompareJob(cases, validation, options, provenance).Run(request, terminal, cancellation);
    }

    private static string Row(string name, Column column)
    {
        var quartic = column.ViscosityProfile as QuarticViscosity;
        string flow = $"{column.GradientWind},{column.Radius},{column.Coriolis},{column.Decay},{column.Viscosity},{column.Shear}";
        string profile = $"{column.ViscosityProfile},{quartic?.Roughness},{quartic?.Depth},{quartic?.FrictionVelocity}";
        return $"{name},{flow},{column.Drag},{profile},{TextFormat.Of(column.Advection)}\n";
    }

    /// <summary>The library's cases, as the file that a user would write for them.</summary>
    private ColumnCases StandardCases(Terminal terminal, CancellationToken cancellation)
    {
        const string Header = "case,G,R,f,n,K,shear,drag,k_profile,z0,k_depth,ustar,advection\n";
        var standard = CrossValidation.StandardCases;
        string text = Header + string.Concat(standard.Select(named => Row(named.Name, named.Column)));
        var bytes = new MemoryStream(Encoding.UTF8.GetBytes(text));
        var file = new InputFile(
            bytes,
            "the built-in cases",
            CaseSource.SchemaOf(ColumnParameters.All),
            needsWhole: true,
            cancellation
        );
        var cases = new ColumnCases(this, file, terminal with { Error = TextWriter.Null });
        cases.Tables.BuiltIn = standard.Select(named => named.Column.ViscosityProfile).OfType<TabulatedViscosity>().Single();
        return cases;
    }
}
