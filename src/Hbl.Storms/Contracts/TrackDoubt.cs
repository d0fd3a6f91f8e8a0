namespace Hbl.Storms;

/// <summary>Something in a track that was dropped or doubted.</summary>
/// <param name="Kind">A few words that all doubts of its kind share, by which to count them.</param>
/// <param name="Text">The doubt as a sentence, with where it is.</param>
public sealed record TrackDoubt(string Kind, string Text);
