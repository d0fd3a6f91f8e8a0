using CommandLine;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Flags;

/// <summary>A verb whose rows can go to a file and be drawn.</summary>
internal abstract class ResultVerb : FormatVerb
{
    protected const string NoProfilesHelp = "Keep the profiles out of a NetCDF result.";

    [Option('o', "out", MetaValue = "FILE", HelpText = "Write the results to a .csv, .json or .nc file, not to standard output.")]
    public Flag? Out { get; init; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the result as a .png or .svg file.")]
    public Flag? Plot { get; init; }

    /// <summary>Whether a run writes profiles: to their own file, or into a NetCDF result unless they are kept out.</summary>
    protected static bool WritesProfiles(RunRequest request, bool noProfiles, Terminal terminal)
    {
        if (noProfiles && request.Profiles is not null)
            throw new UsageException("--no-profiles and --profiles contradict each other; give one of them");
        bool writesNetCdf = request.WritesNetCdf(terminal);
        if (noProfiles && !writesNetCdf)
            terminal.Warn("--no-profiles has no effect without a NetCDF result; give --out FILE.nc");
        return request.Profiles is not null || (writesNetCdf && !noProfiles);
    }

    /// <summary>Where the run writes.</summary>
    protected RunRequest Request(Shard shard, bool resume, Flag? profiles = null)
    {
        string? summary = Out?.Text == RunRequest.StandardOutput ? null : Out?.Text;
        if (profiles?.Text == RunRequest.StandardOutput && (summary is null || shard.IsAutomatic))
        {
            throw new UsageException(
                "--profiles - would mix the profiles with other rows on standard output; give --out FILE too, or name a file"
            );
        }

        return new(shard.Name(summary), shard.Name(profiles?.Text), FormatName?.Text, shard.Name(Plot?.Text), shard, resume);
    }
}
