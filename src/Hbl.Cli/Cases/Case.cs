using Hbl.Tables.Reading;

namespace Hbl.Cli.Cases;

/// <summary>One problem as the user gave it: a file's row, or none, with one combination of the flags' values.</summary>
internal sealed class Case(long number, FileRow row, double[] numbers, string?[] sharedWords)
{
    private string?[] words = sharedWords;
    private bool ownsWords;

    /// <summary>Its number in the whole input, from 1.</summary>
    public long Number => number;

    /// <summary>The default for a case that comes from flags alone.</summary>
    public FileRow Row => row;

    /// <summary>Why it cannot be solved; or null.</summary>
    public string? Problem { get; set; }

    /// <summary>A parameter whose value in the file is suspect, if there is one.</summary>
    public Parameter? Suspect { get; set; }

    /// <summary>A number in SI; NaN if there is none.</summary>
    public ref double this[Parameter parameter] => ref numbers[parameter.Slot];

    /// <summary>A word; or the text of a number that could not be read, and must be written back as it was.</summary>
    public string? Word(Parameter parameter) => words[parameter.Slot];

    public void SetWord(Parameter parameter, string? word)
    {
        if (word == words[parameter.Slot])
            return;
        if (!ownsWords)
            words = [.. words];
        ownsWords = true;
        words[parameter.Slot] = word;
    }

    /// <summary>Why this case is invalid, with its line if it has one: the solver's reason, or else its own problem.</summary>
    public string WhyInvalid(string? reason = null) => (row.Line > 0 ? $"line {row.Line}: " : "") + (reason ?? Problem);
}
