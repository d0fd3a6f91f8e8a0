namespace Hbl.Storms;

/// <summary>The tracks of one file, or of anything else that can be read more than once.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Read">Gives the same tracks in the same order at each call.</param>
public sealed record TrackSource(string Name, Func<IEnumerable<Track>> Read);
