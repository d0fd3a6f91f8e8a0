using System.Runtime.InteropServices;

namespace Hbl.Gpu.Host.Engines.Cpu;

/// <summary>Native memory that starts on a cache line, so that no aligned vector straddles two.</summary>
internal readonly unsafe ref struct AlignedMemory<T>(int length)
    where T : unmanaged
{
    public T* Start { get; } = (T*)NativeMemory.AlignedAlloc((nuint)length * (nuint)sizeof(T), alignment: 64);

    public Span<T> Span => new(Start, length);

    public void Dispose() => NativeMemory.AlignedFree(Start);
}
