namespace Hbl.Gpu.Kernels.Columns;

/// <summary>
/// The parameters that every column sends up to a device. Below them lie either its <see cref="ScaledInput"/>s or its
/// <see cref="MixingInput"/>s, as its scheme expects. Switches are 0 or 1.
/// </summary>
internal static class ColumnInput
{
    public const int InverseRossby = -1;
    public const int Decay = -2;

    /// <summary>Whether the closure is the local one.</summary>
    public const int Local = -3;

    public const int Tolerance = -4;
    public const int MaxSteps = -5;

    /// <summary>The highest slot of the scheme's own inputs.</summary>
    public const int OfScheme = -6;

    /// <summary>These, and room for the inputs of either scheme.</summary>
    public const int Count = -ScaledInput.Roughness;

    /// <summary>The fractional level at which a wind is asked for.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Sample(int index) => -Count - 1 - index;
}

/// <summary>A column with a given K(z), scaled so that its equation is (φ w_s)_s + λ J F = 0 for s from 0 to 1.</summary>
internal static class ScaledInput
{
    /// <summary>Whether the wind slips at the ground.</summary>
    public const int Slips = ColumnInput.OfScheme;

    /// <summary>λ.</summary>
    public const int Forcing = Slips - 1;

    /// <summary>The gradient wind's change up to the top, over G.</summary>
    public const int Shear = Forcing - 1;

    /// <summary>The factor of |W| W in φ w_s at the ground; 0 without slip.</summary>
    public const int Drag = Shear - 1;

    /// <summary>φ v_s at the top.</summary>
    public const int TopStress = Drag - 1;

    /// <summary>The factor of (φ w_s)_s / J in dw/dτ.</summary>
    public const int DiffusionRate = TopStress - 1;

    /// <summary>The top, in depth scales.</summary>
    public const int Top = DiffusionRate - 1;

    /// <summary>z0 of the quartic K, over the top.</summary>
    public const int Roughness = Top - 1;
}

/// <summary>A column under the mixing length. Its lengths stay in m, since the closure has lengths of its own.</summary>
internal static class MixingInput
{
    /// <summary>G in m/s, on which the sea's drag depends.</summary>
    public const int GradientWind = ColumnInput.OfScheme;

    public const int InverseRadius = GradientWind - 1;

    /// <summary>The gradient wind's change in each metre, over G.</summary>
    public const int ShearPerMetre = InverseRadius - 1;

    /// <summary>At 10 m; 0 for the sea's.</summary>
    public const int DragCoefficient = ShearPerMetre - 1;

    /// <summary>The factor of F in dw/dτ.</summary>
    public const int ForceRate = DragCoefficient - 1;

    public const int TopHeight = ForceRate - 1;
    public const int RoughnessLength = TopHeight - 1;
}
