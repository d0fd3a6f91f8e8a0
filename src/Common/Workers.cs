using System.Runtime.ExceptionServices;

namespace Hbl.Common;

internal static class Workers
{
    /// <summary>Does numbered pieces of work on some threads. A failure is thrown as it was, not wrapped.</summary>
    public static void For(int count, int threads, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
