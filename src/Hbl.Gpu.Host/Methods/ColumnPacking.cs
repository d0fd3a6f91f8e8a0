using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Puts a column's parameters into the slots, and the units, that its scheme reads.</summary>
internal static class ColumnPacking
{
    public static void Write(in ScaledColumn scaled, LaneRow row)
    {
        var column = scaled.Column;
        row[ColumnInput.InverseRossby] = column.InverseRossby;
        row[ColumnInput.Decay] = column.Decay;
        row[ColumnInput.Local] = column.Advection == Advection.Local ? 1 : 0;
        if (column.ViscosityProfile is MixingLength surface)
            WriteMixing(scaled, surface, row);
        else
            WriteScaled(scaled, row);
    }

    private static void WriteScaled(in ScaledColumn scaled, LaneRow row)
    {
        bool slips = scaled.Column.Slips;
        row[ScaledInput.Slips] = slips ? 1 : 0;
        row[ScaledInput.Forcing] = scaled.Forcing;
        row[ScaledInput.Shear] = scaled.Shear;
        row[ScaledInput.Drag] = slips ? scaled.Drag : 0;
        row[ScaledInput.TopStress] = scaled.TopStress;
        row[ScaledInput.DiffusionRate] = scaled.DiffusionRate;
        row[ScaledInput.Top] = scaled.Top / scaled.DepthScale;
        row[ScaledInput.Roughness] = (scaled.Map as QuarticMap)?.Roughness ?? 0;
    }

    private static void WriteMixing(in ScaledColumn scaled, MixingLength surface, LaneRow row)
    {
        var column = scaled.Column;
        row[MixingInput.GradientWind] = column.GradientWind;
        row[MixingInput.InverseRadius] = 1 / column.Radius;
        row[MixingInput.ShearPerMetre] = column.Shear / column.GradientWind;
        row[MixingInput.DragCoefficient] = surface.FixedDrag;
        row[MixingInput.ForceRate] = scaled.ForceRate;
        row[MixingInput.TopHeight] = scaled.Top;
        row[MixingInput.RoughnessLength] = surface.Roughness ?? 0;
    }
}
