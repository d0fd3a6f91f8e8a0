using Hbl.Cli.Figures;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>What a run needs to know of its input before it starts.</summary>
/// <param name="Noun">What one item is called.</param>
/// <param name="MaxItems">The number of items, or a little more; null if it is not known.</param>
/// <param name="Identity">Text that differs between any two different inputs.</param>
/// <param name="Files">The files that are read. Listing them may take a pass through the input.</param>
/// <param name="SideFiles">The files that items may name.</param>
internal sealed record RunInput(string Noun, double? MaxItems, string Identity, IEnumerable<string> Files, SideFiles SideFiles)
{
    /// <summary>The rows of a file of sites or the like that could not be read. They are no items, but lack an answer.</summary>
    public int SkippedRows { get; init; }

    /// <summary>It rises where a release numbers the same input's items otherwise, so that old work cannot be joined.</summary>
    public int Numbering { get; init; }
}

/// <summary>
/// What a verb gives to a <see cref="TableRun{TItem, TSolved}"/>: its items, how to solve them, and how to write them.
/// </summary>
/// <typeparam name="TItem">An item as it was read.</typeparam>
/// <typeparam name="TSolved">An item with its answer.</typeparam>
internal abstract class Job<TItem, TSolved>
{
    public abstract RunInput Input { get; }

    public abstract ResultShape Shape { get; }

    /// <summary>They can be read once.</summary>
    public abstract IEnumerable<TItem> Items { get; }

    public abstract int BatchSize { get; }

    /// <summary>How many batches run at once.</summary>
    public abstract int Concurrency { get; }

    /// <summary>The maximum number of items in a picture. They are an even sample.</summary>
    public virtual int MaxPlotted => 2000;

    /// <summary>Whether its picture depends on every item, so that a resumed run must solve the earlier ones again.</summary>
    public virtual bool DrawsFromEveryItem => false;

    /// <summary>Whether a run of no items has failed, as a check has.</summary>
    public virtual bool NeedsAnItem => false;

    /// <summary>What to tell the user if the run will take over a minute.</summary>
    public virtual string? AdviceForLongRun => null;

    /// <summary>What had to be assumed about the input, once it has been read.</summary>
    public virtual IEnumerable<string> Assumptions => [];

    /// <summary>Whether the picture shows an item, by its number; null to leave that to the even sample.</summary>
    public virtual bool? Plots(long number) => null;

    /// <summary>The characters of text that an item holds.</summary>
    public virtual int TextLength(TItem item) => 0;

    /// <summary>Solves a batch of items, each with its number from 1. It is called on several threads at once.</summary>
    public abstract TSolved[] Solve(List<long> numbers, List<TItem> items, CancellationToken cancellation);

    public abstract void Write(RowWriter rows, TSolved solved);

    public virtual void WriteProfile(RowWriter rows, TSolved solved, Tally tally) { }

    public abstract void Count(Tally tally, TSolved solved);

    public abstract Figure Draw(IReadOnlyList<TSolved> sample);
}
