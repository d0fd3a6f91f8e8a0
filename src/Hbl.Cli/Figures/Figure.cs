namespace Hbl.Cli.Figures;

/// <summary>A picture as data, apart from any plotting library.</summary>
/// <param name="Panels">Its panels, row by row.</param>
/// <param name="Across">The panels in each row.</param>
internal sealed record Figure(IReadOnlyList<Panel> Panels, int Across)
{
    /// <summary>A key for the whole figure, below it.</summary>
    public IReadOnlyList<Key> Legend { get; init; } = [];
}

/// <summary>One pair of axes. Their labels include their units.</summary>
internal sealed record Panel(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    /// <summary>A key for this panel, below it.</summary>
    public IReadOnlyList<Key> Legend { get; init; } = [];

    public bool LogX { get; init; }

    /// <summary>For a height axis: it then runs from the ground to here.</summary>
    public double? Ceiling { get; init; }

    /// <summary>Whether a unit has the same length on both axes, as angles in a hodograph need.</summary>
    public bool EqualScales { get; init; }

    /// <summary>Colours under the curves. The axes then end at their edges.</summary>
    public Shading? Shading { get; init; }

    /// <summary>The step between the ticks of x, if not a round number.</summary>
    public double? XStep { get; init; }

    /// <summary>How a value of x is written on its axis, if not as it is.</summary>
    public Func<double, string>? XText { get; init; }

    /// <summary>The ticks of each axis, if they are not to be round numbers.</summary>
    public IReadOnlyList<(double Position, string Text)>? XTicks { get; init; }

    public IReadOnlyList<(double Position, string Text)>? YTicks { get; init; }

    /// <summary>Ranges of y, shaded under the curves.</summary>
    public IReadOnlyList<Band> Bands { get; init; } = [];

    /// <summary>Values of x to flag in rows along the bottom edge.</summary>
    public IReadOnlyList<Curve> Rugs { get; init; } = [];
}

/// <summary>Values on an even grid, row by row from the bottom, with the edges of the grid and the values' unit.</summary>
internal sealed record Shading(double[,] Values, double Left, double Right, double Bottom, double Top, string Label)
{
    /// <summary>Whether the values lie on both sides of zero.</summary>
    public bool IsSigned { get; init; }

    /// <summary>Whether the colours span only the values that there are, and need not start at zero.</summary>
    public bool IsZoomed { get; init; }

    /// <summary>Whether each value fills its own cell, and is not blended with its neighbours.</summary>
    public bool HasCells { get; init; }

    /// <summary>The colours, as #rrggbb, of values that number kinds from 0. These have no colour bar.</summary>
    public IReadOnlyList<string>? Kinds { get; init; }

    /// <summary>A value that the colours must reach, so that several panels can share them.</summary>
    public double Max { get; init; }

    /// <summary>The width over the height at which it must be drawn; null for any.</summary>
    public double? Aspect { get; init; }
}

/// <summary>A line, or a set of points. Its name identifies it in exported data.</summary>
internal sealed record Curve(string Name, Pen Pen, IReadOnlyList<(double X, double Y)> Points);

/// <summary>A range of y along x, in a tint of a colour.</summary>
internal sealed record Band(string Colour, IReadOnlyList<(double X, double Low, double High)> Points)
{
    /// <summary>Along its lower edge, and back along its upper one.</summary>
    public Curve Outline =>
        new(
            "band",
            new(Colour),
            [.. Points.Select(point => (point.X, point.Low)), .. Points.Reverse().Select(point => (point.X, point.High))]
        );
}

internal sealed record Key(string Text, Pen Pen)
{
    /// <summary>Words with no line or mark.</summary>
    public static Key Remark(string text) => new(text, new(Palette.Black, Stroke.None));
}

/// <param name="Colour">As #rrggbb.</param>
/// <param name="Stroke">The line, if any.</param>
/// <param name="Mark">The mark at each point, if any.</param>
internal sealed record Pen(string Colour, Stroke Stroke = Stroke.Solid, Mark Mark = Mark.None)
{
    public bool IsThin { get; init; }

    public static Pen Marks(string colour, Mark mark) => new(colour, Stroke.None, mark);
}

internal enum Stroke
{
    None,
    Solid,
    Dashed,
    DashDotted,
    Dotted,
}

internal enum Mark
{
    None,
    Dot,
    Ring,
    Cross,
    Square,
}
