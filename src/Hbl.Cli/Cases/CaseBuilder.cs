using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Cases;

/// <summary>Turns a row and a combination of flags into a case. It is thread-safe.</summary>
internal sealed class CaseBuilder
{
    private readonly ParameterSweep sweep;
    private readonly DelimitedFile? file;
    private readonly double[] numbers;
    private readonly string?[] words;

    /// <summary>Words first, and last the numbers that only some cases use, since the others decide that.</summary>
    private readonly (Parameter Parameter, int Cell)[] cells;

    /// <summary>The numbers that only some cases use, and that come from flags or defaults.</summary>
    private readonly Parameter[] conditional;

    public CaseBuilder(Parameter[] parameters, ParameterSweep sweep, DelimitedFile? file, Parameter? ignored)
    {
        this.sweep = sweep;
        this.file = file;
        var inFile = Array.FindAll(parameters, parameter => file?.Has(parameter) == true);
        int count = 1 + parameters.Max(parameter => parameter.Slot);
        numbers = new double[count];
        words = new string?[count];
        foreach (var parameter in parameters)
        {
            bool isReplaced = sweep.Given.Concat(inFile).Any(parameter.SetsTheSameAs);
            numbers[parameter.Slot] = isReplaced ? double.NaN : parameter.Default;
            if (parameter.Dimension is null)
                words[parameter.Slot] = sweep.Words(parameter).Concat(parameter.Words).FirstOrDefault();
        }

        var read = inFile.Where(parameter => parameter != ignored).OrderBy(Turn);
        cells = [.. read.Select(parameter => (parameter, file!.CellOf(parameter)))];
        conditional = Array.FindAll(parameters, parameter =>
            parameter is { AppliesTo: not null, Dimension: not null } && !inFile.Contains(parameter)
        );
    }

    public Case Build(long number, FileRow row)
    {
        var built = new Case(number, row, [.. numbers], words);
        sweep.Apply((number - 1) % sweep.Count, built);
        if (file is not null)
            ReadCells(file, built);
        foreach (var parameter in conditional)
        {
            if (!parameter.AppliesTo!(built))
                built[parameter] = double.NaN;
        }

        return built;
    }

    private static int Turn(Parameter parameter) =>
        parameter switch
        {
            { Dimension: null } => 0,
            { AppliesTo: null } => 1,
            _ => 2,
        };

    /// <summary>Whether an empty cell means that the case has none, and not that a value is missing.</summary>
    private static bool MeansNone(Parameter parameter, string text) =>
        string.IsNullOrWhiteSpace(text) && (parameter.Sets is not null || parameter.WordValues.Length > 0);

    /// <summary>Reads every cell that can be read, and keeps the first problem.</summary>
    private void ReadCells(DelimitedFile source, Case built)
    {
        string? misfit = source.Misfit(built.Row);
        built.Problem = misfit;
        foreach (var (parameter, cell) in cells)
        {
            string text = misfit is null ? built.Row.Cells[cell] : "";
            built[parameter] = double.NaN;
            if (parameter.Dimension is null)
                built.SetWord(parameter, parameter.CanonicalForm(text));
            else if (parameter.ValueOf(text) is { } worded)
                built[parameter] = worded;
            else if (misfit is null && !MeansNone(parameter, text))
                ReadNumber(source, built, parameter, cell);
        }
    }

    private static void ReadNumber(DelimitedFile source, Case built, Parameter parameter, int cell)
    {
        var reading = source.Read(built.Row, cell);
        bool used = parameter.AppliesTo?.Invoke(built) ?? true;
        built[parameter] = reading.Value;

        // A cell that is not used is the user's own data; and an empty one in place of an unreadable one might mean "none".
        if (reading.Problem is not null && (!used || parameter.WordValues.Length > 0))
            built.SetWord(parameter, built.Row.Cells[cell]);
        if (!used)
            return;
        if (reading.Problem is not null && parameter.Choices is { } choices)
            built.Problem ??= $"{source.Headers[cell]} is '{TextFormat.Excerpt(built.Row.Cells[cell])}'; {choices}";
        else if ((reading.Problem ?? parameter.Check(reading.Value)) is { } problem)
            built.Problem ??= problem;
        else if (parameter.IsAtypical(reading.Value))
            built.Suspect ??= parameter;
    }
}
