using Hbl.Gpu.Kernels.Lanes;

namespace Hbl.Gpu.Kernels.Columns;

/// <summary>The answers for a column, which come down. Heights are in levels, and winds are the paper's u and v.</summary>
internal static class ColumnOutput
{
    public const int Residual = 2;

    /// <summary>The largest sixth difference, which shows whether the grid resolves the profile.</summary>
    public const int SixthDifference = 3;

    /// <summary>Each peak is a level and a value: of −u, of v, and of the squared speed.</summary>
    public const int Inflow = 4;
    public const int Tangential = 6;
    public const int Jet = 8;

    /// <summary>The first zero of u above the inflow's peak; negative if there is none.</summary>
    public const int InflowTop = 10;

    /// <summary>The minimum of v above the ground.</summary>
    public const int Min = 11;

    /// <summary>Pairs: the slope and the wind at the ground, and the wind at <see cref="ColumnLayout.Aloft"/>.</summary>
    public const int GroundSlope = 12;
    public const int Ground = 14;
    public const int Aloft = 16;

    public const int Count = 18;

    /// <summary>The winds that were asked for.</summary>
    public static PairSlots Samples
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Count);
    }
}
