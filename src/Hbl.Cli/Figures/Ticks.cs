using ScottPlot.TickGenerators;

namespace Hbl.Cli.Figures;

/// <summary>Axis ticks as journals print them: round steps, equal decimals, true minus signs and powers of ten.</summary>
internal static class Ticks
{
    /// <summary>Numbers beyond these are written with a power of ten.</summary>
    private const double Small = 1e-3;
    private const double Large = 1e7;

    /// <summary>A logarithmic axis labels at most this many decades, and labels 2 and 5 if it spans only a few.</summary>
    private const double MaxDecades = 7;
    private const double FewDecades = 2.6;

    public static NumericManual Linear(double low, double high, int max, Func<double, string>? text = null, double? every = null)
    {
        double step = every ?? RoundStep((high - low) / max);
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        var ticks = new NumericManual();
        for (double count = Math.Ceiling(low / step); count * step <= high; count++)
        {
            double value = count * step + 0.0;
            string plain = Math.Max(-low, high) < Small ? Scientific(value) : Minus(value.ToString($"F{decimals}", null));
            ticks.AddMajor(value, text?.Invoke(value) ?? plain);
        }

        return ticks;
    }

    /// <summary>For an axis that holds the logarithms of its values.</summary>
    public static NumericManual Logarithmic(double low, double high)
    {
        var ticks = new NumericManual();
        double decades = high - low;
        int every = 1 + (int)(decades / MaxDecades);
        bool fitsInDigits = low > -3.5 && high < 4.5;
        for (int exponent = (int)Math.Floor(low); exponent <= high; exponent++)
        {
            foreach (int digit in Enumerable.Range(1, decades < MaxDecades ? 9 : 1))
            {
                double value = digit * Math.Pow(10, exponent);
                bool isNamed = digit == 1 ? exponent % every == 0 : decades < FewDecades && digit is 2 or 5;
                if (isNamed)
                    ticks.AddMajor(Math.Log10(value), fitsInDigits ? $"{value:0.####}" : Scientific(value));
                else
                    ticks.AddMinor(Math.Log10(value));
            }
        }

        return ticks;
    }

    public static NumericManual Given(IEnumerable<(double Position, string Text)> named)
    {
        var ticks = new NumericManual();
        foreach (var (position, text) in named)
            ticks.AddMajor(position, text);
        return ticks;
    }

    /// <summary>A number for a legend, to seven digits: near a fold, inputs differ only in the sixth.</summary>
    public static string Label(double value) => Math.Abs(value) is < Small or >= Large ? Scientific(value) : Minus($"{value:g7}");

    private static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double digit = (rough / power) switch
        {
            <= 1 => 1,
            <= 2.5 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return power * digit;
    }

    private static string Minus(string number) => number.Replace('-', '−');

    private static string Scientific(double value)
    {
        if (value == 0)
            return "0";
        string[] parts = $"{value:0.######e0}".Split('e');
        string power = string.Concat(parts[1].Select(letter => letter == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[letter - '0']));
        return parts[0] == "1" ? $"10{power}" : $"{Minus(parts[0])}×10{power}";
    }
}
