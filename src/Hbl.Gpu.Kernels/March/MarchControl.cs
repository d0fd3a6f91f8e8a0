using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.March;

/// <summary>A column's switches and counters. ILGPU cannot pass a bool, so switches are 0 or 1.</summary>
internal struct MarchControl
{
    public int Levels;
    public int Slips;
    public int HoldsTop;
    public int Drifts;

    /// <summary>The march is not judged converged before this step.</summary>
    public int MinSteps;
    public int MaxSteps;
    public int Steps;
    public Outcome Outcome;
}
