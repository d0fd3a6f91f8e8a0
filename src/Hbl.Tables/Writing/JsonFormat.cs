using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Hbl.Tables.Writing;

/// <summary>One JSON object: the provenance, and then <c>results</c>, with each row on a line of its own.</summary>
internal sealed class JsonFormat : Format
{
    public override string Name => "json";

    public override ReadOnlySpan<byte> Footer => "\n]}\n"u8;

    public override int SeparatorLength => 1;

    public override RowWriter CreateWriter(IReadOnlyList<Field> fields) => new Writer(fields);

    public override byte[] Header(IReadOnlyList<Field> fields, Provenance provenance)
    {
        static string Value(object value) =>
            value switch
            {
                string text => Quote(text),
                bool truth => truth ? "true" : "false",
                double[] numbers => $"[{string.Join(',', numbers)}]",
                _ => $"{value}",
            };
        string settings = string.Join(
            ',',
            provenance.Recorded.Select(setting => $"{Quote(setting.Name)}:{Value(setting.Value)}")
        );
        return Encoding.UTF8.GetBytes(
            $"{{\"version\":{Quote(Provenance.Version)},\"verb\":{Quote(provenance.Verb)},"
                + $"\"method\":{Quote(provenance.MethodUsed)},"
                + $"\"device\":{Quote(provenance.Devices.ToString())},\"settings\":{{{settings}}},\"results\":["
        );
    }

    public override byte[] WithDevices(byte[] header, DevicesUsed devices)
    {
        var key = "\"device\":\""u8;
        int start = header.AsSpan().IndexOf(key) + key.Length;
        int end = Array.IndexOf(header, (byte)'"', start);
        devices.Include(Encoding.UTF8.GetString(header.AsSpan(start..end)));
        return [.. header.AsSpan(..start), .. Encoding.UTF8.GetBytes(devices.ToString()), .. header.AsSpan(end..)];
    }

    public override byte[] FooterWith(DevicesUsed devices) =>
        Encoding.UTF8.GetBytes($"\n],\"devices\":{Quote(devices.ToString())}}}\n");

    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private sealed class Writer(IReadOnlyList<Field> fields) : RowWriter(fields)
    {
        private readonly byte[][] keys =
        [
            .. fields.Select((field, index) => Encoding.UTF8.GetBytes($"{(index == 0 ? ",\n{" : ",")}{Quote(field.Name)}:")),
        ];

        protected override void WriteNumber(double value)
        {
            Append(keys[Index]);
            AppendDigits(value);
        }

        protected override void WriteText(string value)
        {
            Append(keys[Index]);
            Append(Quote(value));
        }

        protected override void WriteEmpty() => Literal("null"u8);

        protected override void WriteBoolean(bool value) => Literal(value ? "true"u8 : "false"u8);

        protected override void EndRow() => Append((byte)'}');

        private void Literal(ReadOnlySpan<byte> literal)
        {
            Append(keys[Index]);
            Append(literal);
        }
    }
}
