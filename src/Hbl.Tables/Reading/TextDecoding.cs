using System.Text;

namespace Hbl.Tables.Reading;

/// <summary>Detects a file's text encoding.</summary>
internal sealed class TextDecoding
{
    private readonly WindowsFallback fallback = new();

    /// <summary>
    /// Whether any bytes so far were not UTF-8. Another code page cannot be told from Windows-1252, so the user should know.
    /// </summary>
    public bool AssumedWindows => fallback.Used;

    private Encoding Utf8OrWindows => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback);

    /// <summary>The encoding of a file that starts with these bytes, and the length of its byte-order mark.</summary>
    public (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8OrWindows, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8OrWindows, 0),
        };

    /// <summary>Reads bytes that are not UTF-8 as Windows-1252, which needs no look ahead through the file.</summary>
    private sealed class WindowsFallback : DecoderFallback
    {
        public bool Used { get; private set; }

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private sealed class Buffer(WindowsFallback owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown);
                next = 0;
                owner.Used = true;
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious()
            {
                if (next == 0)
                    return false;
                next--;
                return true;
            }
        }
    }
}
