namespace Hbl.Tables.Writing;

/// <summary>
/// The kinds of device that have worked on a result, as in <c>cuda+cpu</c>. There are several after a fallback, and where a run
/// was resumed or sharded on others. A device's number is left out, since that does not change a result.
/// </summary>
internal sealed class DevicesUsed
{
    private const char Separator = '+';

    private readonly HashSet<string> kinds = [];
    private readonly Func<string> current;

    /// <param name="current">Gives the name of the device in use, which may change during the run.</param>
    public DevicesUsed(Func<string> current)
    {
        this.current = current;
        Include(current());
    }

    public DevicesUsed(params IEnumerable<string?> names)
        : this(() => string.Join(Separator, names)) { }

    public void Include(string? names)
    {
        string[] devices = names?.Split(Separator, StringSplitOptions.RemoveEmptyEntries) ?? [];
        lock (kinds)
            kinds.UnionWith(devices.Select(name => name.Split(':')[0]));
    }

    /// <summary>In an order that does not depend on the run's history, and that puts cpu last.</summary>
    public override string ToString()
    {
        Include(current());
        lock (kinds)
            return string.Join(Separator, kinds.OrderDescending(StringComparer.Ordinal));
    }
}
