using Hbl.Cli.Cases;
using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Cli.Winds;
using Hbl.Model;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;
using static Hbl.Cli.Verbs.Vortices.VortexParameters;

namespace Hbl.Cli.Verbs.Vortices;

/// <summary>A run's vortices.</summary>
internal sealed class VortexCases : ICases<Vortex>, IDisposable
{
    private readonly GradientTables tables;

    /// <param name="verb">Has what was typed.</param>
    /// <param name="file">The file of vortices, if any. This takes it over.</param>
    /// <param name="reserved">More columns of the result.</param>
    /// <param name="terminal">Takes the notes and warnings.</param>
    public VortexCases(VortexVerb verb, InputFile? file, Field[] reserved, Terminal terminal)
    {
        Source = new(All, verb, file, null, terminal);
        try
        {
            tables = new(Source.FolderFor(Table), terminal);
            Fields = new(Source, VortexJob.Number, VortexJob.Results, reserved);
            foreach (string name in Source.Sweep.Words(Table))
            {
                if (tables.Get(name).Problem is { } problem)
                    throw new UsageException($"{Table.Flag}: {problem}");
            }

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

    public RunInput Input => Source.Describe("vortex", Table, tables);

    public Vortex? Assemble(Case given)
    {
        GradientProfile? profile = null;
        given.Problem ??= Rotation.Resolve(given, double.NaN);
        if (given.Problem is null && given.Word(Table) is [_, ..] name)
            (profile, given.Problem) = tables.Get(name);
        if (given.Problem is not null)
            return null;

        bool constant = double.IsNaN(given[Surface]) && !double.IsNaN(given[Viscosity]);
        if (!constant && double.IsNaN(given[Surface]))
            given[Surface] = Surfaces.Sea;
        return new()
        {
            PeakWind = profile?.PeakWind ?? given[PeakWind],
            PeakRadius = profile?.PeakRadius ?? given[PeakRadius],
            Decay = given[Decay],
            Profile = profile,
            Coriolis = given[Rotation.Coriolis],
            Surface = Surfaces.Of(given[Surface]) ?? MixingLength.Sea,
            Viscosity = constant ? given[Viscosity] : null,
            Drag = given[Drag],
        };
    }

    public void Dispose() => Source.Dispose();

    private void CheckEffects(VortexVerb verb, Terminal terminal)
    {
        if (Source.Sweep.Given.Contains(Table))
        {
            terminal.WarnIfGiven(
                "with --gradient-profile, which gives the whole gradient wind",
                verb.PeakWind,
                verb.PeakRadius,
                verb.Decay
            );
        }
        if (Source.Sweep.AlwaysGives(Surface))
        {
            terminal.WarnIfGiven(Surfaces.SetsItsOwn, verb.Viscosity, verb.Drag);
        }
        else if (!Source.Gives(Viscosity) && Source.Gives(Drag))
        {
            terminal.Warn(
                "the drag has no effect without a constant viscosity, since the mixing length sets its own; give -K too"
            );
        }
    }

    /// <summary>Whether a parameter's default may come into use.</summary>
    private bool IsUsed(Parameter parameter)
    {
        if (parameter == Viscosity)
            return false;
        if (parameter == Drag)
            return Source.Gives(Viscosity);
        if (parameter == Surface)
            return !Source.Gives(Viscosity);
        return parameter.AppliesTo is null || !Source.Sweep.Given.Contains(Table);
    }

    private sealed class GradientTables(string? folder, Terminal terminal) : SideTables<GradientProfile>(folder, terminal)
    {
        protected override string Kind => "a gradient profile";

        protected override int MaxRows => GradientProfile.MostRows;

        protected override Quantity Position => ColumnParameters.Radius;

        protected override Quantity Value => ColumnParameters.GradientWind;

        protected override string NoSuchFile(string path) =>
            $"the gradient profile is '{path}', and there is no such file; give a CSV file of radius_m,gradient_wind_ms";

        protected override string? CheckRow(double position, double value, double? before) =>
            GradientProfile.CheckRow(position, value, before);

        protected override GradientProfile Make(double[] positions, double[] values) => new(positions, values);
    }
}
