using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Hbl.Tables.Writing;

/// <summary>A row of a spool. Each cell is among its numbers or its texts, and the next row overwrites both.</summary>
internal readonly record struct SpooledRow(bool IsProfile, double[] Numbers, string[] Texts)
{
    /// <summary>The number of the item to which a profile's row belongs.</summary>
    public long Item => (long)Numbers[0];
}

/// <summary>
/// The size of a NetCDF array must be known before it is written, so its rows are first spooled, which can be resumed, and
/// <see cref="NetCdfTable"/> then converts them. A row is its count of cells, then each cell: a little-endian double, NaN if
/// empty, or a length and UTF-8 text.
/// </summary>
internal sealed class NetCdfSpool : Format
{
    public override string Name => "nc";

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    /// <summary>A spool's summary and profile rows, which may be interleaved.</summary>
    public static IEnumerable<SpooledRow> Read(Stream spool, ResultShape shape)
    {
        int max = Math.Max(shape.Summary.Count, shape.Profiles.Count);
        double[] numbers = new double[max];
        string[] texts = new string[max];
        bool[] isText = [.. shape.Summary.Select(field => field.Kind == FieldKind.Text)];
        long end = spool.Length;
        spool.Position = 0;
        using var reader = new BinaryReader(new BufferedStream(spool, 1 << 16), Encoding.UTF8, leaveOpen: true);
        while (reader.BaseStream.Position < end)
        {
            int count = reader.ReadInt32();
            var row = new SpooledRow(IsProfile: count != isText.Length, numbers, texts);
            if (row.IsProfile)
                reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan(0, count)));
            else
                ReadSummary(reader, isText, row);
            yield return row;
        }
    }

    private static void ReadSummary(BinaryReader reader, bool[] isText, SpooledRow row)
    {
        for (int cell = 0; cell < isText.Length; cell++)
        {
            if (isText[cell])
                row.Texts[cell] = Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32()));
            else
                row.Numbers[cell] = reader.ReadDouble();
        }
    }

    private sealed class Writer(IReadOnlyList<Field> fields) : RowWriter(fields)
    {
        private readonly int count = fields.Count;

        protected override void WriteNumber(double value)
        {
            BeginCell();
            Span<byte> bytes = stackalloc byte[sizeof(double)];
            BinaryPrimitives.WriteDoubleLittleEndian(bytes, value);
            Append(bytes);
        }

        protected override void WriteText(string value)
        {
            BeginCell();
            AppendCount(Encoding.UTF8.GetByteCount(value));
            Append(value);
        }

        protected override void WriteEmpty()
        {
            if (Field.Kind == FieldKind.Text)
                WriteText("");
            else
                WriteNumber(double.NaN);
        }

        public override void Word(string word, double number) => Number(number);

        protected override void WriteBoolean(bool value) => WriteNumber(value ? 1 : 0);

        protected override void EndRow() { }

        private void BeginCell()
        {
            if (Index == 0)
                AppendCount(count);
        }

        private void AppendCount(int value)
        {
            Span<byte> bytes = stackalloc byte[sizeof(int)];
            BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
            Append(bytes);
        }
    }
}
