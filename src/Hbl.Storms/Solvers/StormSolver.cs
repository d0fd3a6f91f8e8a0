using System.Diagnostics.CodeAnalysis;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Storms.Catalogs;
using Hbl.Storms.Fields;
using Hbl.Storms.Hazards;
using Hbl.Storms.Motion;
using Hbl.Storms.Products;

namespace Hbl.Storms;

/// <summary>
/// Turns tracks into winds. A bad storm gives a result that says so, not an exception. It may be used from several threads at
/// once.
/// </summary>
public sealed class StormSolver : IDisposable
{
    /// <summary>About how many vortices a storm needs.</summary>
    private const int VorticesEach = 1000;

    /// <summary>Each iteration of a fit waits for the last, so a launch has only about this many.</summary>
    private const int VorticesAtOnce = 80;

    /// <summary>A coarser grid than a lone vortex's, whose error is still far under that of a track.</summary>
    private const int Rings = 64;
    private const int Levels = 40;

    /// <summary>Ten times a lone vortex's. It spares most rings their second step, and moves a wind by 0.03 % at most.</summary>
    private const double Tolerance = 3e-3;

    private const string FirstParameterDiffers = "The first parameter's type tells the overloads apart.";

    private readonly VortexSolver fitting;
    private readonly VortexSolver winds;

    /// <summary>Opens the device.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="DeviceException">The named device is missing or cannot be used.</exception>
    public StormSolver(StormOptions? options = null)
    {
        Options = options ?? new();
        Options.ThrowIfInvalid();
        var where = Options.Where with
        {
            ExpectedCount = Options.Where.ExpectedCount * VorticesEach,
            MostAtOnce = VorticesAtOnce,
        };
        fitting = new(
            new()
            {
                Where = where,
                Rings = Rings,
                Levels = Levels,
                Tolerance = Tolerance,
                Heights = [HeightSampler.Lowest],
            }
        );
        winds = fitting.With(fitting.Options with { Heights = HeightSampler.SolvedHeights(Options) });
    }

    /// <summary>The options that it was made with.</summary>
    public StormOptions Options { get; }

    /// <summary>The device in use.</summary>
    public DeviceInfo Device => fitting.Device;

    private string NeverWithin => Invariant($"it never comes within {Options.Range / 1000:F0} km");

    /// <summary>The warnings from reading a track, and those that solving it would give.</summary>
    public static IReadOnlyList<TrackDoubt> Review(Track track)
    {
        ArgumentNullException.ThrowIfNull(track);
        return new UsableFixes(track).AllWarnings();
    }

    /// <summary>The wind at each site and height, at the whole multiples of a step when the storm is within range.</summary>
    /// <exception cref="ArgumentException">
    /// There is no site, a site is off the Earth, or the step is not whole minutes.
    /// </exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    public StormResult Series(Track track, IReadOnlyList<Site> sites, TimeSpan step, CancellationToken cancellation = default) =>
        step > TimeSpan.Zero && step.Ticks % TimeSpan.TicksPerMinute == 0
            ? AtSites(track, sites, found => found.Series(step.TotalSeconds), cancellation)
            : throw new ArgumentException(
                Invariant($"the step is {step.TotalSeconds} s; it must be a whole number of minutes, such as 10min or 1h.")
            );

    /// <summary>For each site and height, the wind at the minute when it is strongest.</summary>
    /// <exception cref="ArgumentException">There is no site, or a site is off the Earth.</exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    public StormResult Peaks(Track track, IReadOnlyList<Site> sites, CancellationToken cancellation = default) =>
        AtSites(track, sites, found => found.Peaks(), cancellation);

    /// <summary>
    /// Raises a map to the storm's peak winds, where they are greater than what it holds. One map may take several storms at
    /// once.
    /// </summary>
    /// <exception cref="ArgumentException">The map has another number of heights than the options.</exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    public StormResult Map(Track track, PeakMap map, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(map);
        if (map.HeightCount != Options.Heights.Count)
        {
            throw new ArgumentException(
                Invariant(
                    $"the map has {map.HeightCount} heights, and the options have {Options.Heights.Count}; make them agree."
                )
            );
        }

        return Solve(track, timeline => Raise(map, timeline, cancellation), cancellation);
    }

    /// <summary>Raises a map to the peak winds of a catalog's storms, on all the solver's threads.</summary>
    /// <exception cref="ArgumentException">The map has another number of heights than the options.</exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = FirstParameterDiffers)]
    public void Map(StormCatalog catalog, PeakMap map, CatalogPass? pass = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(map);
        var order = new StrongestFirst(map.Latitudes, map.Longitudes);
        order.Run(catalog.Storms, (storm, token) => Map(storm.Track, map, token), pass, Options.Where.Threads, cancellation);
    }

    /// <summary>
    /// Adds a catalog's storms to a record, on all the solver's threads. A storm that it holds already counts once.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The record was made for other heights, averaging, range or years, or holds the storms of another catalog.
    /// </exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = FirstParameterDiffers)]
    public void Hazard(
        StormCatalog catalog,
        HazardRecord record,
        CatalogPass? pass = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(record);
        if (record.Options.Years != catalog.Years)
        {
            throw new ArgumentException(
                Invariant($"the record has {record.Options.Years} years, and the catalog has {catalog.Years}; ")
                    + "give the catalog its years, and make the record with the catalog's Years"
            );
        }

        StormResult Add(CatalogStorm storm, CancellationToken token)
        {
            ulong hash = TrackHash.InRecord(storm.Track, storm.Year, storm.Number);
            return record.HoldsOther(storm.Number, hash)
                ? throw new ArgumentException("the record holds other storms; put all the files into one catalog")
                : AddToRecord(storm, hash, record, token);
        }

        var order = record.Grid is { } grid
            ? new StrongestFirst(grid.Latitudes, grid.Longitudes)
            : new(record.Sites!.Select(site => site.Latitude), [.. record.Sites!.Select(site => site.Longitude)]);
        order.Run(catalog.Storms, Add, pass, Options.Where.Threads, cancellation);
    }

    /// <summary>Adds a storm to a record, in the year of its first fix.</summary>
    /// <exception cref="ArgumentException">The record was made for other heights, averaging or range.</exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    public StormResult Hazard(Track track, HazardRecord record, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(track);
        ArgumentNullException.ThrowIfNull(record);
        int year = track.Year ?? 0;
        return AddToRecord(new(record.NextNumber(), track, year), TrackHash.InRecord(track, year, null), record, cancellation);
    }

    /// <summary>Adds a storm to a record that is made in parts, or whose files each count their years from 0.</summary>
    /// <param name="track">The storm.</param>
    /// <param name="number">Its number in the whole record, from 0. A record takes each number once.</param>
    /// <param name="year">Its year in the whole record. The storms of a year are resampled together.</param>
    /// <param name="record">The record.</param>
    /// <param name="cancellation">Stops the work, and leaves the record without the storm.</param>
    /// <exception cref="ArgumentException">The record was made for other heights, averaging or range.</exception>
    /// <exception cref="DeviceException">The device failed.</exception>
    public StormResult NumberedHazard(
        Track track,
        int number,
        int year,
        HazardRecord record,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(track);
        ArgumentNullException.ThrowIfNull(record);
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        return AddToRecord(new(number, track, year), TrackHash.InRecord(track, year, number), record, cancellation);
    }

    /// <summary>Releases the device.</summary>
    public void Dispose()
    {
        winds.Dispose();
        fitting.Dispose();
    }

    private StormResult AddToRecord(CatalogStorm storm, ulong hash, HazardRecord record, CancellationToken cancellation)
    {
        if (!Options.GivesSameWinds(record.Winds))
            throw new ArgumentException("the record has other heights, averaging or range; make it with this solver's options");

        Outcome Add(Timeline timeline)
        {
            var peaks = new StormPeaks(timeline, new(winds, cancellation), Options, cancellation);
            peaks.Search(record.Groups);
            record.Add(storm.Number, storm.Year, hash, peaks.Found);
            return new([], peaks.IsInRange ? null : $"{NeverWithin} of the places");
        }

        var result = Solve(storm.Track, Add, cancellation);
        if (result.Status is StormStatus.Invalid or StormStatus.NotConverged)
            record.AddFailed(storm.Number, hash);
        return result;
    }

    private StormResult AtSites(
        Track track,
        IReadOnlyList<Site> sites,
        Func<SiteWinds, List<SiteWind>> find,
        CancellationToken cancellation
    )
    {
        Site.Checked(sites);
        Outcome Find(Timeline timeline)
        {
            var atSites = new SiteWinds(timeline, new(winds, cancellation), Options, sites);
            var found = find(atSites);
            return new(found, found.Exists(wind => wind.Time is not null) ? null : atSites.WhyNone());
        }

        return Solve(track, Find, cancellation);
    }

    private Outcome Raise(PeakMap map, Timeline timeline, CancellationToken cancellation)
    {
        var thresholds = new StormScreen(map, Options);
        bool[] needed = new bool[timeline.Times.Length];
        if (thresholds.MarkNeeded(timeline, needed))
        {
            var fields = timeline.Solve(needed, new(winds, cancellation), MixingLength.Sea);
            MapPainter.Raise(map, new StormWinds(timeline, fields).Samples(), Options, cancellation);
        }

        return new(
            [],
            thresholds.IsReached(timeline) ? null : $"{NeverWithin} of the map; check the signs and the order of the bounds"
        );
    }

    private StormResult Solve(Track track, Func<Timeline, Outcome> find, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(track);
        var usable = new UsableFixes(track);
        if (usable.Problem is not null)
            return new(track, StormStatus.Invalid, usable.Problem, []);
        var kinds = usable.Warnings.DistinctBy(warning => warning.Kind).Select(warning => warning.Text);
        string? message = usable.Warnings.Count > 0 ? string.Join("; ", kinds) : null;
        try
        {
            var (found, whyNone) = find(new(new(usable), new(fitting, cancellation)));
            return new(track, whyNone is null ? StormStatus.Solved : StormStatus.OutOfRange, whyNone ?? message, found);
        }
        catch (ArithmeticException failure)
        {
            return new(track, failure is OverflowException ? StormStatus.Invalid : StormStatus.NotConverged, failure.Message, []);
        }
    }

    /// <summary>The winds, and why there are none if the storm was out of range.</summary>
    private sealed record Outcome(List<SiteWind> Winds, string? WhyNone);
}
