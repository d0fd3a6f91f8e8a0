using System.Text;

namespace Hbl.Tables.Text;

/// <summary>A kind of quantity and the spellings of its units, each with its factor to SI.</summary>
internal sealed class Dimension
{
    public const double NauticalMile = 1852;
    public const double Knot = NauticalMile / 3600;

    private readonly Dictionary<string, double> factors = [];

    private Dimension(string hint, params (double Factor, string Spellings)[] units)
    {
        Hint = hint;
        foreach (var (factor, spellings) in units)
        {
            foreach (string spelling in spellings.Split(' '))
                factors[spelling] = factor;
        }
    }

    public static Dimension Speed { get; } =
        new(
            "m/s, kt, mph or km/h",
            (1, "m/s ms ms-1 mps m/sec mpers"),
            (Knot, "kt kts kn knot knots"),
            (0.44704, "mph mi/h"),
            (1 / 3.6, "km/h kmh kph kmh-1 km/hr kmph")
        );

    public static Dimension Length { get; } =
        new(
            "m, km, nmi, mi or ft",
            (1, "m meter meters metre metres"),
            (1000, "km kilometer kilometers kilometre kilometres"),
            (0.01, "cm"),
            (0.001, "mm"),
            (NauticalMile, "nmi nm nmile nmiles nauticalmile nauticalmiles"),
            (1609.344, "mi mile miles"),
            (0.3048, "ft feet")
        );

    public static Dimension Latitude { get; } =
        new(
            "degrees, N or S",
            (1, "deg degs degree degrees ° º n °n degn degreen degreesn north degreenorth degreesnorth"),
            (-1, "s °s south degreesouth degreessouth")
        );

    public static Dimension Longitude { get; } =
        new(
            "degrees, E or W",
            (1, "deg degs degree degrees ° º e °e dege degreee degreese east degreeeast degreeseast"),
            (-1, "w °w west degw degreewest degreeswest")
        );

    public static Dimension Duration { get; } =
        new(
            "s, min, h or d",
            (1, "s sec second seconds"),
            (60, "min mins minute minutes"),
            (3600, "h hr hrs hour hours"),
            (86_400, "d day days")
        );

    public static Dimension Rate { get; } = new("1/s", (1, "1/s /s s-1 pers 1s rad/s m/s/m"), (0.001, "m/s/km ms-1km-1"));

    public static Dimension Viscosity { get; } = new("m2/s", (1, "m2/s m2s m2s-1 m2/sec m2pers"));

    public static Dimension None { get; } = new("no unit", (1, "1 - none dimensionless nondimensional unitless"));

    /// <summary>The usual units, for messages.</summary>
    public string Hint { get; }

    /// <summary>The unit of a bare number.</summary>
    public string Unit => Hint.Split([',', ' '])[0];

    /// <summary>The factor of a unit in any case, spacing or style of exponent; null if it is not one of this kind.</summary>
    public double? Factor(ReadOnlySpan<char> unit)
    {
        var plain = new StringBuilder();
        foreach (char letter in unit)
        {
            if (!char.IsWhiteSpace(letter) && !"_^.*·()[]{}".Contains(letter))
            {
                plain.Append(Plain(letter));
            }
        }

        return factors.TryGetValue(plain.ToString(), out double factor) ? factor : null;
    }

    private static char Plain(char letter) =>
        letter switch
        {
            '²' => '2',
            '¹' => '1',
            '⁻' or '−' or '–' => '-',
            _ => char.ToLowerInvariant(letter),
        };
}
