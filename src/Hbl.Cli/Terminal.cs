using Microsoft.Win32.SafeHandles;

namespace Hbl.Cli;

/// <summary>The process's surroundings.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, TextWriter Error)
{
    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public static Terminal OfProcess() =>
        new(Console.OpenStandardInput, OpenOutput(), new StreamWriter(Console.OpenStandardError()) { AutoFlush = true })
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
        };

    public static bool IsClosedPipe(IOException failure) =>
        failure.HResult is 32 or unchecked((int)0x8007006D) or unchecked((int)0x800700E8);

    /// <summary>Writes a line to standard error, over any progress bar.</summary>
    public void Note(string text) => Error.WriteLine($"{(ErrorIsTerminal ? "\r\e[K" : "")}hbl: {text}");

    public void Print(string text) => Output.Write(System.Text.Encoding.UTF8.GetBytes(text + "\n"));

    // The console's own stream ignores a closed pipe, so a run would go on for nobody. A file stream, though, would not move a
    // redirected file's shared offset.
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }
}
