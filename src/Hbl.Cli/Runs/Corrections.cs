using Hbl.Cli.Shell;

namespace Hbl.Cli.Runs;

/// <summary>
/// The editions at which releases corrected results, and what a run says when it meets results from before one.
/// </summary>
internal static class Corrections
{
    /// <summary>Release 1.2.0 corrected all that rests on the vortex.</summary>
    public const int Eye = 1;

    /// <summary>Release 1.3.0 corrected storms' winds over land.</summary>
    public const int Land = 2;

    public const string OtherNumbering = "comes from a release before 1.3.0, which counted these storms or their years otherwise";

    /// <summary>Tells of results of an earlier edition that stand with, or in place of, those of a later one.</summary>
    public static void Report(string results, int earlier, int later, Terminal terminal)
    {
        if (earlier < Eye && later >= Eye)
        {
            terminal.Note(
                $"{results} came from release 1.1.0, which had faults near the eye and in reading tracks; "
                    + "they are kept, so run them again to correct them"
            );
        }

        if (earlier < Land && later >= Land)
        {
            terminal.Warn(
                $"{results} came from release 1.2.0 or earlier, whose winds over land are too strong; "
                    + "they are kept among any new ones, so run them again, without --resume, to correct them"
            );
        }
    }
}
