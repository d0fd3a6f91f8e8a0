using Hbl.Tables.NetCdf;

namespace Hbl.Tables.Writing;

/// <summary>Turns a spool of summary rows and their profiles into one NetCDF-4 file, a row at a time.</summary>
internal sealed class NetCdfTable
{
    /// <summary>CF-1.8 has no wider integer with which to number them.</summary>
    public const int MaxRows = int.MaxValue;

    /// <summary>A header is cut to the first, which leaves room for prefixes under NetCDF's limit on a name.</summary>
    private const int LongestHeader = 100;
    private const int LongestName = 250;

    private readonly ResultShape shape;
    private readonly IReadOnlyList<ProfileAxis> axes;
    private readonly NetCdfVariable items;
    private readonly NetCdfVariable[] coordinates;
    private readonly NetCdfVariable[] places;
    private readonly List<Column> summaries = [];
    private readonly List<Column> profiles = [];
    private readonly HashSet<string> taken;

    private NetCdfTable(ResultShape shape, int rows, bool withProfiles)
    {
        this.shape = shape;
        var key = shape.Summary[0];
        items = shape.IsNumbered ? Numbering(key.Name, rows, key.Description) : Numbering("point", rows, "number of the row");
        axes = withProfiles ? shape.Axes : [];
        coordinates = [.. axes.Select(Coordinate)];
        taken = ["level", items.Name, .. coordinates.Select(coordinate => coordinate.Name)];
        if (withProfiles)
            DeclareProfiles();
        foreach (var (cell, field) in shape.Summary.Index().Skip(shape.IsNumbered ? 1 : 0))
            summaries.Add(new(cell, Summary(field)));
        places = [.. shape.PointCoordinates.Select(place => Variable(place.Field.Name, place.Field, [items]))];
    }

    public static void Convert(Stream spool, Stream target, ResultShape shape, bool withProfiles)
    {
        int rows = NetCdfSpool.Read(spool, shape).Count(row => !row.IsProfile);
        new NetCdfTable(shape, rows, withProfiles).Write(spool, target);
    }

    private static NetCdfVariable Numbering(string name, int length, string description) =>
        new(name, NetCdfType.Int, [], [("long_name", description), ("units", "1")]) { Length = length };

    private static IEnumerable<double> Numbers(long count)
    {
        for (long number = 1; number <= count; number++)
            yield return number;
    }

    private static NetCdfVariable Coordinate(ProfileAxis axis)
    {
        var coordinate = axis.Values is null
            ? Numbering(axis.Name, axis.Length, $"number of the {axis.Name}")
            : new(axis.Position.Name, NetCdfType.Double, [], axis.Position.Attributes) { Length = axis.Length };
        if (axis.IsVertical)
            coordinate.Attributes.Add(("axis", "Z"));
        if (axis.IsVertical && axis.Values is null)
            coordinate.Attributes.Add(("positive", "up"));
        return coordinate;
    }

    private static NetCdfVariable Variable(string name, Field field, NetCdfVariable[] along)
    {
        if (field.Kind == FieldKind.Text)
            return new(name, NetCdfType.String, along, field.Attributes);
        return new(name, NetCdfType.Double, along, [.. field.Attributes, ("_FillValue", double.NaN)]);
    }

    private static void Take(SpooledRow row, List<Column> columns, NetCdfWriter.Values[] arrays)
    {
        for (int index = 0; index < arrays.Length; index++)
        {
            var (cell, variable) = columns[index];
            if (variable.Type == NetCdfType.String)
                arrays[index].Write(row.Texts[cell]);
            else
                arrays[index].Write(row.Numbers[cell]);
        }
    }

    /// <summary>Items without an answer have no profile rows, and stay at the fill value.</summary>
    private static void FillTo(long count, NetCdfWriter.Values[] arrays)
    {
        foreach (var array in arrays)
        {
            while (array.Count < count)
                array.Write(double.NaN);
        }
    }

    private NetCdfVariable Summary(Field field)
    {
        var variable = Variable(LegalName(field.Name), field, [items]);
        // CDO would take the rows for a vertical axis, and then refuse their positions.
        variable.Attributes.RemoveAll(attribute => attribute.Name == "positive");
        if (variable.Name != field.Name)
            variable.Attributes.Add(("original_name", field.Name));
        if (shape.PointCoordinates.Count > 0 && field.Kind == FieldKind.Number)
            variable.Attributes.Add(("coordinates", string.Join(' ', shape.PointCoordinates.Select(place => place.Field.Name))));
        return variable;
    }

    /// <summary>A position that is the same for every item is its axis. Any other is an array, which the winds name.</summary>
    private void DeclareProfiles()
    {
        string positions = string.Join(' ', axes.Where(axis => axis.Values is null).Select(axis => axis.Position.Name));
        foreach (var (cell, field) in shape.Profiles.Index().Skip(1))
        {
            var own = axes.FirstOrDefault(axis => axis.Position == field);
            if (own?.Values is not null)
                continue;
            var variable = Variable(field.Name, field, [items, .. coordinates]);
            if (own is null && positions.Length > 0)
                variable.Attributes.Add(("coordinates", positions));
            profiles.Add(new(cell, variable));
            taken.Add(field.Name);
        }
    }

    private void Write(Stream spool, Stream target)
    {
        NetCdfVariable[] all =
        [
            items,
            .. coordinates,
            .. summaries.Concat(profiles).Select(column => column.Variable),
            .. places,
        ];
        var globals = shape.Provenance.Attributes;
        var writer = new NetCdfWriter(target, places.Length > 0 ? globals.Append(("featureType", "point")) : globals, all);
        var placeArrays = Array.ConvertAll(places, place => writer[place]);
        long rows = items.Length!.Value;
        writer[items].WriteAll(Numbers(rows));
        foreach (var (axis, coordinate) in axes.Zip(coordinates))
            writer[coordinate].WriteAll(axis.Values ?? Numbers(axis.Length));

        var summaryArrays = summaries.Select(column => writer[column.Variable]).ToArray();
        var profileArrays = profiles.Select(column => writer[column.Variable]).ToArray();
        long each = axes.Aggregate(1L, (product, axis) => product * axis.Length);
        foreach (var row in NetCdfSpool.Read(spool, shape))
        {
            if (row.IsProfile)
            {
                FillTo((row.Item - 1) * each, profileArrays);
                Take(row, profiles, profileArrays);
            }
            else
            {
                Take(row, summaries, summaryArrays);
                for (int index = 0; index < placeArrays.Length; index++)
                    placeArrays[index].Write(shape.PointCoordinates[index].Value(row.Texts));
            }
        }

        FillTo(rows * each, profileArrays);
        writer.Finish();
    }

    private string LegalName(string name)
    {
        string legal = string.Concat(name.Take(LongestHeader).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        while (!char.IsAsciiLetter(legal[0]) || !taken.Add(legal))
            legal = $"input_{legal}";
        return legal.Length <= LongestName ? legal : LegalName($"column_{taken.Count}");
    }

    /// <summary>A cell of the rows, and the variable that it fills.</summary>
    private sealed record Column(int Cell, NetCdfVariable Variable);
}
