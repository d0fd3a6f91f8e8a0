using System.Collections.Concurrent;

namespace Hbl.Common;

/// <summary>Remembers recent values of a pure function, within a fixed amount of memory.</summary>
internal sealed class Memo<TKey, TValue>(Func<TKey, TValue> compute)
    where TKey : notnull
{
    private const int Capacity = 128;
    private readonly ConcurrentDictionary<TKey, TValue> values = new();

    public TValue this[TKey key]
    {
        get
        {
            if (values.TryGetValue(key, out var known))
                return known;
            if (values.Count >= Capacity)
                values.Clear();
            return values.GetOrAdd(key, compute);
        }
    }
}
