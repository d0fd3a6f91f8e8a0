namespace Hbl.Storms;

/// <summary>Between the model's mean wind and the 1-minute wind of best tracks.</summary>
internal static class MeanWinds
{
    /// <summary>
    /// The 10-minute mean over the highest 1-minute mean, at 10 m over the sea (Harper, Kepert and Ginger 2010).
    /// </summary>
    public const double TenMinuteFactor = 0.93;

    public static string Conversion =>
        Invariant($"its winds are taken as 10-minute means, and divided by {TenMinuteFactor} to give 1 minute");

    /// <summary>The mean of an averaging period over the model's. A gust has no one factor.</summary>
    public static double Factor(Averaging averaging) => averaging == Averaging.OneMinute ? 1 / TenMinuteFactor : 1;

    public static double? ToOneMinute(double? wind, Averaging averaging) =>
        averaging == Averaging.TenMinutes ? wind / TenMinuteFactor : wind;
}
