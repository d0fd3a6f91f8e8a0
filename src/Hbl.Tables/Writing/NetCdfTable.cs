using System.Text;
using Hbl.Tables.NetCdf;

namespace Hbl.Tables.Writing;

/// <summary>Turns a spool of summary rows and their profiles into one NetCDF-4 file, a row at a time.</summary>
internal static class NetCdfTable
{
    /// <summary>CF-1.8 has no wider integer with which to number them.</summary>
    public const int MostRows = int.MaxValue;

    public static void Convert(Stream spool, Stream target, ResultShape shape, bool withProfiles)
    {
        int rows = 0;
        NetCdfSpool.Read(spool, shape, (isProfile, _, _) => rows += isProfile ? 0 : 1);

        var key = shape.Summary[0];
        var items = Numbering(
            shape.IsNumbered ? key.Name : "point",
            rows,
            shape.IsNumbered ? key.Description : "number of the row"
        );
        IReadOnlyList<ProfileAxis> axes = withProfiles ? shape.Axes : [];
        NetCdfVariable[] coordinates = [items, .. axes.Select(Coordinate)];
        Field[] profiles =
        [
            .. shape
                .Profiles.Skip(1)
                .Where(field => withProfiles && !axes.Any(axis => axis.Values is not null && axis.Position == field)),
        ];
        string positions = string.Join(' ', axes.Where(axis => axis.Values is null).Select(axis => axis.Position.Name));
        HashSet<string> taken =
        [
            "level",
            .. coordinates.Select(coordinate => coordinate.Name),
            .. profiles.Select(field => field.Name),
        ];
        int skipped = shape.IsNumbered ? 1 : 0;
        var writer = new NetCdfWriter(
            target,
            shape.Provenance.Attributes,
            [
                .. coordinates,
                .. shape.Summary.Skip(skipped).Select(field => Variable(LegalName(field.Name, taken), field, [items], "")),
                .. profiles.Select(field =>
                    Variable(field.Name, field, coordinates, axes.Any(axis => axis.Position == field) ? "" : positions)
                ),
            ]
        );
        foreach (var (index, coordinate) in coordinates.Index())
        {
            for (int place = 0; place < coordinate.Length; place++)
                writer.Arrays[index].Write(index > 0 && axes[index - 1].Values is { } values ? values[place] : place + 1);
        }

        var summaryArrays = writer.Arrays[coordinates.Length..^profiles.Length];
        var profileArrays = writer.Arrays[^profiles.Length..];
        int[] cells = Array.ConvertAll(profiles, field => shape.Profiles.TakeWhile(other => other != field).Count());
        long each = axes.Aggregate(1L, (product, axis) => product * axis.Length);

        // Items without an answer have no profile rows, and stay at the fill value.
        void FillTo(long item)
        {
            foreach (var array in profileArrays)
            {
                while (array.Count < item * each)
                    array.Write(double.NaN);
            }
        }

        NetCdfSpool.Read(spool, shape, (isProfile, numbers, texts) =>
        {
            if (isProfile)
                FillTo((long)numbers[0] - 1);
            for (int index = 0; index < (isProfile ? profileArrays : summaryArrays).Length; index++)
            {
                if (isProfile)
                    profileArrays[index].Write(numbers[cells[index]]);
                else if (shape.Summary[index + skipped].Kind == FieldKind.Text)
                    summaryArrays[index].Write(texts[index + skipped]);
                else
                    summaryArrays[index].Write(numbers[index + skipped]);
            }
        });
        FillTo(rows);
        writer.Finish();
    }

    private static NetCdfVariable Numbering(string name, int length, string description) =>
        new(name, NetCdfType.Int, [], [("long_name", description), ("units", "1")]) { Length = length };

    private static NetCdfVariable Coordinate(ProfileAxis axis)
    {
        var coordinate = axis.Values is null
            ? Numbering(axis.Name, axis.Length, $"number of the {axis.Name}")
            : new(axis.Position.Name, NetCdfType.Double, [], axis.Position.Attributes) { Length = axis.Length };
        coordinate.Attributes.AddRange(axis.IsVertical ? [("axis", "Z"), ("positive", "up")] : []);
        return coordinate;
    }

    private static NetCdfVariable Variable(string name, Field field, NetCdfVariable[] axes, string positions)
    {
        bool isText = field.Kind == FieldKind.Text;
        var attributes = field.Attributes;
        attributes.AddRange(isText ? [] : [("_FillValue", double.NaN)]);
        attributes.AddRange(positions.Length == 0 ? [] : [("coordinates", positions)]);
        return new(name, isText ? NetCdfType.String : NetCdfType.Double, axes, attributes);
    }

    private static string LegalName(string name, HashSet<string> taken)
    {
        var legal = new StringBuilder(
            string.Concat(name.Take(100).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))
        );
        while (!char.IsAsciiLetter(legal[0]) || !taken.Add(legal.ToString()))
            legal.Insert(0, "input_");
        return legal.Length <= 250 ? legal.ToString() : LegalName($"column_{taken.Count}", taken);
    }
}
