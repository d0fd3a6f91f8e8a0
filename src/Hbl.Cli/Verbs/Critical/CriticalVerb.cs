using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Gpu.Host;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Critical;

[Verb("critical", HelpText = "Critical n, where the physical solution is lost, for each setting of the other parameters.")]
internal sealed class CriticalVerb : ColumnBatchVerb
{
    /// <summary>What a switch and a fold cost, in marches: of a column near its switch, and of an easy one.</summary>
    private const double SwitchCost = 28;
    private const double FoldCost = 1;

    [Option("method", MetaValue = "NAME", HelpText = "march, for the switch; fold, by continuation; or both (the default).")]
    public Flag? MethodName { get; init; }

    [Option("resolution", MetaValue = "SIZE", HelpText = "The widest bracket on the switch, from 1e-6 to 0.1 (1e-3).")]
    public Flag? Resolution { get; init; }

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
        var request = Request(this.ReadShard(terminal), Resume);
        var method = MethodName?.Choice<CriticalMethod>() ?? CriticalMethod.Both;
        double resolution = Resolution?.Number() ?? 1e-3;
        using var cases = new ColumnCases(
            this,
            OpenFile(request, terminal, cancellation),
            terminal,
            ignored: ColumnParameters.Decay
        );
        bool foldsOnly = method == CriticalMethod.Fold || cases.AllHaveSurface;
        if (foldsOnly)
            WarnOfMarchFlags(cases, terminal);

        double? marches = cases.Source.MaxCases * (foldsOnly ? FoldCost : SwitchCost);
        var where = this.ReadDevice(request.Shard, marches, terminal);
        var options = ReadOptions(Method.March, where, order: null, terminal) with
        {
            KeepProfiles = false,
            Expected = foldsOnly ? ExpectedColumns.Usual : ExpectedColumns.NearSwitch,
        };
        using var solver = OpenSolver(options, cases);
        var scan = UsageException.Guard(() => new CriticalScan(solver, method, resolution));
        var provenance = Describe(method, solver, ("resolution", resolution));
        var plane = SweepPlane.Of(cases.Source, request, minValues: Variation.MaxFamilies + 1);
        return new CriticalJob(cases, scan, provenance) { Plane = plane }.Run(request, terminal, cancellation);
    }

    private void WarnOfMarchFlags(ColumnCases cases, Terminal terminal)
    {
        Flag?[] ofMarch = [Resolution, Flag.Switch("--plain", Plain), Tolerance, MaxSteps];
        terminal.WarnIfGiven("on a fold; it belongs to the march, which finds the switch", ofMarch);
        if (!cases.Source.Gives(ColumnParameters.Roughness))
            terminal.WarnIfGiven("on a fold, which is found on as many levels as it needs", Points);
    }
}
