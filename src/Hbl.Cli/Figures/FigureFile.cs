using System.Text;
using Hbl.Tables.Text;
using SkiaSharp;

namespace Hbl.Cli.Figures;

/// <summary>Lays a figure out and writes it as PNG or SVG.</summary>
internal sealed class FigureFile
{
    /// <summary>Pixels for each unit of the layout: about 300 dots an inch at a journal's page width.</summary>
    private const float PngScale = 2;
    private const float LegendIndent = 40;
    private const int LonePanelWidth = 620;

    private readonly Figure figure;
    private readonly int panelWidth;
    private readonly (Panel Panel, LegendLayout Legend)[][] rows;
    private readonly LegendLayout legend;
    private readonly SKSize size;

    public FigureFile(Figure figure)
    {
        this.figure = figure;
        panelWidth = figure.Across == 1 ? LonePanelWidth : PanelPainter.Width;
        rows =
        [
            .. figure
                .Panels.Select(panel => (panel, new LegendLayout(panel.Legend, panelWidth - LegendIndent)))
                .Chunk(figure.Across),
        ];
        legend = new(figure.Legend, panelWidth * figure.Across);
        size = new(panelWidth * figure.Across, rows.Sum(RowHeight) + legend.Height);
    }

    public static void CheckName(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".png" or ".svg"))
            throw new UsageException($"--plot is '{path}'; it must end in .png or .svg");
    }

    /// <summary>A figure in the format that a file's name asks for.</summary>
    public static byte[] Encode(Figure figure, string path) =>
        path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? new FigureFile(figure).Svg() : new FigureFile(figure).Png();

    public byte[] Png()
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(PngScale * size.Width), (int)(PngScale * size.Height)));
        surface.Canvas.Scale(PngScale);
        Paint(surface.Canvas);
        using var image = surface.Snapshot();
        using var encoded = image.Encode();
        return encoded.ToArray();
    }

    public byte[] Svg()
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(size), stream))
            Paint(canvas);
        string text = Encoding
            .UTF8.GetString(stream.ToArray())
            .Replace(
                $"font-family=\"{PlotFont.Name}",
                $"font-family=\"{PlotFont.Name}, Helvetica, Arial, sans-serif",
                StringComparison.Ordinal
            )
            .Replace("<svg ", $"<svg viewBox=\"0 0 {size.Width} {size.Height}\" ", StringComparison.Ordinal);
        return Encoding.UTF8.GetBytes(text);
    }

    private float RowHeight((Panel Panel, LegendLayout Legend)[] row) =>
        row.Max(cell => PanelPainter.HeightOf(cell.Panel, panelWidth) + cell.Legend.Height);

    private void Paint(SKCanvas canvas)
    {
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(SKRect.Create(size), white);
        float top = 0;
        foreach (var (rowIndex, row) in rows.Index())
        {
            foreach (var (index, (panel, keys)) in row.Index())
            {
                string letter = figure.Panels.Count > 1 ? $"({(char)('a' + rowIndex * figure.Across + index)}) " : "";
                int saved = canvas.Save();
                canvas.Translate(index * panelWidth, top);
                PanelPainter.Paint(canvas, panel with { Title = letter + panel.Title }, panelWidth);
                canvas.RestoreToCount(saved);
                keys.Paint(canvas, index * panelWidth + LegendIndent, top + PanelPainter.HeightOf(panel, panelWidth));
            }

            top += RowHeight(row);
        }

        legend.Paint(canvas, 0, top);
    }
}
