namespace Hbl.Cli.Runs;

/// <summary>
/// Collects the garbage whenever there may be more than a little. Work that outlives a few young collections is otherwise left
/// until it is several times the size of all that is in use.
/// </summary>
internal sealed class GarbageLimit
{
    private const long MostBytes = 32_000_000;

    private long inUse;

    public void Enforce()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < inUse + MostBytes)
            return;
        GC.Collect();
        inUse = GC.GetTotalMemory(forceFullCollection: false);
    }
}
