using Hbl.Tables.Text;

namespace Hbl.Tables.Reading;

/// <summary>Opens what a user names as input.</summary>
internal static class InputBytes
{
    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException(
                $"cannot read '{TextFormat.Excerpt(path, TextFormat.LongExcerpt)}': {Reason(path, failure)}; check the path"
            );
        }
    }

    /// <summary>A stream that can be read again: itself, or a pipe's bytes in a temporary file.</summary>
    public static Stream Seekable(Stream source, CancellationToken cancellation)
    {
        if (source.CanSeek)
            return source;
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            0,
            FileOptions.DeleteOnClose
        );
        source.CopyToAsync(copy, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        source.Dispose();
        copy.Position = 0;
        return copy;
    }

    private static string Reason(string path, Exception failure)
    {
        if (Directory.Exists(path))
            return "it is a folder";
        return File.Exists(path) ? failure.Message.TrimEnd('.') : "there is no such file";
    }
}
