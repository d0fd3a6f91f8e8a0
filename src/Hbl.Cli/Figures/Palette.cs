namespace Hbl.Cli.Figures;

/// <summary>Colours that stay apart for colour-blind readers: Okabe and Ito's for kinds, and viridis for amounts.</summary>
internal static class Palette
{
    public const string Black = "#000000",
        Grey = "#666666",
        Blue = "#0072B2",
        Vermilion = "#D55E00",
        Green = "#009E73";
    public const string Orange = "#E69F00",
        Purple = "#CC79A7";

    /// <summary>One of several ordered colours. The yellow end is left out, as it is faint on white.</summary>
    public static string Ordered(int index, int count) =>
        count == 1 ? Blue : new ScottPlot.Colormaps.Viridis().GetColor(0.75 * index / (count - 1)).ToStringRGB();
}
