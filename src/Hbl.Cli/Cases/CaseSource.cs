using Hbl.Cli.Flags;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>A run's cases: each row of its file, if it has one, with each combination of its flags.</summary>
internal sealed class CaseSource : IDisposable
{
    private const double MaxRows = 1e12;

    private readonly InputFile? input;
    private readonly Parameter[] inFile;
    private readonly CaseBuilder builder;

    /// <param name="parameters">What a case has.</param>
    /// <param name="verb">Has what was typed for them.</param>
    /// <param name="input">The file, if any. This takes it over.</param>
    /// <param name="ignored">A parameter that the verb varies itself.</param>
    /// <param name="terminal">Takes the warnings about the flags.</param>
    public CaseSource(Parameter[] parameters, Verb verb, InputFile? input, Parameter? ignored, Terminal terminal)
    {
        Parameters = parameters;
        Ignored = ignored;
        this.input = input;
        inFile = Array.FindAll(parameters, parameter => input?.Table.Has(parameter) == true);
        try
        {
            Parameter[] typed = Array.FindAll(parameters, parameter =>
                parameter != ignored && verb.Given(parameter.Flag) is not null
            );
            foreach (var parameter in typed.Where(FileGives))
                terminal.Warn($"{parameter.Flag} is not used, because {Table?.Name} gives that parameter");
            Sweep = new(typed.Where(parameter => !FileGives(parameter)), verb, terminal);
            builder = new(parameters, Sweep, Table, ignored);
            if (MaxCases > MaxRows)
            {
                throw new UsageException(
                    $"the file and the flags make about {MaxCases:G3} rows, over the limit of 1e12; use fewer values"
                );
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Parameter[] Parameters { get; }

    public ParameterSweep Sweep { get; }

    public Parameter? Ignored { get; }

    public DelimitedFile? Table => input?.Table;

    /// <summary>The number of cases, or a little more for a file; null for a long pipe.</summary>
    public double? MaxCases => (input is null ? 1 : input.Lines - 1) * (double)Sweep.Count;

    /// <summary>Each case's row, not yet parsed. They can be read once.</summary>
    public IEnumerable<FileRow> Rows
    {
        get
        {
            foreach (var row in Table?.Rows ?? [default])
            {
                for (long combination = 0; combination < Sweep.Count; combination++)
                    yield return row;
            }
        }
    }

    /// <summary>A file of cases may give any of the parameters, and needs none in particular.</summary>
    public static Schema SchemaOf(Parameter[] parameters)
    {
        string example = string.Join(',', parameters.Take(3).Select(parameter => parameter.Header));
        return new(parameters, $"it needs a header such as {example} and then rows");
    }

    /// <summary>Opens the file that a verb's operand names, if there is one.</summary>
    public static InputFile? OpenFile(
        string? path,
        Parameter[] parameters,
        RunRequest request,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (path is null && terminal.InputIsRedirected)
            terminal.Note("standard input is not read, since no file was named; to read its rows, give - as the file");
        if (path is null)
            return null;
        bool isUnit = Dimension.Length.Factor(path) is not null || Dimension.Speed.Factor(path) is not null;
        if (isUnit && !Path.Exists(path))
            throw new UsageException($"'{path}' is a stray unit; write a value and its unit without a space, as in 50km");
        var (stream, name) = terminal.OpenOperand(path);
        return new(stream, name, SchemaOf(parameters), request.NeedsWholeInput, cancellation);
    }

    /// <param name="noun">What one case is called.</param>
    /// <param name="naming">The parameter whose words may be files.</param>
    /// <param name="sideFiles">Those files.</param>
    public RunInput Describe(string noun, Parameter naming, SideFiles sideFiles) =>
        new(noun, MaxCases, $"{input?.Checksum} {Sweep}", FilesRead(naming, sideFiles), sideFiles);

    /// <summary>The folder in which to look first for the files that a parameter names.</summary>
    public string? FolderFor(Parameter naming) =>
        IsInFile(naming) && File.Exists(Table?.Name) ? Path.GetDirectoryName(Table.Name) : null;

    public bool IsInFile(Parameter parameter) => Array.IndexOf(inFile, parameter) >= 0;

    public bool Gives(Parameter parameter) => IsInFile(parameter) || Sweep.Given.Contains(parameter);

    /// <summary>Whether a parameter may differ between cases.</summary>
    public bool Varies(Parameter parameter) => IsInFile(parameter) || Sweep.Swept.Contains(parameter);

    public Case Build(long number, FileRow row) => builder.Build(number, row);

    /// <summary>The first case that the flags would make without the file.</summary>
    public Case FromFlags() => new CaseBuilder(Parameters, Sweep, null, Ignored).Build(1, default);

    public void Dispose() => input?.Dispose();

    private IEnumerable<string> FilesRead(Parameter naming, SideFiles sideFiles)
    {
        if (Table is not null)
            yield return Table.Name;
        IEnumerable<string> words = IsInFile(naming) ? input!.Texts(naming, SchemaOf(Parameters)) : Sweep.Words(naming);
        foreach (string name in words.Select(naming.CanonicalForm).Except(naming.Words))
            yield return sideFiles.Locate(name);
    }

    private bool FileGives(Parameter parameter) =>
        Array.Exists(inFile, given => given == parameter || given.SetsTheSameAs(parameter));
}
