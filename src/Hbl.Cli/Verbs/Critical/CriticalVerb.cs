using Hbl.Cli.Cases;
using Hbl.Cli.Figures;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Critical;

internal sealed class CriticalVerb : Verb
{
    private static readonly Flag MethodFlag =
            new("--method", "NAME", "march, for the switch; fold, by continuation; or both (the default)."),
        Resolution = new("--resolution", "SIZE", "The widest bracket on the switch, from 1e-6 to 0.1 (1e-3).");

    public override string Name => "critical";

    public override string Summary =>
        "Critical n, where the physical solution is lost, for each setting of the other parameters.";

    public override string Usage => "[FILE] [FLAGS]";

    public override int MostOperands => 1;

    public override Flag[] Flags => [MethodFlag, Resolution, .. SolverFlags.OfBatches];

    public override string Remarks => CaseJob.Remarks;

    public override string[] Examples =>
        [
            "hbl critical --rossby 100",
            "hbl critical --drag 0.001:0.02:0.001 --plot drag.png",
            "hbl critical storms.csv --method fold",
        ];

    public override ExitCode Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        if (arguments.Has(ColumnParameters.Decay.Flag))
            throw new UsageException("critical finds n, so -n would have no effect; leave it out");
        var request = RunFlags.Read(arguments, terminal);
        var method = arguments.Choice<CriticalMethod>(MethodFlag);
        double resolution = arguments.Number(Resolution) ?? 1e-3;
        using var cases = ColumnCases.Open(arguments, request, terminal, cancellation, ignored: ColumnParameters.Decay);
        bool foldsOnly = method == CriticalMethod.Fold || cases.AllHaveSurface;
        if (foldsOnly)
        {
            arguments.WarnIfGiven(
                terminal,
                "on a fold; it belongs to the march, which finds the switch",
                Resolution,
                SolverFlags.Plain,
                SolverFlags.Tolerance,
                SolverFlags.MaxSteps
            );
            if (!cases.Source.Gives(ColumnParameters.Roughness))
                arguments.WarnIfGiven(terminal, "on a fold, which is found on as many levels as it needs", SolverFlags.Points);
        }

        // A switch costs about a hundred marches, and a fold a tenth of one.
        var where = DeviceFlags.Read(arguments, request.Shard, cases.Source.MostCases * (foldsOnly ? 0.1 : 100), terminal);
        var options = SolverFlags.Read(arguments, Method.March, where, terminal) with { KeepProfiles = false };
        using var solver = SolverFlags.Open(options, cases);
        var scan = UsageException.Guard(() => new CriticalScan(solver, method, resolution));
        return new Report(cases, scan, SolverFlags.Describe(Name, method, solver, ("resolution", resolution))).Run(
            request,
            terminal,
            cancellation
        );
    }

    private sealed class Report(ColumnCases cases, CriticalScan scan, Provenance provenance)
        : CaseJob<Column, CriticalResult>(cases, scan)
    {
        public override ResultShape Shape =>
            new(
                [
                    .. Given.All,
                    ResultFields.Status with
                    {
                        Description = "how the search ended",
                    },
                    .. ResultFields.Critical,
                    CaseJob.Message,
                ],
                provenance
            );

        public override void Write(RowWriter rows, Solved<CriticalResult> solved)
        {
            var (given, result) = solved;
            Given.Write(rows, given);
            rows.Text(Status(result));
            rows.Number(result?.Switch);
            rows.Number(result?.SwitchLow);
            rows.Number(result?.SwitchHigh);
            rows.Number(result?.Fold);
            rows.Text(Message(given, result));
        }

        protected override void Count(Tally tally, Case given, CriticalResult result) =>
            tally.Count(Status(result), given.Number, Message(given, result));

        protected override Figure Draw(Variation variation, IReadOnlyList<(Case Given, CriticalResult Result)> results) =>
            CriticalPlot.Draw(variation, results);

        private static string Status(CriticalResult? result) =>
            result?.Status switch
            {
                CriticalStatus.Found => "found",
                CriticalStatus.None => "none",
                CriticalStatus.NotConverged => Tally.NotConverged,
                _ => Tally.Invalid,
            };

        private static string? Message(Case given, CriticalResult? result) =>
            result is null or { Status: CriticalStatus.Invalid } ? given.WhyInvalid(result?.Message) : result.Message;
    }
}
