namespace Hbl.Cli;

/// <summary>How a verb writes its results. A case that could not be made into a column has a null result.</summary>
internal interface IReport<TResult>
    where TResult : class
{
    /// <summary>The fields of the summary.</summary>
    IReadOnlyList<Field> Fields { get; }

    /// <summary>Null for a verb without profiles.</summary>
    ProfileRows? Profiles => null;

    /// <summary>What to tell the user if the run will take over a minute.</summary>
    string? AdviceForLongRun => null;

    void Write(RowWriter rows, Case given, TResult? result);

    void WriteProfile(RowWriter rows, Case given, TResult result, Tally tally) { }

    void Count(Tally tally, Case given, TResult result);

    /// <summary>The verb's picture of an even sample of its results.</summary>
    Figure Draw(IReadOnlyList<(Case Given, TResult Result)> results);
}
