using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>A pipe whose reader may leave, as <c>head</c> does, without costing the run its files.</summary>
internal sealed class ExpendablePipe(Stream pipe, Terminal terminal) : OneWayStream
{
    private bool isClosed;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (!isClosed)
                pipe.Write(buffer);
        }
        catch (IOException failure) when (Terminal.IsClosedPipe(failure))
        {
            isClosed = true;
            terminal.Note("the reader of the rows has left, and the run goes on to write its files");
        }
    }
}
