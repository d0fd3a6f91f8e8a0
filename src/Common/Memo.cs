namespace Hbl.Common;

/// <summary>Remembers recent values of a pure function, within a fixed amount of memory.</summary>
/// <remarks>Keys and values are classes, whose dictionary the runtime has ready compiled.</remarks>
internal sealed class Memo<TKey, TValue>(Func<TKey, TValue> compute)
    where TKey : class
    where TValue : class
{
    private const int Capacity = 128;
    private readonly Dictionary<TKey, TValue> values = [];

    public TValue this[TKey key]
    {
        get
        {
            lock (values)
            {
                if (values.TryGetValue(key, out var known))
                    return known;
            }

            var value = compute(key);
            lock (values)
            {
                if (values.Count >= Capacity)
                    values.Clear();
                return values.TryAdd(key, value) ? value : values[key];
            }
        }
    }
}
