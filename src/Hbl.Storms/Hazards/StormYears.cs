namespace Hbl.Storms.Hazards;

/// <summary>Which storms a record holds, by their numbers, and in which of its years each one fell.</summary>
internal sealed class StormYears(int years)
{
    /// <summary>In place of a year: a storm that could not be read or solved, and a number that has no storm yet.</summary>
    public const int Lost = -1;
    public const int Absent = -2;

    private readonly List<int> byNumber = [];

    public int Years => years;

    /// <summary>One more than the greatest number.</summary>
    public int Length => byNumber.Count;

    public int Count => byNumber.Count(year => year != Absent);

    public int LostCount => byNumber.Count(year => year == Lost);

    /// <summary>From 0; or <see cref="Lost"/> or <see cref="Absent"/>.</summary>
    public int YearOf(int storm) => storm < byNumber.Count ? byNumber[storm] : Absent;

    /// <summary>A record's years follow one another, so their remainders tell them apart wherever they start.</summary>
    public int FromCalendar(int year) => (year % years + years) % years;

    /// <summary>False if it holds that storm already.</summary>
    public bool TryAdd(int storm, int year)
    {
        if (YearOf(storm) != Absent)
            return false;
        while (byNumber.Count <= storm)
            byNumber.Add(Absent);
        byNumber[storm] = year;
        return true;
    }
}
