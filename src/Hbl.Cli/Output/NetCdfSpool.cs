using System.Buffers.Binary;
using System.Text;

namespace Hbl.Cli;

/// <summary>
/// NetCDF cannot be appended to, so its rows are first spooled, which can be resumed, and <see cref="NetCdfFile"/> then converts
/// them. A row is its count of cells, then each cell: a little-endian double, NaN if empty, or a length and UTF-8 text.
/// </summary>
internal sealed class NetCdfSpool : Format
{
    public override string Name => "nc";

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    /// <summary>Reads a spool's summary and profile rows, which may be interleaved, into the cells of each field.</summary>
    public static (FieldCells[] Summary, FieldCells[] Profiles) Read(
        Stream spool,
        IReadOnlyList<Field> summaryFields,
        IReadOnlyList<Field> profileFields
    )
    {
        FieldCells[] summary = [.. summaryFields.Select(field => new FieldCells(field))],
            profiles = [.. profileFields.Select(field => new FieldCells(field))];
        using var reader = new BinaryReader(new BufferedStream(spool), Encoding.UTF8, leaveOpen: true);
        for (long end = spool.Length; reader.BaseStream.Position < end;)
        {
            foreach (var cells in reader.ReadInt32() == summary.Length ? summary : profiles)
            {
                if (cells.Field.Kind == FieldKind.Text)
                    cells.Texts.Add(Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())));
                else
                    cells.Numbers.Add(reader.ReadDouble());
            }
        }

        return (summary, profiles);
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

/// <summary>All the cells of one field, in whichever list suits its kind.</summary>
internal sealed record FieldCells(Field Field)
{
    public List<double> Numbers { get; } = [];

    public List<string> Texts { get; } = [];
}
