using ScottPlot;
using SkiaSharp;

namespace Hbl.Cli.Figures;

/// <summary>Draws one panel with ScottPlot.</summary>
internal static class PanelPainter
{
    public const int Width = 400;

    public const float LineWidth = 1.8f;
    public const float MarkSize = 7;
    public const float MarkLineWidth = 1.3f;
    private const int Height = 410;
    private const float ThinLineWidth = 0.8f;
    private const double BandOpacity = 0.18;
    private const float TitleSize = 14;
    private const float TickSize = 12;

    /// <summary>A curve with more points than this gets smaller marks.</summary>
    private const int Crowd = 60;

    private const int TickRoom = 60;
    private const int MaxVerticalTicks = 7;

    /// <summary>Shares of an axis: between rows of rugs, and free beyond the data.</summary>
    private const double RugSpacing = 0.035;
    private const double Padding = 0.06;
    private static readonly PixelPadding Margins = new(left: 76, right: 18, bottom: 54, top: 36);

    /// <summary>A wide map needs less than the usual height.</summary>
    public static int HeightOf(Panel panel, int width) =>
        panel.Shading?.Aspect is { } aspect ? Math.Min(Height, (int)(ShadedWidth(width) / aspect + Margins.Vertical)) : Height;

    public static void Paint(SKCanvas canvas, Panel panel, int width)
    {
        using var plot = new Plot();
        var margins = MarginsOf(panel, width);
        Style(plot, panel, margins);

        var curves = Visible(panel, panel.Curves);
        var rugs = Visible(panel, panel.Rugs);
        var bands = Visible(panel, panel.Bands.Select(band => band.Outline));
        var limits = Limits(panel, [.. curves, .. bands], rugs, width);
        double RugHeight(int row) => limits.Bottom + RugSpacing * (row + 0.8) * limits.VerticalSpan;
        bands.ForEach(outline => Fill(plot, outline));
        curves.ForEach(curve => Add(plot, curve));
        foreach (var (row, rug) in rugs.Index())
            Add(plot, rug with { Points = [.. rug.Points.Select(point => (point.X, RugHeight(row)))] });

        plot.Axes.SetLimits(limits);
        int maxTicks = (int)(width - margins.Horizontal + Margins.Horizontal) / TickRoom;
        plot.Axes.Bottom.TickGenerator = panel.LogX
            ? Ticks.Logarithmic(limits.Left, limits.Right)
            : Ticks.Linear(limits.Left, limits.Right, maxTicks, panel.XText, panel.XStep);
        plot.Axes.Left.TickGenerator = Ticks.Linear(limits.Bottom, limits.Top, MaxVerticalTicks);
        if (panel.XTicks is { } across)
            plot.Axes.Bottom.TickGenerator = Ticks.Given(across.AtMost(maxTicks));
        if (panel.YTicks is { } up)
            plot.Axes.Left.TickGenerator = Ticks.Given(up.AtMost(2 * MaxVerticalTicks));
        if (panel.Shading is { } shading)
        {
            var painter = new ShadingPainter(shading);
            var area = new SKRect(margins.Left, margins.Top, width - margins.Right, HeightOf(panel, width) - margins.Bottom);
            painter.PaintCells(canvas, area);
            if (shading.Kinds is null)
                painter.PaintBar(canvas, area);
            plot.HideGrid();
        }

        plot.Render(canvas, width, HeightOf(panel, width));
    }

    public static LinePattern Pattern(Stroke stroke) =>
        stroke switch
        {
            Stroke.Dashed => new([7, 5], 0, "dashed"),
            Stroke.DashDotted => new([9, 4, 1, 4], 0, "dash-dotted"),
            Stroke.Dotted => new([1, 4], 0, "dotted"),
            _ => LinePattern.Solid,
        };

    public static MarkerShape Shape(Mark mark) =>
        mark switch
        {
            Mark.Dot => MarkerShape.FilledCircle,
            Mark.Ring => MarkerShape.OpenCircle,
            Mark.Square => MarkerShape.FilledSquare,
            Mark.Cross => MarkerShape.Eks,
            _ => MarkerShape.None,
        };

    private static void Style(Plot plot, Panel panel, PixelPadding margins)
    {
        plot.FigureBackground.Color = Colors.Transparent;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Layout.Fixed(margins);
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        plot.Title(panel.Title, TitleSize);
        plot.XLabel(panel.XLabel, TitleSize);
        plot.YLabel(panel.YLabel, TitleSize);
        plot.Axes.Left.Label.OffsetX = -7;
        plot.Axes.Left.TickLabelStyle.FontSize = TickSize;
        plot.Axes.Bottom.TickLabelStyle.FontSize = TickSize;
    }

    private static float WidthOf(Pen pen) =>
        pen switch
        {
            { Stroke: Stroke.None } => 0,
            { IsThin: true } => ThinLineWidth,
            _ => LineWidth,
        };

    private static float SizeOf(Curve curve)
    {
        if (curve.Pen.IsThin)
            return MarkSize * 0.4f;
        return curve.Points.Count > Crowd ? MarkSize * 0.6f : MarkSize;
    }

    private static float ShadedWidth(int width) => width - Margins.Horizontal - ShadingPainter.BarRoom + Margins.Right / 2;

    private static PixelPadding MarginsOf(Panel panel, int width)
    {
        if (panel.Shading is null)
            return Margins;
        float across = ShadedWidth(width);
        float up = HeightOf(panel, width) - Margins.Vertical;
        float aspect = (float?)panel.Shading.Aspect ?? across / up;
        float side = Math.Max(0, across - up * aspect) / 2;

        return new(Margins.Left + side, Margins.Right / 2 + ShadingPainter.BarRoom + side, Margins.Bottom, Margins.Top);
    }

    private static List<Curve> Visible(Panel panel, IEnumerable<Curve> curves) =>
        [.. curves.Select(curve => curve with { Points = Visible(panel, curve) }).Where(curve => curve.Points.Count > 0)];

    private static List<(double X, double Y)> Visible(Panel panel, Curve curve) =>
        [
            .. curve
                .Points.Where((_, index) => !(curve.Points[Math.Max(0, index - 1)].Y > panel.Ceiling))
                .Select(point => (X: panel.LogX ? Math.Log10(point.X) : point.X, point.Y))
                .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)),
        ];

    private static Coordinates[] CoordinatesOf(Curve curve) =>
        [.. curve.Points.Select(point => new Coordinates(point.X, point.Y))];

    private static void Fill(Plot plot, Curve outline)
    {
        var polygon = plot.Add.Polygon(CoordinatesOf(outline));
        polygon.FillColor = Color.FromHex(outline.Pen.Colour).WithAlpha(BandOpacity);
        polygon.LineWidth = 0;
    }

    private static void Add(Plot plot, Curve curve)
    {
        var line = plot.Add.Scatter(CoordinatesOf(curve), Color.FromHex(curve.Pen.Colour));
        line.LineWidth = WidthOf(curve.Pen);
        line.LinePattern = Pattern(curve.Pen.Stroke);
        line.MarkerShape = Shape(curve.Pen.Mark);
        line.MarkerLineWidth = MarkLineWidth;
        line.MarkerSize = SizeOf(curve);
    }

    private static AxisLimits Limits(Panel panel, List<Curve> curves, List<Curve> rugs, int width)
    {
        static (double Low, double High) Span(IEnumerable<double> values)
        {
            double low = values.DefaultIfEmpty(0).Min();
            double high = values.DefaultIfEmpty(1).Max();
            // A constant, or nearly one, still needs an axis that ticks can divide.
            double min = high == low ? Math.Max(0.05 * Math.Abs(high), 1e-12) : 1e-6 * Math.Abs(high);
            double margin = Math.Max(Padding * (high - low), min);
            return (low - margin, high + margin);
        }

        if (panel.Shading is { } shading)
            return new(shading.Left, shading.Right, shading.Bottom, shading.Top);
        var (left, right) = Span(curves.Concat(rugs).SelectMany(curve => curve.Points).Select(point => point.X));
        var (bottom, top) = panel.Ceiling is { } ceiling
            ? (0, ceiling)
            : Span(curves.SelectMany(curve => curve.Points).Select(point => point.Y));
        if (!panel.EqualScales)
            return new(left, right, bottom - RugSpacing * rugs.Count * (top - bottom), top);

        double across = width - Margins.Horizontal;
        double up = Height - Margins.Vertical;
        double scale = Math.Max((right - left) / across, (top - bottom) / up);
        return new(
            (left + right - scale * across) / 2,
            (left + right + scale * across) / 2,
            (bottom + top - scale * up) / 2,
            (bottom + top + scale * up) / 2
        );
    }
}
