using System.Runtime.InteropServices;
using System.Text;

namespace Hbl.Cli.Shell;

/// <summary>
/// Makes a Windows console show UTF-8 and obey escape sequences, until it is disposed. Elsewhere it does nothing.
/// </summary>
internal sealed class WindowsConsole : IDisposable
{
    private const int StandardOutput = -11;
    private const int StandardError = -12;
    private const uint VirtualTerminalProcessing = 4;

    private readonly Encoding? earlierEncoding;
    private readonly uint? earlierMode;

    public WindowsConsole()
    {
        if (!OperatingSystem.IsWindows() || (Console.IsOutputRedirected && Console.IsErrorRedirected))
            return;
        earlierEncoding = Console.OutputEncoding;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        nint error = GetStdHandle(StandardError);
        if (GetConsoleMode(error, out uint mode) && SetConsoleMode(error, mode | VirtualTerminalProcessing))
            earlierMode = mode;
    }

    public static nint OutputHandle => GetStdHandle(StandardOutput);

    /// <summary>Whether standard error, if it is a terminal, can show a progress bar.</summary>
    public bool HasEscapes => !OperatingSystem.IsWindows() || earlierMode is not null;

    public void Dispose()
    {
        if (earlierEncoding is not null)
            Console.OutputEncoding = earlierEncoding;
        if (earlierMode is { } mode)
            _ = SetConsoleMode(GetStdHandle(StandardError), mode);
    }

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
