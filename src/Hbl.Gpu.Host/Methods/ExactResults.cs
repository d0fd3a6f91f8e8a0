using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>Turns a profile that is known at every height into a result.</summary>
internal static class ExactResults
{
    public static ColumnResult Of(
        SolverOptions options,
        Column column,
        ColumnStatus status,
        string? message,
        Func<double, Wind> windAt
    )
    {
        var frame = new Frame(column, options.Domain, options.Domain.Points);
        return new(column, status, message)
        {
            Top = frame.Top,
            Diagnostics = Diagnoser.Of(column, options.Domain, windAt),
            Winds = [.. options.Heights.Select(height => height <= frame.Top ? windAt(height) : (Wind?)null)],
            Profile = options.KeepProfiles ? new(frame, windAt) : null,
        };
    }
}
