namespace Hbl.Gpu.Host;

/// <summary>A device is missing, cannot be used, or failed during a run.</summary>
public sealed class DeviceException : Exception
{
    internal DeviceException(string message, Exception? cause = null)
        : base(message, cause) { }
}
