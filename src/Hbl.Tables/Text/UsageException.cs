namespace Hbl.Tables.Text;

/// <summary>Bad flags or an unreadable file. The message gives the value, the rule and the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Runs a library call that checks what the user asked for.</summary>
    public static T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
