using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;
using static Hbl.Cli.Winds.ColumnParameters;

namespace Hbl.Cli.Winds;

/// <summary>A run's columns. It refuses, or warns of, flags and headers that its physics would leave without effect.</summary>
internal sealed class ColumnCases : ICases<Column>, IDisposable
{
    private static readonly Parameter[] OfQuartic = [Roughness, Depth, FrictionVelocity];
    private readonly bool givesAdvection;

    /// <param name="verb">Has what was typed.</param>
    /// <param name="file">The column file, if any. This takes it over.</param>
    /// <param name="terminal">Takes the notes and warnings.</param>
    /// <param name="ignored">A parameter that the verb varies itself.</param>
    /// <param name="reserved">Columns of the result, besides the usual ones.</param>
    public ColumnCases(ColumnVerb verb, InputFile? file, Terminal terminal, Parameter? ignored = null, Field[]? reserved = null)
    {
        Source = new(All, verb, file, ignored, terminal);
        try
        {
            Tables = new(Source.FolderFor(Profile), terminal);
            Fields = new(Source, ResultFields.Column, ResultFields.All, reserved ?? []);
            givesAdvection = Source.Gives(ColumnParameters.Advection);
            CheckWords();
            if (AllHaveSurface)
                CheckEffectsOverSurface(verb, terminal);
            else
                CheckEffects(verb, terminal);
            HeaderReport.Give(Source, Fields, IsUsed, terminal);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public CaseSource Source { get; }

    public CaseFields Fields { get; }

    public ViscosityTables Tables { get; }

    public RunInput Input => Source.Describe("column", Profile, Tables);

    /// <summary>A column with the physics that flags give to every case.</summary>
    public Column Common
    {
        get
        {
            var flags = Assemble(Source.FromFlags()) ?? new();
            bool someHaveSurface = Source.Varies(Surface) && !AllHaveSurface;
            var profile = Source.Varies(Profile) || someHaveSurface ? ViscosityProfile.Constant : flags.ViscosityProfile;
            return new()
            {
                Drag = Source.Varies(Drag) || someHaveSurface ? null : flags.Drag,
                Shear = Source.Varies(Shear) ? 0 : flags.Shear,
                ViscosityProfile = AllHaveSurface ? MixingLength.Sea : profile,
            };
        }
    }

    /// <summary>Whether the flags give every column a surface.</summary>
    public bool AllHaveSurface => Source.Sweep.AlwaysGives(Surface);

    /// <summary>The mixing length has no march.</summary>
    public Method MethodThatRuns(Method asked) => asked == Method.March && AllHaveSurface ? Method.Newton : asked;

    public Column? Assemble(Case given)
    {
        bool hasSurface = !double.IsNaN(given[Surface]);
        bool choosesAdvection = givesAdvection && given.Word(ColumnParameters.Advection) != "";
        if (hasSurface && !choosesAdvection)
            given.SetWord(ColumnParameters.Advection, "local");
        if (hasSurface && !Source.IsInFile(Profile))
            given.SetWord(Profile, MixingLength.Sea.ToString());
        double coriolisOfRossby = given[GradientWind] / (given[Rotation.Rossby] * given[Radius]);
        given.Problem ??= Rotation.Resolve(given, coriolisOfRossby);
        given.Problem ??= CheckAdvection(given.Word(ColumnParameters.Advection));
        if (given.Problem is not null)
            return null;

        var profile = hasSurface ? Surfaces.Of(given[Surface]) : ProfileOf(given);
        if (profile is null)
            return null;
        return new()
        {
            GradientWind = given[GradientWind],
            Radius = given[Radius],
            Coriolis = given[Rotation.Coriolis],
            Decay = given[Decay],
            Viscosity = hasSurface ? Viscosity.Default : given[Viscosity],
            Shear = given[Shear],
            Drag = hasSurface || double.IsNaN(given[Drag]) ? null : given[Drag],
            ViscosityProfile = profile,
            Advection = given.Word(ColumnParameters.Advection) == "local" ? Model.Advection.Local : Model.Advection.Gradient,
        };
    }

    public void Dispose() => Source.Dispose();

    private static string? CheckAdvection(string? word) =>
        word is "gradient" or "local" ? null : $"advection is '{TextFormat.Excerpt(word ?? "")}'; it must be gradient or local";

    private static QuarticViscosity? QuarticOf(Case given)
    {
        given.Problem = QuarticViscosity.Violation(given[Roughness], given[Depth], given[FrictionVelocity]);
        return given.Problem is null ? new(given[Roughness], given[Depth], given[FrictionVelocity]) : null;
    }

    private bool MayBe(string profile) =>
        Source.IsInFile(Profile) || Source.Sweep.Words(Profile).DefaultIfEmpty("constant").Contains(profile);

    private bool IsUsed(Parameter parameter)
    {
        bool yieldsToSurface = parameter.AppliesTo is not null || (parameter == ColumnParameters.Advection && !givesAdvection);
        if (AllHaveSurface && yieldsToSurface)
            return false;
        return MayBe("quartic") || !OfQuartic.Contains(parameter);
    }

    private ViscosityProfile? ProfileOf(Case given)
    {
        string? name = given.Word(Profile);
        if (name == "constant")
            return ViscosityProfile.Constant;
        if (name == "quartic")
            return QuarticOf(given);
        if (string.IsNullOrEmpty(name))
        {
            given.Problem = "k_profile is empty; give constant, quartic or a CSV file";
            return null;
        }

        var (table, problem) = Tables.Get(name);
        given.Problem = problem;
        return table;
    }

    private void CheckWords()
    {
        foreach (string word in Source.Sweep.Words(ColumnParameters.Advection))
        {
            if (CheckAdvection(word) is { } problem)
                throw new UsageException($"{ColumnParameters.Advection.Flag}: {problem}");
        }

        foreach (string name in Source.Sweep.Words(Profile))
        {
            if (!Profile.Words.Contains(name) && Tables.Get(name).Problem is { } problem)
                throw new UsageException($"{Profile.Flag}: {problem}");
        }
    }

    private void CheckEffectsOverSurface(ColumnVerb verb, Terminal terminal)
    {
        var unused = Array.FindAll(All, parameter => parameter.AppliesTo is not null);
        terminal.WarnIfGiven(Surfaces.SetsItsOwn, Array.ConvertAll(unused, parameter => verb.Given(parameter.Flag)));
        if (Array.FindAll(unused, Source.IsInFile) is [_, ..] inFile)
            terminal.Note($"{TextFormat.List(inFile.Select(parameter => parameter.Header))}: not used {Surfaces.SetsItsOwn}");
    }

    private void CheckEffects(ColumnVerb verb, Terminal terminal)
    {
        if (!MayBe("quartic"))
            CheckEffectsWithoutQuartic(terminal);
        if (!MayBe("constant") && !Source.Gives(Surface))
        {
            terminal.WarnIfGiven(
                "under a K profile, which has a top of its own: 0.9 --k-depth, or a table's last height",
                verb.Top
            );
        }
        if (Source.Sweep.Extremes(Roughness) is [0, 0] && Source.Sweep.Words(Profile) is ["quartic"])
            terminal.WarnIfGiven("with --z0 0, where K vanishes at the ground", verb.Drag);
    }

    private void CheckEffectsWithoutQuartic(Terminal terminal)
    {
        if (Array.Find(OfQuartic, Source.Sweep.Given.Contains) is { } typed)
        {
            throw new UsageException(
                $"{typed.Flag} belongs to the quartic profile, and would have no effect; add --k-profile quartic"
                    + (typed == Roughness ? ", or give the roughness of real ground with --surface, as in --surface 0.1" : "")
            );
        }

        // A result file has these headers, with nothing under them.
        bool HasNumbers(Parameter parameter) =>
            Source.IsInFile(parameter) && Source.Table!.SampleNumbers(Source.Table.CellOf(parameter)).Length > 0;
        if (Array.Find(OfQuartic, HasNumbers) is { } inFile)
        {
            terminal.Warn(
                $"{inFile.Header} has no effect without --k-profile quartic; "
                    + "for real winds over a roughness length, name the column surface_z0_m"
            );
        }
    }
}
