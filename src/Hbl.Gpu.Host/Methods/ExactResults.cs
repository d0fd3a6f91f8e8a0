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
        var scaled = new ScaledColumn(column, options.Domain, options.Domain.Points);
        return new(column, status, message)
        {
            Top = scaled.Top,
            Diagnostics = ProfileDiagnostics.Of(column, options.Domain, windAt),
            Winds = [.. options.Heights.Select(height => height <= scaled.Top ? windAt(height) : (Wind?)null)],
            Profile = options.KeepProfiles ? new(scaled, windAt) : null,
        };
    }
}
