using System.Text;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Microsoft.Win32.SafeHandles;

namespace Hbl.Cli.Shell;

/// <summary>The process's surroundings.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, TextWriter Error)
{
    /// <summary>Returns to the start of the line, and clears it.</summary>
    public const string ClearLine = "\r\e[K";

    /// <summary>EPIPE, ERROR_BROKEN_PIPE and ERROR_NO_DATA.</summary>
    private const int BrokenPipe = 32;
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int WindowsClosingPipe = unchecked((int)0x800700E8);

    private const string UnixInput = "/dev/stdin";
    private const int OutputDescriptor = 1;

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether a pipe or a file, and not a keyboard or nothing, is on standard input.</summary>
    public bool InputIsRedirected { get; init; }

    /// <summary>A path that leads to whatever standard input reads; null if there is none.</summary>
    public string? InputPath { get; init; }

    /// <summary>Whether a warning ends the run.</summary>
    public bool IsStrict { get; init; }

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    /// <summary>Says when a checkpoint is due.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static Terminal OfProcess() =>
        new(
            Console.OpenStandardInput,
            OpenOutput(),
            TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true })
        )
        {
            OutputIsTerminal = !Console.IsOutputRedirected,
            ErrorIsTerminal = !Console.IsErrorRedirected,
            InputIsRedirected =
                Console.IsInputRedirected && !(OperatingSystem.IsLinux() && Disk.RealPath(UnixInput) == "/dev/null"),
            InputPath = OperatingSystem.IsWindows() ? null : UnixInput,
        };

    public static bool IsClosedPipe(IOException failure) =>
        failure.HResult is BrokenPipe or WindowsBrokenPipe or WindowsClosingPipe;

    /// <summary>Writes a line to standard error, over any progress bar.</summary>
    public void Note(string text) => Error.WriteLine($"{(ErrorIsTerminal ? ClearLine : "")}hbl: {text}");

    /// <summary>Warns about the input.</summary>
    public void Warn(string text)
    {
        if (IsStrict)
            throw new UsageException($"warning: {text} (refused under --strict)");
        Note($"warning: {text}");
    }

    /// <summary>Gives several warnings. A strict run is refused only after the last, so that the first hides none.</summary>
    public void WarnOfAll(string[] texts)
    {
        if (texts is not [.. var earlier, var last])
            return;
        foreach (string text in earlier)
            Note($"warning: {text}");
        Warn(last);
    }

    /// <summary>Opens a file, or standard input for "-", and gives what messages call it.</summary>
    public (Stream Stream, string Name) OpenOperand(string path) =>
        path == "-" ? (OpenInput(), "standard input") : (InputBytes.Open(path), path);

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text + "\n"));

    // The console's own stream ignores a closed pipe, so a run would go on for nobody. A file stream, though, would not move a
    // redirected file's shared offset.
    private static Stream OpenOutput()
    {
        if (!Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        nint handle = OperatingSystem.IsWindows() ? WindowsConsole.OutputHandle : OutputDescriptor;
        var stream = new FileStream(new SafeFileHandle(handle, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }
}
