using System.IO.Compression;
using System.Text;

namespace Hbl.Storms.Tests;

public class GzipTests
{
    private static readonly byte[] Packed = Pack(Samples.Hurdat2);

    [Fact]
    public void AFileThatIsCutShortAnywhereIsRefusedWithoutAProcessWideSwitch()
    {
        for (int length = 2; length < Packed.Length; length++)
            Assert.Contains("cut short", Assert.Throws<InvalidDataException>(() => Count(Packed[..length])).Message);
        Assert.False(AppContext.TryGetSwitch("System.IO.Compression.UseStrictValidation", out _));
    }

    [Fact]
    public void ALongFileIsRefusedWhenItsEndIsReached()
    {
        var storms = Enumerable.Range(1851, 500).Select(year => Samples.Hurdat2.Replace("2031", Invariant($"{year}")));
        byte[] whole = Pack(string.Concat(storms));
        Assert.Equal(500, Count(whole));
        Assert.Throws<InvalidDataException>(() => Count(whole[..(2 * whole.Length / 3)]));
    }

    [Fact]
    public void JoinedAndPaddedFilesAreWhole()
    {
        byte[] second = Pack(Samples.Hurdat2.Replace("2031", "2032"));
        Assert.Equal(2, Count([.. Packed, .. second]));
        Assert.Equal(1, Count([.. Packed, .. new byte[512]]));
        Assert.Throws<InvalidDataException>(() => Count([.. Packed, .. second[..^1]]));
    }

    private static int Count(byte[] bytes) => TrackFile.Read(new MemoryStream(bytes), "tracks.gz").Count();

    private static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            packer.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
