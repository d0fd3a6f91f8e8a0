namespace Hbl.Common;

internal static class Clauses
{
    /// <summary>The clauses that there are, as one message; null if there are none.</summary>
    public static string? Join(params IEnumerable<string?> clauses) =>
        string.Join("; ", clauses.OfType<string>()) is [_, ..] joined ? joined : null;
}
