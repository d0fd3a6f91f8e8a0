using System.Globalization;
using System.Text;
using CsCheck;
using Hbl.Cli.Cases;
using Hbl.Cli.Winds;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Tests;

/// <summary>
/// Seeded properties and fuzzing of the parsers and writers. Each draws its cases from a fixed stream, so a failure repeats.
/// </summary>
public class PropertyTests : Workspace
{
    private static readonly Gen<double> Numbers = Gen.OneOf(
        Gen.Double.Where(double.IsFinite),
        Gen.Select(Gen.Double[-1, 1], Gen.Int[-14, 11], (mantissa, exponent) => mantissa * Math.Pow(10, exponent)),
        Gen.Select(Gen.Int[-1000, 1000], Gen.Int[-14, 11], Gen.Int[-2, 2], (digits, exponent, ulps) =>
            double.Parse($"{digits}e{exponent}", null) * (1 + ulps * 1.2e-16)
        )
    );

    [Fact]
    public void AnExactNumberReadsBackToTheSameBitsAndAnyOtherToTenDigits()
    {
        foreach (double value in Draw(Numbers, 200_000))
        {
            Assert.Equal(value, Written(value, exact: true));
            if (Math.Abs(value) is > 1e-300 and < 1e300)
                Assert.Equal(1, Written(value, exact: false) / value, 5.001e-10);
        }

        static double Written(double value, bool exact)
        {
            Span<byte> text = stackalloc byte[NumberFormatter.LongestNumber];
            return double.Parse(
                text[..NumberFormatter.Write(value, exact, text)],
                NumberStyles.Float,
                CultureInfo.InvariantCulture
            );
        }
    }

    [Fact]
    public void EverySpellingOfANumberReadsTheSame()
    {
        foreach (double value in Draw(Gen.Double[-90, 90], 20_000))
        {
            string plain = value.ToString("E16", CultureInfo.InvariantCulture);
            foreach (
                string text in new[]
                {
                    plain,
                    plain.Replace('E', 'D'),
                    plain.Replace('-', '−'),
                    plain.Replace('.', ','),
                    $" {plain} m/s ",
                }
            )
            {
                Assert.Equal(value, NumberText.Read(text, Dimension.Speed).Value);
            }
        }
    }

    [Fact]
    public void AShortDecimalReadsToTheBitAsTheRuntimeReadsIt()
    {
        string[] edges =
        [
            "-0",
            "5.",
            ".5",
            "-.5",
            "999999999999999",
            "9007199254740993",
            "0.1234567890123",
            "-",
            ".",
            "1.2.3",
            "--1",
        ];
        int taken = 0;
        foreach (string text in Draw(Gen.String[Gen.Char["01234567899.-"], 1, 18], 50_000).Concat(edges))
        {
            if (!ShortDecimal.TryParse(text, out double value))
                continue;
            double expected = double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            Assert.Equal(BitConverter.DoubleToInt64Bits(expected), BitConverter.DoubleToInt64Bits(value));
            taken++;
        }

        Assert.InRange(taken, 10_000, 50_000);
    }

    [Fact]
    public void ADecimalRangeHasItsEndsAndOnlyShortDecimals()
    {
        foreach (var (start, step, count) in Draw(Gen.Select(Gen.Int[-900, 900], Gen.Int[1, 300], Gen.Int[1, 60]), 5000))
        {
            decimal Exact(int index) => (start + index * step) / 1000m;
            var values = ValueList
                .Parse("-n", $"{Exact(0)}:{Exact(count - 1)}:{step / 1000m}", Dimension.None, Assert.Fail)
                .ToArray("-n", 100);
            Assert.Equal(Enumerable.Range(0, count).Select(index => double.Parse($"{Exact(index)}", null)), values);
        }
    }

    [Fact]
    public void TextThatIsWrittenIsReadBackWhole()
    {
        Field[] fields = [new("note", FieldKind.Text, ""), ColumnParameters.Decay.Field];
        foreach (
            string[] notes in Draw(
                Gen.String[Gen.Char["ab ,;\"'#\r\n|é漢1."], 1, 12].Where(text => text[0] != '\r').Array[1, 8],
                3000
            )
        )
        {
            using var writer = Format.Csv.CreateWriter(fields);
            foreach (string note in notes)
            {
                writer.Text(note);
                writer.Number(0.25);
            }

            using var file = new DelimitedFile(
                new MemoryStream([.. "note,n\n"u8, .. writer.Written]),
                "test",
                CaseSource.SchemaOf(ColumnParameters.All)
            );
            Assert.Equal(notes, file.Rows.Select(row => row.Cells[0]));
        }
    }

    [Fact]
    public void FuzzedNumbersListsAndHeadersGiveAValueOrAMessage()
    {
        foreach (string text in Draw(Gen.String[Gen.Char["0123456789..,,::+-−eEdD kmtNS°/'_([R)"], 0, 12], 200_000))
        {
            foreach (var mark in Enum.GetValues<DecimalMark>())
            {
                var reading = NumberText.Read(text, Dimension.Length, 1, mark);
                Assert.True(double.IsFinite(reading.Value) == reading.Problem is null, text);
            }

            Assert.True(HeaderName.Read(text, ColumnParameters.All) is null || text.Any(char.IsLetter), text);
            if (text.Length < 8)
            {
                Assert.True(
                    Record.Exception(() =>
                        Assert.All(ValueList.Parse("-R", text, Dimension.Length, _ => { }).Extremes, value =>
                            Assert.True(double.IsFinite(value))
                        )
                    )
                        is null
                            or UsageException,
                    text
                );
            }
        }
    }

    [Fact]
    public void FuzzedFilesNeverCrashAndTheirResultsAreWellFormed()
    {
        byte[] seed = Encoding.UTF8.GetBytes(
            "Title\nname,G [kt],R,lat,n,drag,k_profile\n,,km,,,,\n\"a,b\",80,50,26.7N,0.3,,constant\r\n# "
                + "c\né,60,90,-14,0.4,2D-3,quartic\n"
        );
        var edit = Gen.Select(
            Gen.Int[0, seed.Length - 1],
            Gen.OneOf(Gen.Byte, Gen.OneOfConst("\"\",;\t\n\r#.-e9 "u8.ToArray())),
            Gen.Int[0, 2]
        );
        foreach (var edits in Draw(edit.Array[1, 5], 3000))
        {
            List<byte> bytes = [.. seed];
            foreach (var (position, value, kind) in edits)
            {
                int at = position % bytes.Count;
                bytes.RemoveRange(at, kind == 0 ? 0 : 1);
                bytes.InsertRange(at, kind == 1 ? [] : [value]);
            }

            var outcome = Hbl("solve - --method newton --device cpu --points 20", [.. bytes]);
            Assert.True(outcome.Code is 0 or 2 or 3, outcome.Error);
            Assert.All(outcome.Rows, row => Assert.Equal(row["status"] == "physical", row["jet_speed_ms"].Length > 0));
        }
    }

    private static IEnumerable<T> Draw<T>(Gen<T> generator, int count)
    {
        var stream = new PCG(stream: 1, seed: 20_261_220);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(stream, null, out Size _));
    }
}
