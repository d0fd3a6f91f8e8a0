using static Hbl.Storms.Tests.Samples;

namespace Hbl.Storms.Tests;

public class StormCatalogTests
{
    private int stormsMade;

    [Fact]
    public void EachBasinsFilesFollowOneAnotherInWhateverOrderTheyCome()
    {
        var catalog = Of(RecordYears.Total(8), Storm(3, 0, 1, 2, 3), Storm(4, 0, 1, 3), Storm(4, 0, 2, 3), Storm(3, 1, 2));
        Assert.Equal([0, 1, 2, 3, 0, 1, 3, 4, 6, 7, 5, 6], Years(catalog));
        Assert.Empty(catalog.Warnings);
    }

    [Fact]
    public void BasinsInOneFilePassSideBySide() =>
        Assert.Equal([0, 1, 0, 1], Years(Of(RecordYears.Between(0, 1), Storm(3, 0, 1) + Storm(4, 0, 1))));

    [Fact]
    public void FilesWhoseYearsGoOnAreNotMovedThoughTheyComeOutOfOrder() =>
        Assert.Equal([4, 5, 0, 1, 2, 3], Years(Of(RecordYears.Between(0, 5), Storm(1, 4, 5), Storm(1, 0, 1), Storm(1, 2, 3))));

    [Fact]
    public void AFilesCalmLastYearsAreNotGivenToTheNext()
    {
        int[] first = [.. Enumerable.Range(0, 49).Select(index => 2 * index)];
        var catalog = Of(RecordYears.Between(0, 99), Storm(1, first), Storm(1, first));
        Assert.Equal(first, Years(catalog));
        Assert.EndsWith("it leaves out 49 that began outside those years", catalog.Summary);
    }

    [Fact]
    public void SparseFilesThatDoNotOverlapStartAgainIfTheRecordHasRoom() =>
        Assert.Equal([55, 93, 115, 141], Years(Of(RecordYears.Total(200), Storm(1, 55, 93), Storm(1, 15, 41))));

    [Fact]
    public void AFileOutOfOrderKeepsItsYears()
    {
        int[] shuffled = [.. Enumerable.Range(0, 100).Select(index => 37 * index % 100)];
        Assert.Equal(shuffled, Years(Of(RecordYears.Between(0, 99), Storm(1, shuffled))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AFileThatIsGivenTwiceAddsNeitherStormsNorYears(bool isJoined)
    {
        string file = Storm(1, 0, 1, 2, 3);
        var catalog = Of(RecordYears.Total(4), isJoined ? [file + file] : [file, file]);
        Assert.Equal([0, 1, 2, 3], Years(catalog));
        Assert.Matches("listed again|counts once", Assert.Single(catalog.Warnings));
    }

    [Fact]
    public void ABasinWithFewerYearsThanTheOthersGetsAWarning()
    {
        int[] years = [.. Enumerable.Range(0, 20)];
        var catalog = Of(RecordYears.Total(40), Storm(3, years), Storm(3, years), Storm(4, years));
        Assert.Contains("basin SP fall only in 0 to 19", Assert.Single(catalog.Warnings));
    }

    [Fact]
    public void OneStormInThreeAgenciesFormatsCountsOnce()
    {
        string ibtracs = Ibtracs.Replace("BASIN", "USA_ATCF_ID").Replace(",NA,", ",CP032031,").Replace(",100,20,", ",105,20,");
        var catalog = Of(RecordYears.Total(1), ibtracs, Hurdat2.Replace(" 110, -999", " 115, -999"), Atcf);
        Assert.Equal("2031257N20181", Assert.Single(catalog.Storms).Track.Id);
    }

    [Fact]
    public void AUsableListingIsPreferredToAnEarlierOneWithoutWinds()
    {
        var catalog = Of(RecordYears.Total(1), "CP, 03, 2031091400,   , BEST,   0, 200N, 1795W, -999,\n", Hurdat2);
        Assert.Equal(3, Assert.Single(catalog.Storms).Track.Fixes.Count);
    }

    [Fact]
    public void TablesAndDisturbancesMayUseAnIdentifierAgain()
    {
        const string Invest = "AL, 90, 2031{0}00,   , BEST,   0, 200N, 600W, 30,\n";
        Assert.Equal(2, Of(RecordYears.Total(1), Invest.Replace("{0}", "0901"), Invest.Replace("{0}", "0920")).Count);
        Assert.Equal(2, Of(RecordYears.Total(1), Table("storm", ("1", 2031)), Table("storm", ("1", 2031))).Count);
    }

    [Fact]
    public void MembersInSeveralFilesEachAddTheirYearsOnce()
    {
        var catalog = Of(
            RecordYears.Between(2001, 2002),
            Table("storm,member", ("A,1", 2001), ("A,2", 2001)),
            Table("storm,member", ("B,1", 2002), ("B,2", 2002), ("B,3", 2002))
        );
        Assert.Equal(6, catalog.Years);
        Assert.Equal(5, Years(catalog).Select(year => year % 6).Distinct().Count());
    }

    [Fact]
    public void RunsThatShareNoYearAddNone() =>
        Assert.Equal(4, Of(RecordYears.Between(1, 4), Table("storm,run", ("A,1", 1), ("B,1", 2), ("A,2", 3), ("B,2", 4))).Years);

    [Fact]
    public void TablesOfAModelsYearsFollowOneAnotherOnlyWithinABasin()
    {
        string File(string basin) => Table("storm,basin", ($"A,{basin}", 1), ($"B,{basin}", 2));
        Assert.Equal([1, 2, 3, 4], Years(Of(RecordYears.Total(4), File("SI"), File("SI"))));
        Assert.Equal([1, 2, 1, 2], Years(Of(RecordYears.Total(2), File("SI"), File("SP"))));
    }

    [Fact]
    public void ASolverTakesACatalogInPartsAndRefusesAnother()
    {
        var catalog = Of(RecordYears.Total(8), Storm(1, 0, 1, 2, 3), Storm(1, 0, 1, 2, 3));
        using var solver = new StormSolver(new() { Where = new() { Device = "cpu" } });
        Site[] sites = [new(20, -60.3)];
        var record = new HazardRecord(
            sites,
            solver.Options,
            new()
            {
                Years = catalog.Years,
                Periods = [2],
                Pool = 0,
            }
        );
        List<int> solved = [];
        solver.Hazard(
            catalog,
            record,
            new() { Takes = number => number % 2 == 0, Solved = (storm, _) => solved.Add(storm.Number) }
        );
        Assert.Equal([6, 4, 2, 0], solved);
        solver.Hazard(catalog, record);
        Assert.Equal(8, record.Storms);
        var peaks = catalog.Storms.Select(storm => solver.Peaks(storm.Track, sites).Winds[0].Speed).OrderDescending();
        Assert.Equal(peaks.ElementAt(3), record.At(0, 0)[0].Speed, 1e-9);

        Assert.Throws<ArgumentException>(() => solver.Hazard(Of(RecordYears.Total(8), Storm(1, 5)), record));
        Assert.Throws<ArgumentException>(() => solver.Hazard(Of(RecordYears.Total(9), Storm(1, 5)), record));
    }

    [Fact]
    public void ASourceThatChangesBetweenPassesIsAnError()
    {
        // It is too long to be held in memory.
        Track[] tracks = [.. Enumerable.Range(0, 20_000).Select(index => TrackOf(Fixes) with { Id = $"{index}" })];
        var catalog = new StormCatalog([new("tracks", () => tracks)], new());
        Assert.Equal(tracks.Length, catalog.Storms.Count());
        tracks = tracks[..^1];
        Assert.Throws<InvalidDataException>(() => catalog.Storms.Count());
    }

    private static StormCatalog Of(RecordYears years, params string[] files) =>
        new(files.Select((text, index) => new TrackSource($"file {index}", () => Read(text))), new() { Years = years });

    private static int[] Years(StormCatalog catalog) => [.. catalog.Storms.Select(storm => storm.Year)];

    /// <summary>A file of STORM, with a storm in each year. Each storm is a little stronger than the last.</summary>
    private string Storm(int basin, params int[] years) =>
        string.Concat(
            years.Select(year => Invariant($"{year},9,0,0,{basin},20,300,950,{30 + 0.25 * stormsMade++},30,1,0,100\n"))
        );

    private string Table(string header, params (string Keys, int Year)[] storms) =>
        $"{header},time,lat,lon,vmax_ms\n"
        + string.Concat(
            storms.Select(storm => Invariant($"{storm.Keys},{storm.Year:0000}-09-01T00:00,20,-60,{30 + stormsMade++}\n"))
        );
}
