using System.Text;
using Hbl.Storms.Hazards;

namespace Hbl.Storms;

/// <summary>
/// The greatest peaks that a record of storms has brought to some sites or to a map, from which it gives the wind of a return
/// period. A <see cref="StormSolver"/> adds the storms, in any order and on any threads. Its memory does not grow with them.
/// </summary>
public sealed class HazardRecord
{
    private readonly RecordPlan plan;
    private readonly PeakStoreLayout layout;
    private readonly StormYears storms;
    private readonly Lazy<BootstrapSamples> samples;
    private readonly Lock changing = new();
    private int numbersTaken;

    /// <summary>Peaks that release 1.2.0 alone found give its own answer, which has an upper bound beyond the record.</summary>
    private bool keepsOldIntervals;

    /// <summary>Makes a record of no storms at some sites, which are its places.</summary>
    /// <param name="sites">The sites.</param>
    /// <param name="winds">The solver's options, of which the heights, the averaging and the range count.</param>
    /// <param name="options">The record's length, the periods and the pool.</param>
    /// <exception cref="ArgumentException">A site or an option is out of range, or the job is too large.</exception>
    public HazardRecord(IReadOnlyList<Site> sites, StormOptions winds, HazardOptions options)
        : this(new RecordPlan([.. sites], null, winds, options)) { }

    /// <summary>Makes a record of no storms on a map, whose places are its points by latitude and then longitude.</summary>
    /// <param name="grid">Gives the points and the surface. Its speeds are not used.</param>
    /// <param name="winds">The solver's options, of which the heights, the averaging and the range count.</param>
    /// <param name="options">The record's length, the periods and the pool.</param>
    /// <exception cref="ArgumentException">An option is out of range, or the job is too large.</exception>
    public HazardRecord(PeakMap grid, StormOptions winds, HazardOptions options)
        : this(new RecordPlan(null, grid ?? throw new ArgumentNullException(nameof(grid)), winds, options)) { }

    private HazardRecord(RecordPlan plan)
    {
        plan.Winds.ThrowIfInvalid();
        if (plan.Options.Violation() is { } violation)
            throw new ArgumentException(violation);
        this.plan = plan;
        layout = plan.Grid is { } grid
            ? new(grid, plan.Options, plan.Winds)
            : new(Site.Checked(plan.Sites), plan.Options, plan.Winds);
        storms = new(plan.Options.Years);
        samples = new(() => new(plan.Options.Years));
    }

    /// <summary>Its sites; null for a map.</summary>
    public IReadOnlyList<Site>? Sites => plan.Sites;

    /// <summary>Its map's points; null for sites.</summary>
    public PeakMap? Grid => plan.Grid;

    /// <summary>The heights, the averaging and the range of its winds.</summary>
    public StormOptions Winds => plan.Winds;

    /// <summary>The options that it was made with.</summary>
    public HazardOptions Options => plan.Options;

    /// <summary>How many storms it has been given.</summary>
    public int Storms => storms.Count;

    /// <summary>How many of them could not be read or solved. Each may lower every wind.</summary>
    public int LostStorms => storms.FailedCount;

    internal List<PeakStore> PeakStores => layout.PeakStores;

    internal List<PeakStoreGroup> Groups => layout.Groups;

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are no record.</exception>
    public static HazardRecord Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        int version = RecordBytes.ReadVersion(reader);
        var record = new HazardRecord(RecordBytes.ReadPlan(reader, version)) { keepsOldIntervals = version == 1 };
        record.AddStorms(reader, version);
        return record;
    }

    /// <summary>The winds of its periods at a place and a height, each numbered from 0. Add no storm meanwhile.</summary>
    public ReturnWind[] At(int place, int height) => At(place, height, Options.Periods);

    /// <summary>The same for other periods, in years.</summary>
    /// <exception cref="ArgumentException">One is shorter than all of its own, so its peaks were not kept.</exception>
    public ReturnWind[] At(int place, int height, IReadOnlyList<double> periods)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)place, (uint)layout.Places.Length, nameof(place));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)height, (uint)Winds.Heights.Count, nameof(height));
        double shortest = Options.Periods.Min();
        foreach (double period in periods.Where(period => !(period >= shortest)))
            throw new ArgumentException(Invariant($"a period is {period} years; this record serves those from {shortest} up"));

        var (store, own) = layout.Places[place];
        var winds = new Ranking(store, own, height, storms).Winds(periods, samples.Value);
        return keepsOldIntervals ? winds : Array.ConvertAll(winds, OpenBeyondRecord);
    }

    /// <summary>Whether any storm has come within range of a place, or of its pool.</summary>
    public bool IsReached(int place)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)place, (uint)layout.Places.Length, nameof(place));
        var (store, own) = layout.Places[place];
        return store.PoolOf(own).Exists(member => store.PeaksAt(store.CellOf(0, member.Point)) is { Count: > 0 });
    }

    /// <summary>Writes all that it holds, so that it can go on later, or be joined with another.</summary>
    public void Write(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(RecordBytes.Of(plan));
        lock (changing)
            RecordBytes.WriteStorms(writer, storms, PeakStores);
    }

    /// <summary>Adds the storms of a written record, but for those that it holds already.</summary>
    /// <exception cref="InvalidDataException">
    /// That record has other places or options; or one is from release 1.2.0, and has other storms under the same numbers.
    /// </exception>
    public void Join(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        int version = RecordBytes.ReadVersion(reader);
        if (!RecordBytes.Of(RecordBytes.ReadPlan(reader, version)).SequenceEqual(RecordBytes.Of(plan)))
            throw new InvalidDataException("the two records have other places or options; make both in the same way");
        AddStorms(reader, version);
        keepsOldIntervals &= version == 1;
    }

    /// <summary>A number that no storm has.</summary>
    internal int NextNumber()
    {
        lock (changing)
        {
            numbersTaken = Math.Max(numbersTaken, storms.Length) + 1;
            return numbersTaken - 1;
        }
    }

    /// <summary>Whether a number is taken by a storm that is known to be another.</summary>
    internal bool HoldsOther(int number, ulong hash)
    {
        lock (changing)
            return storms[number].Hash is not 0 and var held && held != hash;
    }

    internal void Add(int storm, int year, ulong hash, List<FoundPeak> peaks)
    {
        lock (changing)
        {
            if (!storms.TryAdd(storm, new(storms.FromCalendar(year), hash)))
                return;
            keepsOldIntervals = false;
            foreach (var peak in peaks)
                peak.PeakStore.Add(peak.Cell, new(peak.Speed, storm));
            foreach (var peak in peaks)
                peak.PeakStore.Settle();
        }
    }

    internal void AddFailed(int storm, ulong hash)
    {
        lock (changing)
            storms.TryAdd(storm, new(StormYears.Failed, hash));
    }

    /// <summary>No bootstrap sample has a storm stronger than the record's, so none can bound a longer period's wind.</summary>
    private static ReturnWind OpenBeyondRecord(ReturnWind wind) =>
        wind.Flags.HasFlag(HazardFlags.BeyondRecord) ? wind with { High = double.NaN } : wind;

    private void AddStorms(BinaryReader reader, int version)
    {
        lock (changing)
            RecordBytes.ReadStorms(reader, version, storms, PeakStores);
    }
}
