using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Hbl.Common;

namespace Hbl.Storms;

/// <summary>Hashes by which a storm is recognised when it comes again.</summary>
internal static class TrackHash
{
    /// <summary>Formats spell the same number differently, so values are rounded to this many parts of their unit.</summary>
    private const double Parts = 1000;

    /// <summary>Of a track's times, positions, winds and sizes, and not of its names.</summary>
    public static ulong OfFixes(Track track)
    {
        ulong hash = (ulong)track.YearOffset;
        foreach (var fix in track.Fixes)
            hash = Append(hash, fix);
        return hash;
    }

    /// <summary>
    /// Of a storm's identity in a record, never 0. It is stored, so it uses only what no later correction of a reader should
    /// change.
    /// </summary>
    /// <param name="track">The storm.</param>
    /// <param name="year">Its year in the record.</param>
    /// <param name="number">The number that its caller gave it; null if it takes the next free one.</param>
    public static ulong InRecord(Track track, int year, int? number)
    {
        ulong hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(Invariant($"{track.Id} {year} {number}")));
        return (track.Fixes is [var first, ..] ? Append(hash, first) : hash) | 1;
    }

    private static ulong Append(ulong hash, TrackFix fix)
    {
        ReadOnlySpan<long> values =
        [
            fix.Time.Ticks,
            Rounded(fix.Latitude),
            Rounded(Meridians.Wrap(fix.Longitude)),
            Rounded(fix.MaxWind),
            Rounded(fix.Rmw),
            Rounded(fix.Radii34.Max),
        ];
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(values), seed: (long)hash);
    }

    private static long Rounded(double? value) => (long)Math.Round(Parts * (value ?? 0));
}
