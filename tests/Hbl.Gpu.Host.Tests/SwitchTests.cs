using Hbl.Gpu.Host.Scans;
using Hbl.Model;
using static Hbl.Gpu.Host.Tests.Samples;

namespace Hbl.Gpu.Host.Tests;

/// <summary>A switch is the plain march's, or says how far from it it may be; and a scan keeps its columns' warnings.</summary>
public class SwitchTests
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("HBL_PLAIN_SWITCHES") ?? "3", null);

    private static readonly SolverOptions Plain = Cpu with { Plain = true, Tolerance = 1e-3, KeepProfiles = false };

    private static readonly Column Stepped = new()
    {
        Drag = 0.002,
        ViscosityProfile = new TabulatedViscosity([0, 20, 25, 3500], [14, 9, 3.4, 3.5]),
    };

    [Fact]
    public void ASwitchUnderAwkwardProfilesIsThePlainMarchsOrGivesItsUncertainty()
    {
        var found = Scan(Cpu, CriticalMethod.March, [Stepped, .. new AwkwardSettings(seed: 1).Take(Count)]);
        var certain = found.FindAll(result => result.Switch is not null && result.Message?.Contains("uncertain") != true);
        Assert.InRange(certain.Count, 0.8 * found.Count, found.Count);
        var sides = certain.SelectMany(result => Around(result.Setting, result.Switch!.Value, FullGridCheck.Tolerance));
        Assert.All(Plain.Solve(sides).Chunk(2), pair =>
            Assert.Equal([ColumnStatus.Physical, ColumnStatus.Flipped], pair.Select(result => result.Status))
        );
    }

    [Fact]
    public void UnderAStepInKTheStatusChangesOnce()
    {
        var sweep = Enumerable.Range(0, 16).Select(step => Stepped with { Decay = 0.4 + 0.01 * step });
        var statuses = Cpu.Solve(sweep).Select(result => result.Status).ToList();
        Assert.Equal([ColumnStatus.Physical, ColumnStatus.Flipped], statuses.Distinct());
        Assert.Equal(statuses.Order(), statuses);
    }

    // A full grid that switches 0.02 higher stands for one that the transient's does not resolve.
    [Theory]
    [InlineData(0.003, false)]
    [InlineData(0.02, true)]
    [InlineData(-0.02, true)]
    public void ASwitchThatTheFullGridMovesSaysByHowMuch(double shift, bool isUncertain)
    {
        static ColumnResult[] Switching(Column[] columns, double at) =>
            Array.ConvertAll(columns, column => new ColumnResult(
                column,
                column.Decay < at ? ColumnStatus.Physical : ColumnStatus.Flipped
            )
            {
                Residual = 0,
            });
        var bracket = new SwitchBracket(new() { ViscosityProfile = new QuarticViscosity() }, resolution: 1e-3);
        SwitchBracket.Narrow([bracket], trials => Switching(trials, 0.6), Precision.Double);
        FullGridCheck.Run([bracket], new(), sides => Switching(sides, 0.6 + shift));
        Assert.Equal(isUncertain, bracket.Note?.Contains("uncertain by up to") == true);
        Assert.InRange(Math.Abs(shift), 0, bracket.Uncertainty ?? FullGridCheck.Tolerance);
    }

    [Fact]
    public void SkippingTrialsUnderAConstantKGivesTheSameBrackets()
    {
        var settings = Random(60, seed: 8).Where(column => column.ViscosityProfile == ViscosityProfile.Constant).ToList();
        using var solver = new ColumnSolver(Cpu with { KeepProfiles = false, StatusOnly = true });
        int marches = 0;
        List<(double?, double?, string?)> Brackets(bool skips)
        {
            var brackets = settings.ConvertAll(setting => new SwitchBracket(setting, resolution: 1e-3) { IsMonotone = skips });
            ColumnResult[] March(Column[] trials)
            {
                marches += skips ? -trials.Length : trials.Length;
                return solver.SolveBatch(trials);
            }

            SwitchBracket.Narrow(brackets, March, Precision.Double);
            return brackets.ConvertAll(bracket => (bracket.Low, bracket.High, bracket.Note));
        }

        Assert.Equal(Brackets(skips: false), Brackets(skips: true));
        Assert.InRange(marches, 3 * settings.Count, int.MaxValue);
    }

    [Fact]
    public void AStatusThatChangesBackIsAnUncertainty()
    {
        static ColumnResult March(Column column) =>
            new(column, column.Decay is < 0.3 or (> 0.5 and < 0.6) ? ColumnStatus.Physical : ColumnStatus.Flipped)
            {
                Residual = 0,
            };
        var bracket = new SwitchBracket(new(), resolution: 1e-3);
        SwitchBracket.Narrow([bracket], trials => trials.Select(March), Precision.Double);
        Assert.Contains("physical again at n = 0.5", bracket.Note);
    }

    [Theory]
    [InlineData(CriticalMethod.Both)]
    [InlineData(CriticalMethod.March)]
    [InlineData(CriticalMethod.Fold)]
    public void ALowTopGetsOneWarning(CriticalMethod method)
    {
        Column shallow = new() { ViscosityProfile = new TabulatedViscosity([0, 800], [50, 50]) };
        var found = Scan(Cpu with { Domain = new() { Top = 2 } }, method, [AtRossby100(0), shallow]);
        Assert.All(found, result => Assert.Equal(2, result.Message!.Split("lies inside the boundary layer").Length));
        Assert.Null(Scan(Cpu, method, [AtRossby100(0)])[0].Message);
    }

    [Fact]
    public void AFoldHasTheWarningAboutTheTopExactlyWhereItsColumnHas()
    {
        foreach (var boundary in Enum.GetValues<TopBoundary>())
        {
            var options = Cpu with
            {
                Domain = new() { Top = 5, TopBoundary = boundary },
            };
            var folds = Scan(options, CriticalMethod.Fold, Random(40, seed: 3)).FindAll(result => result.Fold is not null);
            var columns = (options with { Method = Method.Reference }).Solve(
                folds.Select(result => result.Setting with { Decay = result.Fold!.Value - 1e-5 })
            );
            bool[] expected = [.. columns.Select(result => result.Message?.Contains("the top") == true)];
            Assert.Equal(expected, folds.Select(result => result.Message?.Contains("the top") == true));
            Assert.Equal(2, expected.Distinct().Count());
        }
    }

    [Theory]
    [InlineData(20, 10)]
    [InlineData(200, 100)]
    public void ASwitchAboveItsFoldBlamesTheGrid(int points, double top)
    {
        var options = Cpu with
        {
            Domain = new() { Points = points, Top = top },
        };
        Assert.Matches(
            "above the fold.*levels are too far apart",
            Scan(options, CriticalMethod.Both, [AtRossby100(0)])[0].Message
        );
        Assert.Contains("levels are too far apart", Scan(options, CriticalMethod.March, [AtRossby100(0)])[0].Message);
    }

    [Theory]
    [InlineData(Method.March, false, ColumnStatus.NotConverged)]
    [InlineData(Method.March, true, ColumnStatus.NotConverged)]
    [InlineData(Method.Newton, false, ColumnStatus.NoSolution)]
    public void ALooseToleranceFindsNoPhysicalStatePastTheFold(Method method, bool plain, ColumnStatus status)
    {
        // SciPy puts this fold at 0.496781.
        var options = Cpu with { Method = method, Plain = plain, Tolerance = 3e-3 };
        var results = options.Solve(AtRossby100(0.4967), AtRossby100(0.497));
        Assert.Equal([ColumnStatus.Physical, status], results.Select(result => result.Status));
    }

    [Fact]
    public void AMarchThatEndsAtItsFlipGivesTheStatusOfOneThatGoesOn()
    {
        var columns = Random(60, seed: 4).Select(column => column with { Decay = column.DecayLimit - 0.3 }).ToList();
        var whole = Cpu.Solve(columns).Select(result => result.Status).ToList();
        Assert.Equal(whole, (Cpu with { StatusOnly = true }).Solve(columns).Select(result => result.Status));
        Assert.InRange(whole.Count(status => status == ColumnStatus.Flipped), 10, 55);
    }

    private static Column[] Around(Column setting, double decay, double distance) =>
        [setting with { Decay = decay - distance }, setting with { Decay = decay + distance }];

    private static List<CriticalResult> Scan(SolverOptions options, CriticalMethod method, Column[] settings)
    {
        using var solver = new ColumnSolver(options);
        return [.. new CriticalScan(solver, method).Find(settings)];
    }
}
