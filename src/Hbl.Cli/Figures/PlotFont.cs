using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace Hbl.Cli.Figures;

/// <summary>The Inter typeface, carried inside the program so that plots look the same on a machine with no fonts.</summary>
internal sealed class PlotFont : IFontResolver
{
    public const string Name = "Inter";

    static PlotFont()
    {
        Typeface = SKTypeface.FromData(SKData.CreateCopy(ReadFile("Inter-Regular.ttf")));
        Fonts.FontResolvers.Insert(0, new PlotFont());
        Fonts.Default = Name;
    }

    public static SKTypeface Typeface { get; }

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => Typeface;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Typeface;

    // The package holds one archive: the length of an index, the index (a version, a count, and each path, offset and size), and
    // the files.
    private static byte[] ReadFile(string name)
    {
        using var package = new MemoryStream();
        typeof(PlotFont).Assembly.GetManifestResourceStream("InterFonts")!.CopyTo(package);
        using var archive = new BinaryReader(Assembly.Load(package.ToArray()).GetManifestResourceStream("!AvaloniaResources")!);
        int files = sizeof(int) + archive.ReadInt32();
        archive.ReadInt32();
        var index = Enumerable
            .Range(0, archive.ReadInt32())
            .Select(_ => (Path: archive.ReadString(), Offset: archive.ReadInt32(), Size: archive.ReadInt32()));
        var entry = index.First(entry => entry.Path.EndsWith(name, StringComparison.Ordinal));
        archive.BaseStream.Position = files + entry.Offset;
        return archive.ReadBytes(entry.Size);
    }
}
