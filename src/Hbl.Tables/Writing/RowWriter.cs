using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Hbl.Tables.Writing;

/// <summary>Encodes rows into memory, a cell at a time in the order of its fields. A row ends with its last cell.</summary>
internal abstract class RowWriter(IReadOnlyList<Field> fields) : IDisposable
{
    private readonly Field[] fields = [.. fields];
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 17);
    private int length;

    /// <summary>Each field's last number and where its digits lie, since a parameter is often the same from row to row.</summary>
    private readonly (double Value, int Start, int Count)[] last = new (double, int, int)[fields.Count];

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    /// <summary>The place in its row of the cell being written.</summary>
    protected int Index { get; private set; }

    protected Field Field => fields[Index];

    /// <summary>A number; empty if it is null or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number(double? value)
    {
        if (value is { } number && double.IsFinite(number))
            WriteNumber(number);
        else
            WriteEmpty();
        Advance();
    }

    public void Integer(long? value) => Number(value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Text(string? value)
    {
        if (string.IsNullOrEmpty(value))
            WriteEmpty();
        else
            WriteText(value);
        Advance();
    }

    public void Boolean(bool? value)
    {
        if (value is { } truth)
            WriteBoolean(truth);
        else
            WriteEmpty();
        Advance();
    }

    /// <summary>Text that stood where a number should. Only a format without types keeps it.</summary>
    public virtual void Unreadable(string text) => Number(null);

    /// <summary>A word that stands for a number. A format whose fields have one type each takes the number.</summary>
    public virtual void Word(string word, double number) => Text(word);

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    protected abstract void WriteNumber(double value);

    protected abstract void WriteText(string value);

    protected abstract void WriteEmpty();

    protected virtual void WriteBoolean(bool value) => WriteText(value ? "true" : "false");

    protected abstract void EndRow();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Append(byte value)
    {
        Room(1)[0] = value;
        length++;
    }

    protected void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        length += bytes.Length;
    }

    protected void Append(string text)
    {
        int count = Encoding.UTF8.GetBytes(text, Room(3 * text.Length));
        length += count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AppendDigits(double value)
    {
        var room = Room(NumberFormatter.LongestNumber);
        ref var known = ref last[Index];
        if (value == known.Value && known.Count > 0)
            MemoryMarshal.Write(room, MemoryMarshal.Read<Vector256<byte>>(buffer.AsSpan(known.Start)));
        else if (Field.Kind == FieldKind.Integer)
            ((long)value).TryFormat(room, out known.Count, default, CultureInfo.InvariantCulture);
        else
            known.Count = NumberFormatter.Write(value, Field.Kind == FieldKind.Exact, room);
        known.Value = value;
        known.Start = length;
        length += known.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (length + count > buffer.Length)
            Grow(length + count);
        return buffer.AsSpan(length);
    }

    private void Grow(int needed)
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(needed, 2 * buffer.Length));
        Written.CopyTo(larger);
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance()
    {
        if (++Index < fields.Length)
            return;
        EndRow();
        Index = 0;
    }
}
