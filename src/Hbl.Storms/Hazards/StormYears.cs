namespace Hbl.Storms.Hazards;

/// <summary>One storm of a record.</summary>
/// <param name="Year">Its year from 0; or <see cref="StormYears.Failed"/> or <see cref="StormYears.Absent"/>.</param>
/// <param name="Hash">Its <see cref="TrackHash.InRecord"/>; 0 if that is not known, as in a record of release 1.2.0.</param>
internal readonly record struct StormEntry(int Year, ulong Hash);

/// <summary>Which storms a record holds, by their numbers, and in which of its years each one fell.</summary>
internal sealed class StormYears(int years)
{
    /// <summary>In place of a year: a storm that could not be read or solved, and a number that has no storm yet.</summary>
    public const int Failed = -1;
    public const int Absent = -2;

    /// <summary>In place of a number: a storm that is held already.</summary>
    public const int Held = -1;

    private static readonly StormEntry None = new(Absent, 0);

    private readonly List<StormEntry> byNumber = [];

    public int Years => years;

    /// <summary>One more than the greatest number.</summary>
    public int Length => byNumber.Count;

    public int Count => byNumber.Count(storm => storm.Year != Absent);

    public int FailedCount => byNumber.Count(storm => storm.Year == Failed);

    public StormEntry this[int number] => number < byNumber.Count ? byNumber[number] : None;

    public int YearOf(int number) => this[number].Year;

    /// <summary>A record's years follow one another, so their remainders tell them apart wherever they start.</summary>
    public int FromCalendar(int year) => (year % years + years) % years;

    /// <summary>False if the number is taken.</summary>
    public bool TryAdd(int number, StormEntry storm)
    {
        if (YearOf(number) != Absent)
            return false;
        while (byNumber.Count <= number)
            byNumber.Add(None);
        byNumber[number] = storm;
        return true;
    }

    /// <summary>
    /// Adds another record's storms, and gives the number here of each, or <see cref="Held"/>. A storm whose number belongs to a
    /// different one gets a new number.
    /// </summary>
    /// <exception cref="InvalidDataException">A number is in both, and nothing shows that it is the same storm.</exception>
    public int[] Join(StormEntry[] others)
    {
        HashSet<ulong> hashes = [.. byNumber.Select(storm => storm.Hash).Where(hash => hash != 0)];
        int[] numbers = new int[others.Length];
        int nextFree = Math.Max(Length, others.Length);
        foreach (var (number, other) in others.Index())
        {
            if (other.Year == Absent || hashes.Contains(other.Hash))
                numbers[number] = Held;
            else if (YearOf(number) == Absent)
                numbers[number] = number;
            else if (other.Hash != 0 && this[number].Hash != 0)
                numbers[number] = nextFree++;
            else if (other.Year == YearOf(number))
                numbers[number] = Held;
            else
                throw Clash(number);
        }

        foreach (var (other, number) in others.Zip(numbers).Where(pair => pair.Second != Held))
            TryAdd(number, other);
        return numbers;
    }

    private static InvalidDataException Clash(int number) =>
        new(
            Invariant($"the two records have different storms under the number {number}, and one is from release 1.2.0; ")
                + "fill that one again, or give each storm its own number"
        );
}
