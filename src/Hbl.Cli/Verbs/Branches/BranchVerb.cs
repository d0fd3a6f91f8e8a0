using CommandLine;
using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Branches;

[Verb("branch", HelpText = "One setting's steady states against n, with their stability; with -n, only at those n.")]
internal sealed class BranchVerb : ColumnVerb
{
    private const int MaxDecays = 10_000;

    public override string[] Examples => ["hbl branch --rossby 100 --plot branches.png", "hbl branch --drag 0.002 -n 0.73"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        var domain = ReadDomain();
        double[]? decays = Decay?.Numbers(Dimension.None, MaxDecays, terminal);
        using var cases = new ColumnCases(this, null, terminal, ignored: ColumnParameters.Decay);
        if (cases.Source.Sweep.Swept is [var swept, ..])
        {
            throw new UsageException(
                $"{swept.Flag} has several values, but branch draws one setting; give one, or use hbl critical"
            );
        }

        var given = cases.Source.FromFlags();
        var column = cases.Assemble(given) ?? throw new UsageException(given.WhyInvalid());
        foreach (double decay in decays ?? [0])
        {
            if (ColumnRules.Violation(column with { Decay = decay }, domain) is { } violation)
                throw new UsageException(violation);
        }

        if (!column.ViscosityProfile.VanishesAtGround)
            terminal.WarnIfGiven("on the reference solver, which places its own elements", Points);
        var provenance = ResultFields.Describe(Name, "reference", new("cpu"), [.. Settings(domain), .. Parameters(given)]);
        return new BranchJob(cases, domain, decays, provenance).Run(Request(Shard.Whole, resume: false), terminal, cancellation);
    }

    /// <summary>The rows do not repeat the setting, so the result records it: the words, and then the numbers.</summary>
    private static IEnumerable<(string, object)> Parameters(Case given)
    {
        foreach (var word in ColumnParameters.All.Where(parameter => parameter.Dimension is null))
            yield return (word.Header, given.Word(word) ?? "");
        foreach (var number in ColumnParameters.All.Where(parameter => parameter != ColumnParameters.Decay))
        {
            if (double.IsFinite(given[number]))
                yield return (number.Header, given[number]);
        }
    }
}
