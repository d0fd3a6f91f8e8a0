using Hbl.Model;

namespace Hbl.Gpu.Host;

/// <summary>Critical n for one setting. A value is null if it was not asked for, or there is none.</summary>
public sealed class CriticalResult
{
    internal CriticalResult(Column setting, CriticalStatus status, string? message)
    {
        Setting = setting;
        Status = status;
        Message = message;
    }

    /// <summary>The setting that was asked for.</summary>
    public Column Setting { get; }

    /// <summary>How the search ended.</summary>
    public CriticalStatus Status { get; }

    /// <summary>Why a value is missing, or a warning about one; else null.</summary>
    public string? Message { get; }

    /// <summary>The n at which the march switches to the flipped state: the middle of its bracket.</summary>
    public double? Switch { get; internal init; }

    /// <summary>The greatest n tried that stayed physical.</summary>
    public double? SwitchLow { get; internal init; }

    /// <summary>The least n tried that flipped.</summary>
    public double? SwitchHigh { get; internal init; }

    /// <summary>The n at which the physical branch ends.</summary>
    public double? Fold { get; internal init; }
}

/// <summary>How a search for critical n ended.</summary>
public enum CriticalStatus
{
    /// <summary>There is a critical n.</summary>
    Found,

    /// <summary>The solution stays physical up to inertial instability.</summary>
    None,

    /// <summary>Marches near the switch stayed undecided, or continuation broke down.</summary>
    NotConverged,

    /// <summary>The parameters break a rule.</summary>
    Invalid,
}
