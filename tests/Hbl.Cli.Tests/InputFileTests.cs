using System.Text;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Tests;

public class InputFileTests : Workspace
{
    private const string Solve = "solve - --method newton";
    private const string Clean =
        "name,gradient_wind_ms,radius_m,latitude_deg,n\nJosé,46.3,55560,26.7,0.25\nInès,23.15,111120,-14.2,0.125\n";

    public static TheoryData<string> SavedForms =>
        [
            Clean.Replace("\n", "\r\n"),
            Clean.Replace('\n', '\r'),
            Clean.TrimEnd(),
            Clean.Replace(',', '\t'),
            Clean.Replace(",", "   "),
            Clean.Replace(",", " , "),
            Clean.Replace(',', ';'),
            Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace(',', '\t').Replace('.', ','),
            "sep=;\n" + Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace("\n", ",,\n") + ",,,,,,\n",
            Clean.Replace("\n", "\n\n# a comment, with \"a quote\n  \n"),
            "Storms of 2021, by radius\n\n" + Clean,
            "# " + Clean,
            "name,G,R,lat,n\n,kts,nmile,degrees_north,\nJosé,90,30,26.7,0.25\nInès,45,60,-14.2,0.125\n",
            "N,name,LAT,R (nmi),Vg [kt]\n0.25,José,26.7N,30,90\n0.125,Inès,14.2S,60,45\n",
            "name,Gradient Wind,Radius_KM,Latitude (°),Decay\nJosé,90 kt,55.56,26.7°N,2.5D-01\nInès,23.15m/s,111120 "
                + "m,−14.2,1.25d-1\n",
            "\"name\",\"G\",\"R\",\"lat\",\"n\"\n\"José\",\"46,3\",\"55 "
                + "560\",\"26.7\",\"0.25\"\nInès,23.15,\"111,120.0\",-14.2,+.125\n",
        ];

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void EachWayOfSavingGivesTheCleanResult(string text) =>
        Assert.Equal(Hbl(Solve, Clean).Output, Hbl(Solve, text).Succeeded().Output);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void EachEncodingGivesTheCleanResult(int page, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        var outcome = Hbl(Solve, [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]).Succeeded();
        Assert.Equal(["José", "Inès"], outcome.Rows.Select(row => row["name"]));
        Assert.Equal(Hbl(Solve, Clean).Output, outcome.Output);
        Assert.Equal(page == 1252, outcome.Error.Contains("Windows-1252", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(",50000,20,0.002", "G is empty")]
    [InlineData("-999,50000,20,0.002", "missing value")]
    [InlineData("NaN,50000,20,0.002", "missing value")]
    [InlineData("#N/A,50000,20,0.002", "missing value")]
    [InlineData("#DIV/0!,50000,20,0.002", "'#DIV/0!'")]
    [InlineData("forty,50000,20,0.002", "'forty'")]
    [InlineData("40,0,20,0.002", "radius is 0")]
    [InlineData("40,50,20,0.002", "radius_km")]
    [InlineData("40,\"50,000\",20,0.002", "thousands separator")]
    [InlineData("40,50000,,0.002", "missing value")]
    [InlineData("40,50000,20,-999", "missing value")]
    [InlineData("40,50000,20,0", "no slip")]
    [InlineData("40,50000,20", "this row has 3")]
    [InlineData("40,50000,20,0,002", "this row has 5")]
    public void ABadRowIsInvalidWithItsLineAndCostsTheOthersNothing(string row, string reason)
    {
        var outcome = Hbl(Solve, $"G,R,lat,drag\n40,50000,20,\n\n{row}\n40,50000,20,0.002\n");
        Assert.Equal(["physical", "invalid", "physical"], outcome.Rows.Select(result => result["status"]));
        Assert.StartsWith("line 4: ", outcome.Rows[1]["message"]);
        outcome.Refused(reason, code: 3);
        Assert.Equal(["physical", "invalid", "physical"], Hbl(Solve, outcome.Output).Rows.Select(result => result["status"]));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("40,50000\n", "no header")]
    [InlineData("G,Vg\n40,40\n", "line 1: 'G' and 'Vg' both give")]
    [InlineData("title\nG,R (furlongs)\n40,50\n", "line 2: the header 'R (furlongs)' has the unknown unit")]
    [InlineData("G,R\nkt,leagues\n40,50\n", "line 2: 'leagues' is not a known unit")]
    [InlineData("G,radius_km\nkt,nmi\n40,50\n", "line 2: the unit 'nmi' contradicts")]
    [InlineData("name,G\na,40\n\"b,40\nc,40\n", "line 3: a quote opens")]
    [InlineData("name,G\na,40\n\n# note\n\"b,40\nc,40\n", "line 5: a quote opens")]
    [InlineData("G\n4\00\n", "not a text file")]
    public void AFileThatCannotBeUnderstoodIsRefusedWithItsLineAndCause(string text, string expected)
    {
        var outcome = Hbl(Solve, text);
        outcome.Refused(expected);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void ACommentThatLooksLikeARowIsSkippedWithANote()
    {
        var outcome = Hbl(Solve, "id,G\n#remark\n  # indented\n#1,40\n\"#2\",50\n").Succeeded();
        Assert.Equal("#2", outcome.Rows.Single()["id"]);
        Assert.Contains("line 4: lines that start with # are comments", outcome.Error);
    }

    [Fact]
    public void AnEndlessLineIsRefusedBeforeAnythingIsSolved()
    {
        var outcome = Hbl(Solve, "G,note\n40,a\n40," + new string('x', 2 * GuardedText.LongestLine));
        outcome.Refused("line 3: it is longer than the limit");
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public void APointBeforeThreeDigitsIsAmbiguousInAFileOfDecimalCommas() =>
        Hbl(Solve, "n;radius_km\n0,25;50,125\n0,25;50.125\n").Refused("line 3: radius_km is '50.125'", code: 3);

    [Fact]
    public void DefaultsAndPassedHeadersAndOddParametersAreNamedOnce()
    {
        var outcome = Hbl($"{Solve} -K 20 -G 99", "G,raduis_km,Rm,status\n10,80,20,HU\n12,80,20,TS\n").Succeeded();
        Assert.Matches(
            "--gradient-wind is not used.*\n.*defaults: "
                + "radius_m=50000.*\n.*passed through.*raduis_km, Rm, status \\(as input_status\\)",
            outcome.Error
        );
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("outside the range", StringComparison.Ordinal));
        Assert.Equal(
            ("10", "20", "HU"),
            (outcome.Rows[0]["gradient_wind_ms"], outcome.Rows[0]["viscosity_m2s"], outcome.Rows[0]["input_status"])
        );
    }

    [Theory]
    [InlineData("NA", "NA")]
    [InlineData("007", "007")]
    [InlineData("-71.5", "-71.5")]
    [InlineData("-1e-5", "-1e-5")]
    [InlineData("\"say \"\"hi\"\", twice\"", "say \"hi\", twice")]
    [InlineData("\"two\nlines\"", "two\nlines")]
    [InlineData("5\" of rain", "5\" of rain")]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("@cmd", "'@cmd")]
    [InlineData("-1+2", "'-1+2")]
    [InlineData("+A1", "'+A1")]
    public void TextComesBackWholeAndFormulaeInert(string cell, string expected) =>
        Assert.Equal(expected, Hbl(Solve, $"G,note\n40,{cell}\n").Succeeded().Rows.Single()["note"]);

    [Fact]
    public void MixedPhysicsInOneFileEqualsItsFlagsAndItsResultIsAValidInput()
    {
        Write("k.csv", "Measured K\nHeight (km);K\n3;10\n0,4;70,5\n0;2\n");
        Write("clean.csv", "z_m,viscosity_m2s\n0,2\n400,70.5\n3000,10\n");
        Write(
            "in.csv",
            "k_profile,z0,drag,advection,Ro\nconstant,,0.002,gradient,10\nQuartic,1,,local,20\nk.csv,,,gradient,30\n"
        );
        Hbl("solve @in.csv --out @first.csv").Succeeded();
        string[] flags =
        [
            "--drag 0.002 --rossby 10",
            "--k-profile quartic --z0 1 --advection local --rossby 20",
            "--k-profile @clean.csv --rossby 30",
        ];
        Assert.Equal(
            flags.Select(line => Hbl($"solve {line}").Rows[0]["jet_speed_ms"]),
            ReadCsv(Text("first.csv")).Select(row => row["jet_speed_ms"])
        );
        Assert.Equal(Text("first.csv"), Hbl("solve @first.csv").Succeeded().Output);
    }

    [Theory]
    [InlineData("z,K\n0,5\n100,-999\n", "line 3")]
    [InlineData("z,K\n0,5\n100,6\n100,7\n", "line 4")]
    [InlineData("z,K\n0,0\n100,6\n", "line 2: K is 0")]
    [InlineData("z,nu\n0,1\n100,6\n", "needs both")]
    public void ABadViscosityTableIsRefusedWithItsLine(string text, string expected)
    {
        Write("k.csv", text);
        Hbl("solve --k-profile @k.csv").Refused(expected);
    }
}
