namespace Hbl.Cli;

/// <summary>A run's columns: each row of its file, if it has one, with each combination of its flags.</summary>
internal sealed class CaseSource : IDisposable
{
    private readonly InputFile? input;
    private readonly Parameter[] inFile;
    private readonly CaseBuilder builder;

    /// <param name="flags">What was typed for each parameter that has a flag.</param>
    /// <param name="input">The column file, if any. This takes it over.</param>
    /// <param name="ignored">A parameter that the verb varies itself.</param>
    /// <param name="terminal">Takes the notes on what the file lacks and passes through.</param>
    public CaseSource(
        IReadOnlyList<(Parameter Parameter, string Text)> flags,
        InputFile? input,
        Parameter? ignored,
        Terminal terminal
    )
    {
        (this.input, Ignored, inFile) = (input, ignored, [.. input?.Table.Quantities.OfType<Parameter>() ?? []]);
        foreach (var (parameter, _) in flags.Where(flag => FileGives(flag.Parameter)))
            terminal.Note($"{parameter.Flag} is not used, because {input?.Table.Name} gives that parameter");

        Sweep = new(flags.Where(flag => !FileGives(flag.Parameter)));
        Tables = new(
            File.Exists(input?.Table.Name) && inFile.Contains(Parameter.Profile) ? Path.GetDirectoryName(input.Table.Name) : null
        );
        builder = new(Sweep, input?.Table, Tables, ignored);
        CheckProfiles(terminal);
        Fields = new(this, input?.Table);
        if (input is not null)
            NoteHeaders(input.Table.Name, terminal);
        if (MostCases > ValueList.MostValues * 1000.0)
        {
            throw new UsageException(
                $"the file and the flags make about {MostCases:G3} columns, over the limit of 1e12; use fewer values"
            );
        }
    }

    public Sweep Sweep { get; }

    public ViscosityTables Tables { get; }

    public CaseFields Fields { get; }

    public Parameter? Ignored { get; }

    /// <summary>The files that the run reads, as far as is known beforehand.</summary>
    public IEnumerable<string> Files =>
        Sweep.Words(Parameter.Profile).Append(input?.Table.Name).Where(File.Exists).OfType<string>();

    /// <summary>A column with the physics that flags give to every case.</summary>
    public Column Common
    {
        get
        {
            var flags = new CaseBuilder(Sweep, null, Tables, Ignored).Build(1, default).Column ?? new();
            return new()
            {
                Drag = Varies(Parameter.Drag) ? null : flags.Drag,
                Shear = Varies(Parameter.Shear) ? 0 : flags.Shear,
                ViscosityProfile = Varies(Parameter.Profile) ? ViscosityProfile.Constant : flags.ViscosityProfile,
            };
        }
    }

    /// <summary>The number of cases, or a little more for a file; null for a pipe.</summary>
    public double? MostCases => (input is null ? 1 : input.Lines - 1) * (double)Sweep.Count;

    /// <summary>Text that differs between any two different inputs.</summary>
    public string Identity => $"{input?.Checksum} {Sweep}";

    public IEnumerable<string> Assumptions => input?.Table.Assumptions ?? [];

    /// <summary>Each case's number and row, not yet parsed. They can be read once.</summary>
    public IEnumerable<(long Number, FileRow Row)> Pending
    {
        get
        {
            long number = 0;
            foreach (var row in input?.Table.Rows ?? [default])
            {
                for (long combination = 0; combination < Sweep.Count; combination++)
                    yield return (++number, row);
            }
        }
    }

    public bool Gives(Parameter parameter) => inFile.Contains(parameter) || Sweep.Given.Contains(parameter);

    /// <summary>Whether a parameter may differ between cases.</summary>
    public bool Varies(Parameter parameter) => inFile.Contains(parameter) || Sweep.Swept.Contains(parameter);

    public Case Build(long number, FileRow row) => builder.Build(number, row);

    public void Dispose() => input?.Dispose();

    private bool FileGives(Parameter parameter) =>
        parameter.IsRotation ? inFile.Any(given => given.IsRotation) : inFile.Contains(parameter);

    private void CheckProfiles(Terminal terminal)
    {
        string[] profiles = Sweep.Words(Parameter.Profile);
        foreach (string name in profiles.Where(name => name is not ("constant" or "quartic")))
        {
            if (Tables.Get(name).Problem is { } problem)
                throw new UsageException($"{Parameter.Profile.Flag}: {problem}");
        }

        if (profiles.Contains("quartic") || inFile.Contains(Parameter.Profile))
            return;
        if (Sweep.Given.FirstOrDefault(parameter => parameter.IsOfQuartic) is { } flag)
        {
            throw new UsageException(
                $"{flag.Flag} belongs to the quartic profile, and would have no effect; add --k-profile quartic"
            );
        }

        if (inFile.FirstOrDefault(parameter => parameter.IsOfQuartic) is { } column)
            terminal.Note($"{column.Header} has no effect without --k-profile quartic");
    }

    private void NoteHeaders(string name, Terminal terminal)
    {
        bool quartic = Sweep.Words(Parameter.Profile).Contains("quartic") || inFile.Contains(Parameter.Profile);
        bool IsDefault(Parameter parameter) =>
            parameter != Ignored
            && (quartic || !parameter.IsOfQuartic)
            && (
                parameter.IsRotation
                    ? parameter == Parameter.Coriolis && !Parameter.All.Any(other => other.IsRotation && Gives(other))
                    : !Gives(parameter)
            );
        string Describe(Parameter parameter) =>
            $"{parameter.Header}="
            + (
                parameter == Parameter.Profile ? "constant"
                : parameter == Parameter.Advection ? "gradient"
                : parameter == Parameter.Drag ? "none"
                : $"{parameter.Default}"
            );

        if (Parameter.All.Where(IsDefault).Select(Describe).ToArray() is { Length: > 0 } defaults)
            terminal.Note($"not in {name}, so at their defaults: {string.Join(", ", defaults)}");
        if (Fields.PassedThrough.Count > 0)
        {
            terminal.Note(
                $"passed through, not parameters: {string.Join(", ", Fields.PassedThrough.Select(header => DelimitedFile.Excerpt(header)))}"
            );
        }
    }
}
