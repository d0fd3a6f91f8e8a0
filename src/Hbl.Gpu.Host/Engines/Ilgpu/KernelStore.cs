using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace Hbl.Gpu.Host.Engines.Ilgpu;

/// <summary>
/// Texts kept in a folder between runs. Whatever goes wrong with the folder, the worst that happens is that a text is not found.
/// </summary>
/// <param name="folder">Null to keep nothing.</param>
internal sealed class KernelStore(string? folder)
{
    private const string End = "\n\0end";

    /// <summary>In the user's cache: under XDG_CACHE_HOME or ~/.cache, or on Windows the local application data.</summary>
    public static KernelStore OfUser()
    {
        string? cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        if (string.IsNullOrEmpty(cache) && OperatingSystem.IsWindows())
            cache = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        else if (string.IsNullOrEmpty(cache))
            cache = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        return new(Path.IsPathRooted(cache) ? Path.Combine(cache, "hbl", "kernels") : null);
    }

    /// <param name="name">Says which file to look in. A newer text replaces an older one of the same name.</param>
    /// <param name="version">Must be that with which the text was kept.</param>
    public string? Find(string name, string version)
    {
        if (folder is null)
            return null;
        try
        {
            // Gzip's checksum finds damage, and the mark at the end a file that was cut short.
            using var reader = new StreamReader(new GZipStream(File.OpenRead(PathOf(name)), CompressionMode.Decompress));
            string whole = reader.ReadToEnd();
            string start = Start(name, version);
            bool isSound = whole.StartsWith(start, StringComparison.Ordinal) && whole.EndsWith(End, StringComparison.Ordinal);
            return isSound ? whole[start.Length..^End.Length] : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>The file appears in one step, so that runs which start together each see a whole one or none.</summary>
    public void Keep(string name, string version, string text)
    {
        if (folder is null)
            return;
        string draft = Path.Combine(folder, $"{Path.GetRandomFileName()}.draft");
        Attempt(() =>
        {
            using (var writer = new StreamWriter(new GZipStream(CreateForOwner(folder, draft), CompressionLevel.Fastest)))
                writer.Write(Start(name, version) + text + End);
            File.Move(draft, PathOf(name), overwrite: true);
        });
        Attempt(() => File.Delete(draft));
    }

    private static string Start(string name, string version) => $"{name}\0{version}\0";

    /// <summary>The texts are run as code, so nobody else may change them, whatever the umask.</summary>
    private static FileStream CreateForOwner(string folder, string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
            return new(path, options);
        }

        const UnixFileMode OfFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        const UnixFileMode OfFolder = OfFile | UnixFileMode.UserExecute;
        Directory.CreateDirectory(Path.GetDirectoryName(folder)!, OfFolder);
        Directory.CreateDirectory(folder, OfFolder);

        // An earlier release may have made the folder.
        File.SetUnixFileMode(folder, OfFolder);
        options.UnixCreateMode = OfFile;
        return new(path, options);
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The kernel will be compiled again next time.
        }
    }

    /// <summary>The file's name is a hash of the text's. Two names that collide only take turns in it.</summary>
    private string PathOf(string name) =>
        Path.Combine(folder!, Invariant($"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(name)):x16}.gz"));
}
