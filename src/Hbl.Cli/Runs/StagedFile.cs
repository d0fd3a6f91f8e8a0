using System.IO.Hashing;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>
/// A file that grows under the name <c>FILE.partial</c>, so that <c>FILE</c> is only ever whole. It keeps a running checksum.
/// </summary>
internal sealed class StagedFile : OneWayStream
{
    public const string Suffix = ".partial";
    private readonly XxHash3 hash = new();
    private readonly FileStream stream;

    /// <summary>Opens the partial file, as it is, and locks out any other run.</summary>
    public StagedFile(string path)
    {
        FinalPath = path;
        try
        {
            stream = new(PartialPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException failure) when (File.Exists(PartialPath))
        {
            throw new UsageException(
                $"cannot write '{PartialPath}'; if another run is writing it, wait or choose another name ({failure.Message})"
            );
        }
    }

    public string FinalPath { get; }

    public string PartialPath => FinalPath + Suffix;

    public long Written { get; private set; }

    public string Checksum => Tables.Reading.Checksum.Text(hash.GetCurrentHashAsUInt64());

    /// <summary>
    /// Refuses a path that cannot be written. Gives the file behind any link, or null for a device or pipe, which cannot be
    /// staged.
    /// </summary>
    public static string? Probe(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("it is a folder");
            if (IsDevice(path))
                return null;
            string target = BehindLink(path);
            if (IsDevice(target) || (File.Exists(target) && !IsWritableFile(target)))
                return null;
            if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(target))))
                throw new IOException("its folder does not exist");
            File.Create($"{target}.{Environment.ProcessId}.probe", 1, FileOptions.DeleteOnClose).Dispose();
            return target;
        }
        catch (IOException failure) when (failure.HResult == Disk.SharingViolation)
        {
            throw new UsageException($"cannot write '{path}': another program has it open; close that program, and try again");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = failure is UnauthorizedAccessException ? "permission is denied" : failure.Message.TrimEnd('.');
            throw new UsageException($"cannot write '{path}': {reason}; choose another path");
        }
    }

    /// <summary>An empty file that keeps any other run out until it is closed, and is then gone.</summary>
    public static FileStream Hold(string path)
    {
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException failure)
        {
            throw new UsageException($"another run holds '{path}'; wait, or choose another name ({failure.Message})");
        }
    }

    /// <summary>Writes a whole file under a temporary name and then renames it.</summary>
    public static void WriteWhole(string path, ReadOnlySpan<byte> bytes)
    {
        using var file = new StagedFile(path);
        file.Truncate(0);
        file.Write(bytes);
        file.Publish();
    }

    /// <summary>Writes a whole file, or else a device or a pipe.</summary>
    public static void WriteAnywhere(string path, byte[] bytes)
    {
        if (Probe(path) is { } ordinary)
            WriteWhole(ordinary, bytes);
        else
            File.WriteAllBytes(path, bytes);
    }

    /// <summary>Takes up the first bytes of what an earlier run wrote, if they are still what its record says.</summary>
    public bool TryResume(FileEntry record)
    {
        Tables.Reading.Checksum.Append(hash, stream, record.Length);
        Written = stream.Position;
        return Written == record.Length && Checksum == record.Checksum;
    }

    /// <summary>Its first bytes.</summary>
    public byte[] Start(int length)
    {
        byte[] start = new byte[length];
        RandomAccess.Read(Handle, start, fileOffset: 0);
        return start;
    }

    public void Truncate(long length) => stream.SetLength(length);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            stream.Write(buffer);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new IOException($"'{PartialPath}' has reached the largest size that the system allows");
        }

        hash.Append(buffer);
        Written += buffer.Length;
    }

    /// <summary>Waits until the disk has the bytes. It may run beside <see cref="Write(ReadOnlySpan{byte})"/>.</summary>
    public override void Flush() => RandomAccess.FlushToDisk(Handle);

    /// <summary>The bytes from their start, for a format that is converted at the end.</summary>
    public Stream Rewind()
    {
        stream.Position = 0;
        return stream;
    }

    public void Publish()
    {
        Flush();
        Dispose();
        Disk.Replace(PartialPath, FinalPath);
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }

    private Microsoft.Win32.SafeHandles.SafeFileHandle Handle => field ??= stream.SafeFileHandle;

    private static bool IsDevice(string path)
    {
        string full = Path.GetFullPath(path);
        bool IsUnder(string folder) => full.StartsWith(folder, StringComparison.Ordinal);

        // Windows puts NUL, CON and named pipes under this prefix.
        if (OperatingSystem.IsWindows())
            return IsUnder(@"\\.\");
        return (IsUnder("/dev/") && !IsUnder("/dev/shm/")) || IsUnder("/proc/self/fd/");
    }

    private static string BehindLink(string path) => new FileInfo(path).LinkTarget is null ? path : Disk.RealPath(path);

    private static bool IsWritableFile(string path)
    {
        using var existing = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return existing.CanSeek;
    }
}
