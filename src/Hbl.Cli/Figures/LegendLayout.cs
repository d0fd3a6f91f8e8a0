using ScottPlot;
using SkiaSharp;

namespace Hbl.Cli.Figures;

/// <summary>A legend set in centred lines outside the axes, where it can cover no curve.</summary>
internal sealed class LegendLayout
{
    private const float LineHeight = 21;
    private const float Sample = 32;
    private const float Gap = 7;
    private const float Spacing = 18;
    private const float FontSize = 13;
    private readonly List<List<(Key Key, float Width)>> lines = [];
    private readonly float width;

    public LegendLayout(IEnumerable<Key> keys, float width)
    {
        this.width = width;
        using var font = new SKFont(PlotFont.Typeface, FontSize);
        foreach (var key in keys)
        {
            float needed = Sample + Gap + font.MeasureText(key.Text) + Spacing;
            if (lines.Count == 0 || lines[^1].Sum(item => item.Width) + needed > width)
                lines.Add([]);
            lines[^1].Add((key, needed));
        }
    }

    public float Height => lines.Count == 0 ? 0 : lines.Count * LineHeight + 10;

    public void Paint(SKCanvas canvas, float left, float top)
    {
        using var font = new SKFont(PlotFont.Typeface, FontSize) { Subpixel = true };
        using var ink = new SKPaint { IsAntialias = true, Color = SKColors.Black };
        foreach (var (index, line) in lines.Index())
        {
            float x = left + (width - line.Sum(item => item.Width) + Spacing) / 2;
            float y = top + (index + 0.6f) * LineHeight;
            foreach (var (key, needed) in line)
            {
                PaintSample(canvas, key.Pen, x, y);
                canvas.DrawText(key.Text, x + Sample + Gap, y + 0.35f * FontSize, font, ink);
                x += needed;
            }
        }
    }

    private static void PaintSample(SKCanvas canvas, Pen pen, float x, float y)
    {
        using var paint = ScottPlot.Paint.NewDisposablePaint();
        var colour = Color.FromHex(pen.Colour);
        if (pen.Stroke != Stroke.None)
        {
            Drawing.DrawLine(
                canvas,
                paint,
                new Pixel(x, y),
                new Pixel(x + Sample, y),
                new LineStyle
                {
                    Color = colour,
                    Width = PanelPainter.LineWidth,
                    Pattern = PanelPainter.Pattern(pen.Stroke),
                }
            );
        }

        var marker = new MarkerStyle(PanelPainter.Shape(pen.Mark), PanelPainter.MarkSize, colour)
        {
            LineWidth = PanelPainter.MarkLineWidth,
        };
        Drawing.DrawMarker(canvas, paint, new Pixel(x + Sample / 2, y), marker);
    }
}
