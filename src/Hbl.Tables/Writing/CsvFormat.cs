using System.Runtime.CompilerServices;

namespace Hbl.Tables.Writing;

/// <summary>RFC 4180 CSV in UTF-8, with line feeds.</summary>
internal sealed class CsvFormat : Format
{
    public override string Name => "csv";

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    public override byte[] Header(IReadOnlyList<Field> fields, Provenance provenance)
    {
        using var writer = new Writer(fields);
        foreach (var field in fields)
            writer.Text(field.Name);
        return writer.Written.ToArray();
    }

    private sealed class Writer(IReadOnlyList<Field> fields) : RowWriter(fields)
    {
        public override void Unreadable(string text) => Text(text);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void WriteNumber(double value)
        {
            WriteEmpty();
            AppendDigits(value);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void WriteText(string value)
        {
            WriteEmpty();
            if (IsFormula(value))
                value = "'" + value;
            bool quoted = value.AsSpan().ContainsAny(",\"\r\n") || value[0] is ' ' or '#' || value[^1] == ' ';
            Append(quoted ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : value);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        protected override void WriteEmpty()
        {
            if (Index > 0)
                Append((byte)',');
        }

        protected override void EndRow() => Append((byte)'\n');

        // A signed number, such as a longitude, is data and must stay so.
        private static bool IsFormula(string text) =>
            text[0] is '\t' or '\r'
            || text.AsSpan().TrimStart() switch
            {
                ['=' or '@', ..] => true,
                ['+' or '-', _, ..] signed => !IsSignedNumber(signed),
                _ => false,
            };

        private static bool IsSignedNumber(ReadOnlySpan<char> signed)
        {
            if (!signed.TrimStart("+-0123456789.,eE").IsEmpty)
                return false;

            // A second sign belongs to an exponent, or else to a sum.
            int beforeSign = signed[1..].IndexOfAny('+', '-');
            return beforeSign < 0 || signed[beforeSign] is 'e' or 'E';
        }
    }
}
