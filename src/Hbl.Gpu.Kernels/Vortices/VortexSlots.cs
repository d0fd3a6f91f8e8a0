namespace Hbl.Gpu.Kernels.Vortices;

/// <summary>The parameters of a vortex, in SI, which go up to a device.</summary>
internal static class VortexInput
{
    /// <summary>|f|.</summary>
    public const int Coriolis = -1;

    /// <summary>The greatest gradient wind, Gm.</summary>
    public const int PeakWind = -2;

    /// <summary>K, if it is constant.</summary>
    public const int Viscosity = -3;

    /// <summary>The drag coefficient, or 0 for the sea's.</summary>
    public const int Drag = -4;

    /// <summary>z0 in the mixing length.</summary>
    public const int Roughness = -5;

    /// <summary>The step, over Gm, that ends a ring's iteration.</summary>
    public const int Tolerance = -6;

    public const int Count = 6;

    /// <summary>A ring's radius. Ring 0 is the centre.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Radius(int ring) => -Count - 2 - 2 * ring;

    /// <summary>A ring's gradient wind.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Wind(int ring) => Radius(ring) + 1;
}

/// <summary>The outputs for a vortex. Positions are in rings and levels, and winds in m/s.</summary>
internal static class VortexOutput
{
    /// <summary>For each peak of a <see cref="RingRecord"/>, its ring and its value.</summary>
    public const int Peaks = 2;

    public const int JetLevel = Peaks + 2 * RingRecord.PeakCount;

    /// <summary>The ring that was reached last.</summary>
    public const int Ring = JetLevel + 1;

    /// <summary>The strongest inflow at the top, outside the eyewall.</summary>
    public const int TopInflow = Ring + 1;

    /// <summary>A <see cref="SampledWind"/> for each height of each radius follows.</summary>
    public const int Count = TopInflow + 1;
}

/// <summary>What is kept of each ring. The vortex's peaks are sought among the first four.</summary>
internal static class RingRecord
{
    public const int SurfaceSpeed = 0;
    public const int Jet = 1;
    public const int Inflow = 2;
    public const int Updraught = 3;
    public const int PeakCount = 4;

    public const int JetLevel = 4;
    public const int Length = 5;
}

/// <summary>The wind at one height.</summary>
internal static class SampledWind
{
    public const int Radial = 0;
    public const int Tangential = 1;
    public const int Vertical = 2;
    public const int Length = 3;
}

/// <summary>A level's row in the table that all vortices share, in m.</summary>
internal static class LevelRow
{
    /// <summary>Of the level's cell.</summary>
    public const int Thickness = 0;

    /// <summary>To the level above.</summary>
    public const int Spacing = 1;

    /// <summary>Of the face between the two.</summary>
    public const int FaceHeight = 2;

    public const int Length = 3;
}

/// <summary>A requested height's row in that table. Both indices are fractional.</summary>
internal static class HeightRow
{
    public const int AmongLevels = 0;

    /// <summary>The ground counts as the first face.</summary>
    public const int AmongFaces = 1;

    public const int Length = 2;
}

/// <summary>What the rings outside bring to a level. Winds are over the G of the ring that is being solved.</summary>
internal static class UpstreamSlot
{
    /// <summary>m: the level's weight in the inflow layer.</summary>
    public const int Weight = 0;

    /// <summary>d r/G: the rate at which spent air returns to the gradient wind.</summary>
    public const int Damping = 1;

    /// <summary>The Φ and the v at which their radial derivatives would vanish.</summary>
    public const int Flux = 2;
    public const int Tangential = 3;

    /// <summary>The outer rings' part of ∂(r u⁻)/∂r.</summary>
    public const int Inflow = 4;

    public const int Length = 5;
}

/// <summary>The face above a level, with its conductance k.</summary>
internal static class FaceSlot
{
    /// <summary>k − w/2, and w.</summary>
    public const int Downward = 0;
    public const int VerticalWind = 1;

    /// <summary>The derivatives of k − w/2: by w, and by the two components of the wind's change across the face.</summary>
    public const int ByVerticalWind = 2;
    public const int ByChange = 3;

    /// <summary>The derivative of w by the level's u.</summary>
    public const int VerticalWindByInflow = 5;

    public const int Length = 6;
}
