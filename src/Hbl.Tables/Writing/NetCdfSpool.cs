using System.Buffers.Binary;
using System.Text;

namespace Hbl.Tables.Writing;

/// <summary>
/// The size of a NetCDF array must be known before it is written, so its rows are first spooled, which can be resumed, and <see cref="NetCdfTable"/> then converts
/// them. A row is its count of cells, then each cell: a little-endian double, NaN if empty, or a length and UTF-8 text.
/// </summary>
internal sealed class NetCdfSpool : Format
{
    public override string Name => "nc";

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    /// <summary>
    /// Reads a spool's summary and profile rows, which may be interleaved. Each is given as whether it is a profile's, its numbers
    /// and its texts.
    /// </summary>
    public static void Read(Stream spool, ResultShape shape, Action<bool, double[], string[]> take)
    {
        int most = Math.Max(shape.Summary.Count, shape.Profiles.Count);
        var (numbers, texts) = (new double[most], new string[most]);
        bool[] isText = [.. shape.Summary.Select(field => field.Kind == FieldKind.Text)];
        spool.Position = 0;
        using var reader = new BinaryReader(new BufferedStream(spool, 1 << 16), Encoding.UTF8, leaveOpen: true);
        for (long end = spool.Length; reader.BaseStream.Position < end;)
        {
            int count = reader.ReadInt32();
            bool isProfile = count != isText.Length;
            if (isProfile)
                reader.BaseStream.ReadExactly(System.Runtime.InteropServices.MemoryMarshal.AsBytes(numbers.AsSpan(0, count)));
            for (int cell = 0; !isProfile && cell < count; cell++)
            {
                if (isText[cell])
                    texts[cell] = Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32()));
                else
                    numbers[cell] = reader.ReadDouble();
            }

            take(isProfile, numbers, texts);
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
