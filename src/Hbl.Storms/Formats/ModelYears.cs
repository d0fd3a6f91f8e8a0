namespace Hbl.Storms.Formats;

/// <summary>A model counts its years from 0, and may pass 9999. Such a year is moved to one with the same calendar.</summary>
internal static class ModelYears
{
    public const int Last = 999_999;

    private const int FirstReal = 1000;
    private const int LastReal = 8999;
    private const int Cycle = 400;
    private const int FirstStandIn = 2000;

    /// <summary>The <see cref="Track.YearOffset"/> of a storm that starts in a year.</summary>
    public static int Offset(int year) => year is >= FirstReal and <= LastReal ? 0 : year - year % Cycle - FirstStandIn;
}
