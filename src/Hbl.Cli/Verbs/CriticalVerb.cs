using CommandLine;

namespace Hbl.Cli;

[Verb("critical", HelpText = "Critical n, where the physical solution is lost, for each setting of the other parameters.")]
internal sealed class CriticalVerb : BatchFlags
{
    [Option("method", MetaValue = "NAME", HelpText = "march, for the switch; fold, by continuation; or both (the default).")]
    public string? Method { get; set; }

    [Option("resolution", MetaValue = "SIZE", HelpText = "The widest bracket on the switch, from 1e-6 to 0.1 (1e-3).")]
    public string? Resolution { get; set; }

    public override string[] Examples =>
        [
            "hbl critical --rossby 100",
            "hbl critical --drag 0.001:0.02:0.001 --plot drag.png",
            "hbl critical storms.csv --method fold",
        ];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        if (Decay is not null)
            throw new UsageException("critical finds n, so -n would have no effect; leave it out");
        var request = ReadRequest(terminal);
        var method = FlagValue.Choice<CriticalMethod>("--method", Method);
        double resolution = FlagValue.Number("--resolution", Resolution) ?? 1e-3;

        var options = ReadOptions(Gpu.Host.Method.March, order: null, request) with { KeepProfiles = false };
        using var source = OpenSource(request, terminal, cancellation, ignored: Parameter.Decay);
        using var solver = OpenSolver(
            method == CriticalMethod.Fold && Device is null ? options with { Device = "cpu" } : options
        );
        var scan = UsageException.Guard(() => new CriticalScan(solver, method, resolution));
        return new TableRun<CriticalResult>(source, scan, new Report(source), request, terminal).Execute(
            Describe("critical", FlagValue.Word(method), solver, [("resolution", resolution)]),
            cancellation
        );
    }

    private sealed class Report(CaseSource source) : IReport<CriticalResult>
    {
        public IReadOnlyList<Field> Fields { get; } =
        [
            .. source.Fields.All,
            ResultFields.Status with
            {
                Description = "how the search ended",
            },
            .. ResultFields.Critical,
            ResultFields.Message,
        ];

        public void Write(RowWriter rows, Case given, CriticalResult? result)
        {
            source.Fields.Write(rows, given);
            rows.Text(FlagValue.Word(result?.Status ?? CriticalStatus.Invalid));
            rows.Number(result?.Switch);
            rows.Number(result?.SwitchLow);
            rows.Number(result?.SwitchHigh);
            rows.Number(result?.Fold);
            rows.Text(Message(given, result));
        }

        public void Count(Tally tally, Case given, CriticalResult result) =>
            tally.Count(FlagValue.Word(result.Status), given.Number, Message(given, result));

        public Figure Draw(IReadOnlyList<(Case Given, CriticalResult Result)> results) =>
            CriticalPlot.Draw(new(source, results.Select(pair => pair.Given)), results);

        private static string? Message(Case given, CriticalResult? result) =>
            result is null or { Status: CriticalStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
    }
}
