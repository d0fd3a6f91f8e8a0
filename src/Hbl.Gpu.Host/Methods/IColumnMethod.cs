using Hbl.Model;

namespace Hbl.Gpu.Host.Methods;

/// <summary>One <see cref="Method"/>, on the calling thread.</summary>
internal interface IColumnMethod
{
    int BatchSize { get; }

    ColumnResult[] Solve(IReadOnlyList<Column> columns, CancellationToken cancellation);
}

/// <summary>A method on the kernels, whose levels the <see cref="GridCheck"/> looks at.</summary>
internal interface IKernelMethod : IColumnMethod
{
    ColumnResult[] SolveUnchecked(IReadOnlyList<Column> columns, SolverOptions asked, CancellationToken cancellation);
}
