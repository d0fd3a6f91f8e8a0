using Hbl.Gpu.Kernels.Numbers;

namespace Hbl.Gpu.Kernels.Lanes;

/// <summary>
/// A whole job, from parameters to answers, for problems side by side. Its fields are the settings that they share, as whole
/// numbers. A problem's answer depends neither on the other lanes nor on how the work is split among calls.
/// </summary>
internal interface ILaneRoutine
{
    LaneShape Shape { get; }

    /// <summary>Works for about <paramref name="budget"/> levels times steps, and says whether any lane needs more.</summary>
    bool Run<TLanes, T>(LaneView<TLanes, T> lanes, Entry entry, int budget)
        where TLanes : struct, ILanes<T>
        where T : unmanaged, IReal<T>;
}

/// <summary>What a routine finds in its slots, besides the inputs.</summary>
internal enum Entry
{
    /// <summary>Anything.</summary>
    First,

    /// <summary>What it left after finishing other problems.</summary>
    Next,

    /// <summary>What it left when its budget ran out.</summary>
    Resume,
}

/// <summary>
/// The slots of one problem. Only the inputs go up to a device, and only the outputs come down.
/// <code>
///   −Inputs … −1 │ 0 … Outputs − 1 │ … End − 1
///      inputs    │     outputs     │  scratch
/// </code>
/// </summary>
internal readonly record struct LaneShape(int Inputs, int Outputs, int End)
{
    /// <summary>The first two outputs of every routine.</summary>
    public const int Outcome = 0;
    public const int Steps = 1;

    public int Length => Inputs + End;
}
