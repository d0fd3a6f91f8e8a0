using ScottPlot.TickGenerators;

namespace Hbl.Cli.Figures;

/// <summary>Axis ticks as journals print them: round steps, equal decimals, true minus signs and powers of ten.</summary>
internal static class Ticks
{
    public static NumericManual Linear(double low, double high, int most, Func<double, string>? text = null, double? every = null)
    {
        double rough = (high - low) / most,
            power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = every
            ?? power
                * (rough / power) switch
                {
                    <= 1 => 1,
                    <= 2.5 => 2,
                    <= 5 => 5,
                    _ => 10,
                };
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        var ticks = new NumericManual();
        for (double count = Math.Ceiling(low / step); count * step <= high; count++)
        {
            double value = count * step + 0.0;
            string plain = Math.Max(-low, high) < 1e-3 ? Scientific(value) : Minus(value.ToString($"F{decimals}", null));
            ticks.AddMajor(value, text?.Invoke(value) ?? plain);
        }

        return ticks;
    }

    /// <summary>For an axis that holds the logarithms of its values.</summary>
    public static NumericManual Logarithmic(double low, double high)
    {
        var ticks = new NumericManual();
        int every = 1 + (int)((high - low) / 7);
        for (int exponent = (int)Math.Floor(low); exponent <= high; exponent++)
        {
            foreach (int digit in Enumerable.Range(1, high - low < 7 ? 9 : 1))
            {
                double value = digit * Math.Pow(10, exponent);
                if (digit == 1 ? exponent % every == 0 : high - low < 2.6 && digit is 2 or 5)
                    ticks.AddMajor(Math.Log10(value), low > -3.5 && high < 4.5 ? $"{value:0.####}" : Scientific(value));
                else
                    ticks.AddMinor(Math.Log10(value));
            }
        }

        return ticks;
    }

    /// <summary>A number for a legend, to seven digits: near a fold, inputs differ only in the sixth.</summary>
    public static string Label(double value) => Math.Abs(value) is < 1e-3 or >= 1e7 ? Scientific(value) : Minus($"{value:g7}");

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
