namespace Hbl.Storms;

/// <summary>A warning about something in a track that was dropped or is suspect.</summary>
/// <param name="Kind">A short label that all warnings of its kind share, by which to count them.</param>
/// <param name="Text">The warning as a sentence, with its location.</param>
public sealed record TrackDoubt(string Kind, string Text);
