namespace Hbl.Gpu.Kernels.Columns;

/// <summary>The parameters of a column, which go up to a device. Switches are 0 or 1.</summary>
internal static class ColumnInput
{
    public const int InverseRossby = -1,
        Decay = -2,
        Local = -3,
        Slips = -4;

    /// <summary>
    /// λ, the gradient wind's change up to the top, the drag, and the stress at the top, in (φ w_s)_s + λ J F = 0. Under the
    /// mixing length, lengths stay in m: they are 1/R, the change for each metre, and the drag coefficient or 0 for the sea's.
    /// </summary>
    public const int Forcing = -5,
        Shear = -6,
        Drag = -7,
        TopStress = -8;

    /// <summary>The factor of (φ w_s)_s / J in dw/dτ; under the mixing length, the factor of F.</summary>
    public const int Rate = -9;

    /// <summary>The top: in depth scales, or in m under the mixing length.</summary>
    public const int Top = -10;

    /// <summary>z0: over the top for the quartic, and in m under the mixing length.</summary>
    public const int Roughness = -11;

    /// <summary>G in m/s, on which the sea's drag depends.</summary>
    public const int Wind = -12;

    public const int Tolerance = -13,
        MostSteps = -14;

    public const int Count = 14;

    /// <summary>The level, not a whole one, at which a wind is asked for.</summary>
    public static int Sample(int index) => -Count - 1 - index;
}

/// <summary>The answers for a column, which come down. Heights are in levels, and winds are the paper's u and v.</summary>
internal static class ColumnOutput
{
    public const int Residual = 2;

    /// <summary>The greatest sixth difference, which shows whether the levels hold the profile.</summary>
    public const int Ripple = 3;

    /// <summary>Each peak is a level and a value: of −u, of v, and of the squared speed.</summary>
    public const int Inflow = 4,
        Tangential = 6,
        Jet = 8;

    /// <summary>The first zero of u above the inflow's peak; negative if there is none.</summary>
    public const int InflowTop = 10;

    /// <summary>The least v above the ground.</summary>
    public const int Least = 11;

    /// <summary>Pairs: the slope and the wind at the ground, and the wind at <see cref="ColumnLayout.Aloft"/>.</summary>
    public const int GroundSlope = 12,
        Ground = 14,
        Aloft = 16;

    public const int Count = 18;

    public static int Sample(int index) => Count + 2 * index;
}
