namespace Hbl.Storms;

/// <summary>A storm, with its number and year in a whole record.</summary>
/// <param name="Number">Its number, from 0, in the order of the files.</param>
/// <param name="Track">Its track.</param>
/// <param name="Year">Its year in the record, counted on through files and ensemble members; 0 if it has none.</param>
public sealed record CatalogStorm(int Number, Track Track, int Year);
