using PureHDF;

namespace Hbl.Cli.Tests;

/// <summary>A NetCDF file as text, read by an independent library.</summary>
internal sealed class NetCdfContents
{
    /// <summary>HDF5's own bookkeeping.</summary>
    private static readonly string[] Ignored = ["DIMENSION_LIST", "REFERENCE_LIST", "_Netcdf4Dimid", "_Netcdf4Coordinates"];

    public NetCdfContents(string path)
    {
        using var file = H5File.OpenRead(path);
        AddAttributes("", file);
        foreach (var variable in file.Children().OfType<IH5Dataset>())
        {
            AddAttributes($"{variable.Name}:", variable);
            Attributes[$"{variable.Name}:shape"] = string.Join(',', variable.Space.Dimensions);
            Values[variable.Name] = (variable.Type.Class, variable.Type.Size) switch
            {
                (H5DataTypeClass.FloatingPoint, 8) => Texts(variable.Read<double[]>()),
                (H5DataTypeClass.FloatingPoint, _) => Texts(variable.Read<float[]>()),
                (H5DataTypeClass.FixedPoint, _) => Texts(variable.Read<int[]>()),
                _ => Texts(variable.Read<string[]>()),
            };
        }
    }

    /// <summary>The global attributes by name, and each variable's as "variable:name".</summary>
    public Dictionary<string, string> Attributes { get; } = [];

    public Dictionary<string, string[]> Values { get; } = [];

    private static string[] Texts<T>(T[] values) => Array.ConvertAll(values, value => $"{value}");

    private void AddAttributes(string prefix, IH5Object owner)
    {
        foreach (var attribute in owner.Attributes().Where(attribute => !Ignored.Contains(attribute.Name)))
        {
            string[] values = (attribute.Type.Class, attribute.Type.Size) switch
            {
                (H5DataTypeClass.FloatingPoint, 8) => Texts(attribute.Read<double[]>()),
                (H5DataTypeClass.FloatingPoint, _) => Texts(attribute.Read<float[]>()),
                (H5DataTypeClass.FixedPoint, _) => Texts(attribute.Read<int[]>()),
                _ => Texts(attribute.Read<string[]>()),
            };
            Attributes[prefix + attribute.Name] = string.Join(',', values);
        }
    }
}
