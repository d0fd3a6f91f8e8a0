namespace Hbl.Cli.Figures;

/// <summary>Colours that stay apart for colour-blind readers: Okabe and Ito's for kinds, and viridis for amounts.</summary>
internal static class Palette
{
    public const string Black = "#000000";
    public const string Grey = "#666666";
    public const string Blue = "#0072B2";
    public const string SkyBlue = "#56B4E9";
    public const string Vermilion = "#D55E00";
    public const string Green = "#009E73";
    public const string Orange = "#E69F00";
    public const string Purple = "#CC79A7";

    /// <summary>One of several ordered colours. The yellow end is left out, as it is faint on white.</summary>
    public static string Ordered(int index, int count) =>
        count == 1 ? Blue : new ScottPlot.Colormaps.Viridis().GetColor(0.75 * index / (count - 1)).ToStringRGB();
}
