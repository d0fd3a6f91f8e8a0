namespace Hbl.Gpu.Host;

/// <summary>One <see cref="Method"/>, on the calling thread.</summary>
internal interface IColumnMethod
{
    int BatchSize { get; }

    /// <summary>Why this method cannot take a valid column; or null.</summary>
    string? Refusal(Column column) => null;

    ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation);
}
