using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Flags;

/// <summary>The flags that say where a run writes, and which share of the work it takes.</summary>
internal static class RunFlags
{
    public static Flag Out { get; } =
        new("--out", "FILE", "Write the results to a .csv, .json or .nc file, not to standard output.") { Letter = 'o' };

    public static Flag Format { get; } =
        new("--format", "FORMAT", "csv, json or table. By default a terminal gets a table and a pipe gets CSV.");

    public static Flag Plot { get; } = new("--plot", "FILE", "Draw the result as a .png or .svg file.");

    public static Flag Share { get; } =
        new("--shard", "I/N", "Take share I, from 0, of N; auto reads it from Slurm or MPI. hbl merge joins the parts.");

    public static Flag Resume { get; } = new("--resume", null, "Complete an interrupted run's files.");

    public static Flag NoProfiles { get; } = new("--no-profiles", null, "Keep the profiles out of a NetCDF result.");

    public static Flag[] All => [Out, Format, Plot, Share, Resume];

    /// <param name="arguments">What was typed.</param>
    /// <param name="terminal">Has the launcher's variables.</param>
    /// <param name="profiles">The file for the profiles, if any.</param>
    public static RunRequest Read(Arguments arguments, Terminal terminal, string? profiles = null)
    {
        var shard = Shard.Parse(arguments[Share], terminal);
        string? summary = arguments[Out] == RunRequest.StandardOutput ? null : arguments[Out];
        if (profiles == RunRequest.StandardOutput && (summary is null || shard.IsAutomatic))
        {
            throw new UsageException(
                "--profiles - would mix the profiles with other rows on standard output; give --out FILE too, or name a file"
            );
        }

        return new(
            shard.Name(summary),
            shard.Name(profiles),
            arguments[Format],
            shard.Name(arguments[Plot]),
            shard,
            arguments.Has(Resume)
        );
    }

    /// <summary>Whether a run writes profiles: to their own file, or into a NetCDF result unless a switch keeps them out.</summary>
    public static bool WritesProfiles(Arguments arguments, RunRequest request, Terminal terminal)
    {
        if (arguments.Has(NoProfiles) && request.Profiles is not null)
            throw new UsageException($"--no-profiles and --profiles contradict each other; give one of them");
        if (!request.WritesNetCdf(terminal))
            arguments.WarnIfGiven(terminal, "without a NetCDF result; give --out FILE.nc", NoProfiles);
        return request.Profiles is not null || (request.WritesNetCdf(terminal) && !arguments.Has(NoProfiles));
    }
}
