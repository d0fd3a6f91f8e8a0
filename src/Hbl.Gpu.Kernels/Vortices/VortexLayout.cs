using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>The parameters of a vortex, in SI, which go up to a device.</summary>
internal static class VortexInput
{
    /// <summary>|f|, and the greatest gradient wind.</summary>
    public const int Coriolis = -1;
    public const int PeakWind = -2;

    /// <summary>K, if it is constant; the drag coefficient, or 0 for the sea's; and z0 in the mixing length.</summary>
    public const int Viscosity = -3;
    public const int Drag = -4;
    public const int Roughness = -5;

    public const int Count = 5;

    /// <summary>A ring's radius. Its gradient wind is in the next slot. Ring 0 is the centre.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Ring(int ring) => -Count - 2 - 2 * ring;
}

/// <summary>The answers for a vortex, which come down. Places are in rings and levels, and winds in m/s.</summary>
internal static class VortexOutput
{
    /// <summary>Each peak is a ring and a value: of the speed at 10 m, the speed, the inflow and the updraught.</summary>
    public const int Peaks = 2;
    public const int PeakCount = 4;

    public const int JetLevel = 10;

    /// <summary>For each <see cref="RingForm"/>, the outermost and the innermost ring that it solved; 0 for none.</summary>
    public const int Forms = 11;

    /// <summary>The ring that was reached last.</summary>
    public const int Ring = 17;

    /// <summary>The strongest inflow at the top, outside the eyewall.</summary>
    public const int TopInflow = 18;

    /// <summary>The radial, tangential and vertical wind at each height of each radius follow.</summary>
    public const int Count = 19;
}

/// <summary>How a ring takes its radial gradients. Each is tried where the one before it fails.</summary>
internal enum RingForm
{
    /// <summary>Second-order differences from the two rings outside it.</summary>
    SecondOrder,

    /// <summary>
    /// First order, with the air carried at the speed that it had on the ring outside, which holds across a front.
    /// </summary>
    Conservative,

    /// <summary>The local closure at every height: a column on its own.</summary>
    Column,
}

/// <summary>Where a vortex's numbers lie, and the shared table of its levels.</summary>
/// <param name="rings">The rings, with the centre.</param>
/// <param name="levels">The levels.</param>
/// <param name="heights">How many heights are asked for.</param>
/// <param name="radii">How many radii are asked for; 0 for the rings themselves.</param>
internal readonly struct VortexLayout(int rings, int levels, int heights, int radii)
{
    /// <summary>The table has for each level its cell's thickness, and the spacing and height of the face above it.</summary>
    public const int Thickness = 0;
    public const int Spacing = 1;
    public const int FaceHeight = 2;
    public const int LevelLength = 3;

    public const int FaceLength = 6;

    public readonly int Rings = rings;
    public readonly int Levels = levels;
    public readonly int Heights = heights;
    public readonly int Radii = radii;

    /// <summary>The first slot of the arrays that one ring works on.</summary>
    private readonly int work = VortexOutput.Count + 3 * heights * (radii + rings) + (VortexOutput.PeakCount + 1) * rings;

    public int Inputs => -Radius(Radii - 1);

    public int Outputs => VortexOutput.Count + 3 * Heights * (Radii > 0 ? Radii : Rings);

    /// <summary>The winds at the heights on each ring.</summary>
    public int Sampled => Radii > 0 ? Outputs : VortexOutput.Count;

    /// <summary>For each ring, the values of which the peaks are sought, and the jet's level.</summary>
    public int Records => Sampled + 3 * Heights * Rings;

    /// <summary>The vertical wind over G at the ground and on each face.</summary>
    public int Lift => work;

    /// <summary>For each level: the wind towards which inflow draws this ring's, and the inflow that arrives.</summary>
    public int Upstream => work + Levels + 1;

    /// <summary>(l / Δz)² on each face.</summary>
    public int Lengths => work + 4 * Levels + 1;

    public int Faces => work + 5 * Levels + 1;

    public int Rows => work + (5 + FaceLength) * Levels + 1;

    public int End => State(0) + 6 * Levels;

    /// <summary>The input that holds the ring, not a whole one, of a radius that is asked for.</summary>
    public int Radius(int index) => VortexInput.Ring(Rings - 1) - 1 - index;

    /// <summary>A ring's u = U/G and v = V/G − 1 on each level. Three rings are held at a time.</summary>
    [MethodImpl(AggressiveInlining)]
    public int State(int ring) => Rows + BlockRows.Length * Levels + ring % 3 * 2 * Levels;

    /// <summary>
    /// The table's entry for a height: its level, and its place among the ground and the faces. Height −1 is 10 m.
    /// </summary>
    public int Height(int index) => LevelLength * Levels + 2 * (index + 1);
}
