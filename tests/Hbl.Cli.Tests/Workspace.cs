using System.Diagnostics;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Hbl.Cli.Shell;
using PureHDF;

namespace Hbl.Cli.Tests;

/// <summary>A scratch folder, and ways to run <c>hbl</c> on it: in this process, or as a real one.</summary>
public abstract class Workspace : IDisposable
{
    protected static string Repository { get; } = FindRepository(new(AppContext.BaseDirectory));

    protected string Folder { get; } = Directory.CreateTempSubdirectory("hbl-test-").FullName;

    protected Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static List<Dictionary<string, string>> ReadCsv(string text)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture) { AllowComments = true }
        );
        string[] header = parser.Read() ? parser.Record! : [];
        List<Dictionary<string, string>> rows = [];
        while (parser.Read())
        {
            Assert.Equal(header.Length, parser.Count);
            rows.Add(header.Zip(parser.Record!).ToDictionary());
        }

        return rows;
    }

    protected static string Data(string name) => Path.Combine(Repository, "tests", "Hbl.Cli.Tests", "Data", name);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Text(string name) => File.ReadAllText(At(name));

    /// <summary>The winds of a NetCDF map.</summary>
    protected float[] Speeds(string name)
    {
        using var file = H5File.OpenRead(At(name));
        return file.Dataset("speed_ms").Read<float[]>();
    }

    protected void Write(string name, string text) => File.WriteAllText(At(name), text);

    protected void CopyIn(string folder)
    {
        foreach (string path in Directory.GetFiles(folder))
            File.Copy(path, At(Path.GetFileName(path)), overwrite: true);
    }

    /// <summary>Runs a command line, in which @name is a file in the scratch folder.</summary>
    internal Outcome Hbl(string line, string input = "", bool terminal = false) =>
        Hbl(line, Encoding.UTF8.GetBytes(input), terminal);

    internal Outcome Hbl(string line, byte[] input, bool terminal = false)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var surroundings = new Terminal(() => new MemoryStream(input), output, TextWriter.Synchronized(error))
        {
            OutputIsTerminal = terminal,
            Variable = name => Variables.GetValueOrDefault(name),
        };
        var code = App.Run(Words(line), surroundings, default);
        Assert.DoesNotContain("unexpected", error.ToString());
        return new((int)code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Starts the real program. Only commands to run before it need a POSIX shell.</summary>
    protected Process Start(string line, string before = "") => Start(typeof(App), line, before);

    /// <summary>
    /// Runs a command up to a pause of <see cref="PausingProgram"/>, sends it a signal, and gives its exit code.
    /// </summary>
    protected int Signal(string line, string output, string signal, string pause = PausingProgram.AtFirstCheckpoint)
    {
        using var process = Start(typeof(PausingProgram), $"@{output}.partial {pause} {line}", before: "");
        Assert.Equal(PausingProgram.Paused, process.StandardOutput.ReadLine());
        Send(signal, process);
        process.WaitForExit();
        return process.ExitCode;
    }

    protected static void Send(string signal, Process process)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        kill.WaitForExit();
    }

    private Process Start(Type program, string line, string before)
    {
        // A test runner started in the background ignores SIGINT, and would pass that on.
        string[] listening = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : [];
        string[] shell = before.Length > 0 ? ["sh", "-c", $"{before} exec \"$@\"", "sh"] : [];
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [.. shell, .. listening, dotnet, program.Assembly.Location, .. Words(line)];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "HblGpu.sln")) ? folder.FullName : FindRepository(folder.Parent!);

    private string[] Words(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0] == '@' ? At(word[1..]) : word)];
}

internal sealed record Outcome(int Code, string Output, string Error)
{
    public List<Dictionary<string, string>> Rows => Workspace.ReadCsv(Output);

    public Outcome Succeeded()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    public void Refused(string expected, int code = 2)
    {
        Assert.Contains(expected, Error);
        Assert.Equal(code, Code);
    }
}

internal static class RowExtensions
{
    public static double Number(this Dictionary<string, string> row, string name) =>
        double.Parse(row[name], CultureInfo.InvariantCulture);
}
