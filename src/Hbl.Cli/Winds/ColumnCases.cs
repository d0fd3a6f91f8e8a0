using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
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

    /// <param name="arguments">What was typed.</param>
    /// <param name="file">The column file, if any. This takes it over.</param>
    /// <param name="terminal">Takes the notes and warnings.</param>
    /// <param name="ignored">A parameter that the verb varies itself.</param>
    /// <param name="reserved">Columns of the result, besides the usual ones.</param>
    public ColumnCases(
        Arguments arguments,
        InputFile? file,
        Terminal terminal,
        Parameter? ignored = null,
        Field[]? reserved = null
    )
    {
        Source = new(All, arguments, file, ignored, terminal);
        try
        {
            Tables = new(Source.FolderFor(Profile), terminal);
            Fields = new(Source, ResultFields.Column, ResultFields.All, reserved ?? []);
            givesAdvection = Source.Gives(ColumnParameters.Advection);
            CheckWords();
            CheckEffects(arguments, terminal);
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
            bool mixed = Source.Varies(Surface) && !AllHaveSurface;
            return new()
            {
                Drag = Source.Varies(Drag) || mixed ? null : flags.Drag,
                Shear = Source.Varies(Shear) ? 0 : flags.Shear,
                ViscosityProfile =
                    AllHaveSurface ? MixingLength.Sea
                    : Source.Varies(Profile) || mixed ? ViscosityProfile.Constant
                    : flags.ViscosityProfile,
            };
        }
    }

    /// <summary>Whether the flags give every column a surface.</summary>
    public bool AllHaveSurface => Source.Sweep.Extremes(Surface) is [_, ..] surfaces && !Array.Exists(surfaces, double.IsNaN);

    public static ColumnCases Open(
        Arguments arguments,
        RunRequest request,
        Terminal terminal,
        CancellationToken cancellation,
        Parameter? ignored = null,
        Field[]? reserved = null
    ) => new(arguments, CaseSource.OpenOperand(All, arguments, request, terminal, cancellation), terminal, ignored, reserved);

    public Column? Assemble(Case given)
    {
        bool hasSurface = !double.IsNaN(given[Surface]);
        if (hasSurface && !(givesAdvection && given.Word(ColumnParameters.Advection) != ""))
            given.SetWord(ColumnParameters.Advection, "local");
        if (hasSurface && !Source.IsInFile(Profile))
            given.SetWord(Profile, MixingLength.Sea.ToString());
        given.Problem ??= Rotation.Resolve(given, given[GradientWind] / (given[Rotation.Rossby] * given[Radius]))
            ?? CheckAdvection(given.Word(ColumnParameters.Advection));
        if (given.Problem is not null || (hasSurface ? Surfaces.Of(given[Surface]) : ProfileOf(given)) is not { } profile)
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
        word is "gradient" or "local" ? null : $"advection is '{Wording.Excerpt(word ?? "")}'; it must be gradient or local";

    private bool MayBe(string profile) =>
        Source.IsInFile(Profile)
        || (Source.Sweep.Words(Profile) is [_, ..] words ? words.Contains(profile) : profile == "constant");

    private bool IsUsed(Parameter parameter) =>
        !(AllHaveSurface && (parameter.AppliesTo is not null || (parameter == ColumnParameters.Advection && !givesAdvection)))
        && (MayBe("quartic") || !OfQuartic.Contains(parameter));

    private ViscosityProfile? ProfileOf(Case given)
    {
        (ViscosityProfile? profile, given.Problem) = given.Word(Profile) switch
        {
            "constant" => (ViscosityProfile.Constant, null),
            "quartic" when QuarticViscosity.Violation(given[Roughness], given[Depth], given[FrictionVelocity]) is { } violation =>
                (null, violation),
            "quartic" => (new QuarticViscosity(given[Roughness], given[Depth], given[FrictionVelocity]), null),
            null or "" => (null, "k_profile is empty; give constant, quartic or a CSV file"),
            var name => ((ViscosityProfile?, string?))Tables.Get(name),
        };
        return profile;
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

    private void CheckEffects(Arguments arguments, Terminal terminal)
    {
        if (AllHaveSurface)
        {
            const string Reason = "with --surface, since the mixing length sets its own viscosity and drag";
            Parameter[] unused = Array.FindAll(All, parameter => parameter.AppliesTo is not null);
            arguments.WarnIfGiven(terminal, Reason, Array.ConvertAll(unused, parameter => parameter.Flag));
            if (Array.FindAll(unused, Source.IsInFile) is [_, ..] headers)
                terminal.Note($"{Wording.List(headers.Select(parameter => parameter.Header))}: not used {Reason}");
            return;
        }

        if (!MayBe("quartic") && Array.Find(OfQuartic, Source.Sweep.Given.Contains) is { } flag)
        {
            throw new UsageException(
                $"{flag.Flag} belongs to the quartic profile, and would have no effect; add --k-profile quartic"
            );
        }

        // A result file has these headers, with nothing under them.
        if (
            !MayBe("quartic")
            && Source.Table is { } file
            && Array.Find(OfQuartic, parameter =>
                Source.IsInFile(parameter) && file.SampleNumbers(Array.IndexOf(file.Quantities, parameter)).Length > 0
            )
                is { } header
        )
        {
            terminal.Warn(
                $"{header.Header} has no effect without --k-profile quartic; for real winds over a roughness length, name the column surface_z0_m"
            );
        }

        if (!MayBe("constant") && !Source.Gives(Surface))
        {
            arguments.WarnIfGiven(
                terminal,
                "under a K profile, which has a top of its own: 0.9 --k-depth, or a table's last height",
                SolverFlags.Top
            );
        }

        if (Source.Sweep.Extremes(Roughness) is [0, 0] && Source.Sweep.Words(Profile) is ["quartic"])
            arguments.WarnIfGiven(terminal, "with --z0 0, where K vanishes at the ground", Drag.Flag);
    }
}
