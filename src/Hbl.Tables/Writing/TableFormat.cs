using System.Text;
using Hbl.Tables.Text;

namespace Hbl.Tables.Writing;

/// <summary>A short table for people: only the fields with a label, rounded, under headings and units.</summary>
internal sealed class TableFormat : Format
{
    private const int MinPlainExponent = -3;
    private const int MaxPlainExponent = 8;
    private const int LongestCell = 120;

    public override string Name => "table";

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    public override Stream Wrap(Stream target, IReadOnlyList<Field> fields) =>
        new Aligner(target, [.. fields.Where(field => field.Label is not null)]);

    /// <summary>A number to a few significant digits, with no exponent unless it is very small or large.</summary>
    public static string Round(double value, int digits)
    {
        if (value == 0)
            return "0";
        int exponent = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        if (exponent is < MinPlainExponent or > MaxPlainExponent)
            return $"{value:0.0e+00}";
        return value.ToString($"F{Math.Max(0, digits - 1 - exponent)}", null);
    }

    /// <summary>Writes each shown cell with a tab after it.</summary>
    private sealed class Writer(IReadOnlyList<Field> fields) : RowWriter(fields)
    {
        protected override void WriteNumber(double value) =>
            WriteText(
                Field.Kind switch
                {
                    FieldKind.Integer => $"{value:F0}",
                    FieldKind.Exact => $"{value:g6}",
                    _ => Round(value, Field.TableDigits),
                }
            );

        protected override void WriteText(string value)
        {
            if (Field.Label is not null)
                Append(TextFormat.Excerpt(value, LongestCell) + "\t");
        }

        protected override void WriteEmpty() => WriteText("");

        protected override void WriteBoolean(bool value) => WriteText(value ? "yes" : "no");

        protected override void EndRow() => Append((byte)'\n');
    }

    /// <summary>Holds the first rows back to size the columns, and then streams. Each write is a whole number of rows.</summary>
    private sealed class Aligner(Stream target, Field[] fields) : OneWayStream
    {
        private const int RowsHeld = 500;
        private readonly List<string[]> rows = [];
        private int[]? widths;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            rows.AddRange(
                Encoding
                    .UTF8.GetString(buffer)
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Select(line => line.Split('\t'))
            );
            if (widths is not null || rows.Count >= RowsHeld)
                Flush();
        }

        public override void Flush()
        {
            if (widths is null)
            {
                if (fields.Any(field => field.ShortUnits.Length > 0))
                    rows.Insert(0, [.. fields.Select(field => field.ShortUnits)]);
                rows.Insert(0, [.. fields.Select(field => field.Label ?? "")]);
                widths = [.. fields.Select((_, cell) => rows.Max(row => row[cell].Length))];
            }

            string Pad(string text, int cell) =>
                fields[cell].Kind is FieldKind.Text or FieldKind.Boolean
                    ? text.PadRight(widths[cell])
                    : text.PadLeft(widths[cell]);
            string lines = string.Concat(
                rows.Select(row => string.Join("  ", row.Take(fields.Length).Select(Pad)).TrimEnd() + "\n")
            );
            rows.Clear();
            target.Write(Encoding.UTF8.GetBytes(lines));
        }
    }
}
