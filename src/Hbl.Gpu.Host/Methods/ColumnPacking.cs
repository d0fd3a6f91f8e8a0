using Hbl.Gpu.Host.Engines;
using Hbl.Gpu.Kernels.Columns;
using Hbl.Model;
using Hbl.Model.Grids;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Puts a column's parameters into the slots, and the units, that its scheme reads.</summary>
internal static class ColumnPacking
{
    public static void Write(in Frame frame, LaneRow row)
    {
        var column = frame.Column;
        row[ColumnInput.InverseRossby] = column.InverseRossby;
        row[ColumnInput.Decay] = column.Decay;
        row[ColumnInput.Local] = column.Advection == Advection.Local ? 1 : 0;
        if (column.ViscosityProfile is MixingLength surface)
            WriteMixing(frame, surface, row);
        else
            WriteScaled(frame, row);
    }

    private static void WriteScaled(in Frame frame, LaneRow row)
    {
        bool slips = frame.Column.Slips;
        row[ScaledInput.Slips] = slips ? 1 : 0;
        row[ScaledInput.Forcing] = frame.Forcing;
        row[ScaledInput.Shear] = frame.Shear;
        row[ScaledInput.Drag] = slips ? frame.Drag : 0;
        row[ScaledInput.TopStress] = frame.TopStress;
        row[ScaledInput.DiffusionRate] = frame.DiffusionRate;
        row[ScaledInput.Top] = frame.Top / frame.DepthScale;
        row[ScaledInput.Roughness] = (frame.Map as QuarticMap)?.Roughness ?? 0;
    }

    private static void WriteMixing(in Frame frame, MixingLength surface, LaneRow row)
    {
        var column = frame.Column;
        row[MixingInput.GradientWind] = column.GradientWind;
        row[MixingInput.InverseRadius] = 1 / column.Radius;
        row[MixingInput.ShearPerMetre] = column.Shear / column.GradientWind;
        row[MixingInput.DragCoefficient] = surface.FixedDrag;
        row[MixingInput.ForceRate] = frame.ForceRate;
        row[MixingInput.TopHeight] = frame.Top;
        row[MixingInput.RoughnessLength] = surface.Roughness ?? 0;
    }
}
