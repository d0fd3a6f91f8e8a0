using ScottPlot;
using SkiaSharp;

namespace Hbl.Cli.Figures;

/// <summary>Draws a panel's grid of values in bands of colour, with a colour bar to its right.</summary>
internal sealed class ShadingPainter
{
    /// <summary>The room that the bar and its labels take.</summary>
    public const float BarRoom = 52;

    private const float BarGap = 10;
    private const float BarWidth = 14;

    /// <summary>The black end of the colours is left out, as it would hide a coast.</summary>
    private const double DarkestFraction = 0.85;

    /// <summary>Zoomed colours span at least this fraction of the values, so that rounding is not shown as a pattern.</summary>
    private const double MinRelativeSpan = 0.01;

    private const int SharpPixels = 600;
    private const int MaxBands = 14;
    private const int MaxBandsEachSide = 9;
    private const int MaxLabels = 8;
    private static readonly double[] RoundSteps = [1, 2, 2.5, 5, 10];
    private static readonly Color[] Diverging = Color.FromHex(["#2166AC", "#67A9CF", "#FFFFFF", "#EF8A62", "#B2182B"]);
    private readonly Shading shading;
    private readonly double step;
    private readonly int lowest;
    private readonly int bands;

    public ShadingPainter(Shading shading)
    {
        this.shading = shading;
        double[] known = [.. shading.Values.Cast<double>().Where(double.IsFinite)];
        if (!shading.IsZoomed || known.Length == 0)
            known = [.. known, shading.Max, 0];
        if (shading.Kinds is { } kinds)
        {
            step = 1;
            bands = kinds.Count;
            return;
        }

        double size = Math.Max(known.Max(Math.Abs), 1e-9);
        double span = shading.IsZoomed ? Math.Max(known.Max() - known.Min(), MinRelativeSpan * size) : size;
        double rough = span / (shading.IsSigned ? MaxBandsEachSide : MaxBands);
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        step = power * RoundSteps.First(round => round * power >= rough);
        lowest = shading.IsSigned || shading.IsZoomed ? (int)Math.Floor(known.Min() / step) : 0;
        bands = Math.Max(1, (int)Math.Ceiling(known.Max() / step) - lowest);
    }

    public void PaintCells(SKCanvas canvas, SKRect area)
    {
        // Any viewer of an SVG blends pixels, so a cell that must stay sharp gets many.
        int rowRepeats = Repeats(shading.Values.GetLength(0));
        int columnRepeats = Repeats(shading.Values.GetLength(1));
        int rows = rowRepeats * shading.Values.GetLength(0);
        int columns = columnRepeats * shading.Values.GetLength(1);
        SKColor[] colours = [.. Enumerable.Range(0, bands).Select(Colour)];
        SKColor[] pixels = new SKColor[rows * columns];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            double value = shading.Values[(rows - 1 - pixel / columns) / rowRepeats, pixel % columns / columnRepeats];
            pixels[pixel] = double.IsFinite(value)
                ? colours[Math.Clamp((int)Math.Floor(value / step) - lowest, 0, bands - 1)]
                : SKColors.White;
        }

        using var bitmap = new SKBitmap(columns, rows) { Pixels = pixels };
        using var image = SKImage.FromBitmap(bitmap);
        canvas.DrawImage(image, area, new SKSamplingOptions(SKFilterMode.Linear));
    }

    public void PaintBar(SKCanvas canvas, SKRect area)
    {
        using var font = new SKFont(PlotFont.Typeface, 12) { Subpixel = true };
        using var ink = new SKPaint { IsAntialias = true };
        float left = area.Right + BarGap;
        float each = area.Height / bands;
        for (int edge = 0; edge <= bands; edge++)
        {
            float y = area.Bottom - edge * each;
            ink.Color = Colour(Math.Min(edge, bands - 1));
            canvas.DrawRect(left, y - each - 0.5f, BarWidth, edge < bands ? each + 0.5f : 0, ink);
            ink.Color = SKColors.Black;
            if (bands <= MaxLabels || (edge + lowest) % 2 == 0)
                canvas.DrawText(Ticks.Label((edge + lowest) * step), left + BarWidth + 4, y + 4, font, ink);
        }

        canvas.DrawText(shading.Label, left, area.Top - 10, font, ink);
        ink.Style = SKPaintStyle.Stroke;
        canvas.DrawRect(left, area.Top, BarWidth, area.Height, ink);
    }

    private int Repeats(int cells) => shading.HasCells ? Math.Max(1, SharpPixels / cells) : 1;

    // Light colours lie at zero, so that dark lines can be drawn over them.
    private SKColor Colour(int band)
    {
        if (shading.Kinds is { } kinds)
            return SKColor.Parse(kinds[band]);
        if (!shading.IsSigned)
            return new ScottPlot.Colormaps.Magma().GetColor(1 - DarkestFraction * (band + 0.5) / bands).ToSKColor();
        double middle = band + lowest + 0.5;
        double fromZero = (middle - Math.CopySign(0.5, middle)) / Math.Max(-lowest, bands + lowest);
        return new ScottPlot.Colormaps.CustomInterpolated(Diverging).GetColor(0.5 + 0.5 * fromZero).ToSKColor();
    }
}
