namespace Hbl.Gpu.Host;

/// <summary>A device, or a kind of device that this machine lacks.</summary>
public sealed record DeviceInfo
{
    internal DeviceInfo(string name, string description)
    {
        Name = name;
        Description = description;
    }

    /// <summary>The name that <see cref="SolverOptions.Device"/> takes, such as <c>cuda:0</c>.</summary>
    public string Name { get; }

    /// <summary>The hardware.</summary>
    public string Description { get; }

    /// <summary>Whether it is a GPU.</summary>
    public bool IsGpu { get; internal init; }

    /// <summary>Whether it can work in double precision.</summary>
    public bool SupportsDouble { get; internal init; } = true;

    /// <summary>Why it cannot be used; null if it can.</summary>
    public string? Problem { get; internal init; }

    /// <summary>
    /// Whether the <see cref="Problem"/> is a driver that failed, and not just a machine without such a device.
    /// </summary>
    internal bool IsFaulty { get; init; }

    /// <summary>Null for any device but a GPU.</summary>
    internal GpuRates? Rates { get; init; }
}
