using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>Where a vortex's numbers lie, and the rows of the shared table.</summary>
/// <param name="rings">The rings, with the centre.</param>
/// <param name="levels">The levels.</param>
/// <param name="heights">How many heights are asked for.</param>
/// <param name="radii">How many radii are asked for; 0 for the rings themselves.</param>
internal readonly struct VortexLayout(int rings, int levels, int heights, int radii)
{
    /// <summary>Stands for 10 m among the heights, which is sampled whether or not it is asked for.</summary>
    public const int TenMetres = -1;

    /// <summary>A ring's state is held with those of the two outside it.</summary>
    private const int HeldRings = 3;

    public readonly int Rings = rings;
    public readonly int Levels = levels;
    public readonly int Heights = heights;
    public readonly int Radii = radii;

    /// <summary>The first slot of the arrays that one ring works on.</summary>
    private readonly int work = VortexOutput.Count + SampledWind.Length * heights * (radii + rings) + RingRecord.Length * rings;

    public int Inputs => -Radius(Radii - 1);

    public int Outputs => VortexOutput.Count + SampledLength * (Radii > 0 ? Radii : Rings);

    /// <summary>The slots of the winds at all the heights of one ring or radius.</summary>
    public int SampledLength => SampledWind.Length * Heights;

    /// <summary>The winds at the heights on each ring. They are the outputs themselves if no radii are asked for.</summary>
    public int Sampled => Radii > 0 ? Outputs : VortexOutput.Count;

    /// <summary>A <see cref="RingRecord"/> for each ring.</summary>
    public int Records => Sampled + SampledLength * Rings;

    /// <summary>The vertical wind over G at the ground and on each face.</summary>
    public int VerticalWind => work;

    /// <summary>(l / Δz)² on each face.</summary>
    public int Lengths => VerticalWind + Levels + 1;

    public int Upstream => Lengths + Levels;

    public int Faces => Upstream + UpstreamSlot.Length * Levels;

    public BlockRows Rows => new(Faces + FaceSlot.Length * Levels, Levels);

    public int End => Rows.End + HeldRings * PairSlots.Width * Levels;

    /// <summary>The input that holds the fractional ring index of a radius that is asked for.</summary>
    public int Radius(int index) => VortexInput.Radius(Rings - 1) - 1 - index;

    /// <summary>A ring's u = U/G and v = V/G − 1 on each level.</summary>
    [MethodImpl(AggressiveInlining)]
    public PairSlots State(int ring) => new(Rows.End + ring % HeldRings * PairSlots.Width * Levels);

    /// <summary>A height's row in the table, which follows the levels' rows.</summary>
    public int Height(int index) => LevelRow.Length * Levels + HeightRow.Length * (index - TenMetres);
}
