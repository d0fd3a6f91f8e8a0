using Hbl.Cli.Flags;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Model;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Winds;

/// <summary>The flags that say how columns are solved.</summary>
internal static class SolverFlags
{
    public static Flag Points { get; } = new("--points", "COUNT", "Levels, from 10 to 10000 (200).");

    public static Flag Top { get; } = new("--top", "DEPTHS", "The top in depth scales, for constant K and --surface (10).");

    public static Flag TopBoundary { get; } = new("--top-boundary", "KIND", "neumann (the default) or dirichlet.");

    public static Flag Plain { get; } = new("--plain", null, "March with no acceleration, step for step as in the paper.");

    public static Flag Tolerance { get; } =
        new("--tolerance", "SIZE", "On the greatest non-dimensional du/dtau and dv/dtau (1e-8).");

    public static Flag MaxSteps { get; } = new("--max-steps", "COUNT", "Give a column up after this many steps (20000000).");

    public static Flag Order { get; } = new("--order", "N", "Order of the series, from 0 to 50 (1).");

    public static Flag[] OfDomain => [Points, Top, TopBoundary];

    /// <summary>All the flags of a verb that takes many columns through a device.</summary>
    public static Flag[] OfBatches =>
        [.. ColumnParameters.Flags, .. OfDomain, Plain, Tolerance, MaxSteps, .. DeviceFlags.All, .. RunFlags.All];

    public static Domain ReadDomain(Arguments arguments)
    {
        var usual = new Domain();
        var domain = new Domain
        {
            Points = arguments.Whole(Points) ?? usual.Points,
            Top = arguments.Number(Top) ?? usual.Top,
            TopBoundary = arguments.Choice<TopBoundary>(TopBoundary),
        };
        return UsageException.Guard(domain.Checked);
    }

    public static SolverOptions Read(Arguments arguments, Method method, DeviceOptions where, Terminal terminal)
    {
        if (arguments.Has(Plain) && method != Method.March)
        {
            throw new UsageException(
                "--plain belongs to the march, and would have no effect; leave it out, or use --method march"
            );
        }

        if (method is not (Method.March or Method.Newton))
        {
            if (where.Precision == Precision.Single)
            {
                throw new UsageException(
                    "--precision single belongs to the march and to newton, and would have no effect; leave it out"
                );
            }

            arguments.WarnIfGiven(
                terminal,
                $"with --method {Wording.Of(method)}; it belongs to the march and to newton",
                Tolerance,
                MaxSteps
            );
            if (method != Method.Reference)
            {
                arguments.WarnIfGiven(
                    terminal,
                    $"with --method {Wording.Of(method)}, which is for an infinite column",
                    TopBoundary
                );
            }
        }

        var usual = new SolverOptions();
        return new()
        {
            Method = method,
            Plain = arguments.Has(Plain),
            Device = where.Device,
            Threads = where.Threads,
            Precision = where.Precision,
            ExpectedCount = where.ExpectedCount,
            Rank = where.Rank,
            Log = where.Log,
            Domain = ReadDomain(arguments),
            Tolerance = arguments.Number(Tolerance) ?? usual.Tolerance,
            MaxSteps = arguments.Whole(MaxSteps) ?? usual.MaxSteps,
            SeriesOrder = arguments.Whole(Order) ?? usual.SeriesOrder,
        };
    }

    /// <summary>Opens a solver, unless its method covers none of the columns.</summary>
    public static ColumnSolver Open(SolverOptions options, ColumnCases cases) =>
        options.Refusal(cases.Common) is { } refusal
            ? throw new UsageException(refusal)
            : UsageException.Guard(() => new ColumnSolver(options));

    public static List<(string, object)> Settings(Domain domain) =>
        [("points", domain.Points), ("top", domain.Top), ("top_boundary", Wording.Of(domain.TopBoundary))];

    /// <summary>What a result records, with the verb's own settings last.</summary>
    public static Provenance Describe(string verb, Enum method, ColumnSolver solver, params IEnumerable<(string, object)> more)
    {
        var options = solver.Options;
        return DeviceFlags.Describe(
            verb,
            Wording.Of(method),
            solver.Device,
            [
                .. Settings(options.Domain),
                ("plain", options.Plain || options.SnapshotSteps is not null),
                ("precision", Wording.Of(options.Precision)),
                ("tolerance", options.Tolerance),
                ("max_steps", options.MaxSteps),
                .. more,
            ]
        );
    }
}
