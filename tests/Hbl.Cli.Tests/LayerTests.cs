using System.Reflection;
using System.Runtime.CompilerServices;
using ArchUnitNET.Loader;

namespace Hbl.Cli.Tests;

/// <summary>
/// The order of the parts that docs/architecture.md draws. A part may use only those before it, so there is no circle.
/// </summary>
public class LayerTests
{
    /// <summary>
    /// Each project's namespaces, lowest first. Its own name stands for its public types, and "solvers" for those that run.
    /// </summary>
    private static readonly Dictionary<string, string> Layers = new()
    {
        ["Hbl.Model"] = "Grids Hbl.Model",
        ["Hbl.Reference"] = "Series Spectral Hbl.Reference",
        ["Hbl.Gpu.Kernels"] = "Numbers Physics Stencils Lanes Columns Steady March Vortices Launch",
        ["Hbl.Gpu.Host"] = "Hbl.Gpu.Host Engines Engines.Cpu Engines.Ilgpu Engines.Choice Schemes Methods Scans solvers",
        ["Hbl.Tables"] = "Text Reading NetCdf Writing",
        ["Hbl.Storms"] = "Hbl.Storms Formats Motion Catalogs Fields Products Hazards solvers",
        ["Hbl.Cli"] = "Shell Figures Runs Flags Cases Winds Tracks Hazards Verbs Hbl.Cli",
    };

    private static readonly string[] Solvers =
    [
        "ColumnSolver",
        "CriticalScan",
        "CrossValidation",
        "Devices",
        "VortexSolver",
        "StormSolver",
        "HazardRecord",
        "StormCatalog",
        "TrackFile",
    ];

    private static readonly Assembly[] Assemblies =
    [
        .. Layers.Keys.Select(name => Assembly.Load(name == "Hbl.Cli" ? "hbl" : name)),
    ];

    /// <summary>Every use of one of our types by another, as their full names.</summary>
    private static readonly Lazy<(string User, string Used)[]> Uses = new(() =>
        [
            .. from type in new ArchLoader().LoadAssemblies(Assemblies).Build().Types
            from use in type.Dependencies
            where
                type.FullName.StartsWith("Hbl.", StringComparison.Ordinal)
                && use.Target.FullName.StartsWith("Hbl.", StringComparison.Ordinal)
                && !use.Target.IsGenericParameter
            select (type.FullName.Split('+', '`')[0], use.Target.FullName.Split('+', '`')[0]),
        ]
    );

    [Fact]
    public void NoPartUsesOneAboveIt()
    {
        Assert.InRange(Uses.Value.Length, 1000, int.MaxValue);
        Assert.All(Uses.Value.Distinct(), use =>
            Assert.False(Project(use.User) is { } project && project == Project(use.Used) && Rank(use.Used) > Rank(use.User))
        );
    }

    [Fact]
    public void NoVerbUsesAnother() =>
        Assert.DoesNotContain(Uses.Value, use =>
            use.User.Contains(".Verbs.") && use.Used.Contains(".Verbs.") && use.User.Split('.')[3] != use.Used.Split('.')[3]
        );

    [Fact]
    public void TablesRunsFiguresAndFlagsKnowNothingOfHurricanes()
    {
        static bool IsGeneral(string type) =>
            Project(type) is null or "Hbl.Tables" || (Project(type) == "Hbl.Cli" && Rank(type) < Rank("Hbl.Cli.Cases.Case"));
        Assert.DoesNotContain(Uses.Value, use => IsGeneral(use.User) && !IsGeneral(use.Used));
    }

    [Fact]
    public void TheCommandSeesOnlyThePublicTypesOfTheLibraries() =>
        Assert.Equal(
            ["Hbl.Tables"],
            Assemblies
                .Where(library =>
                    library.GetCustomAttributes<InternalsVisibleToAttribute>().Any(friend => friend.AssemblyName == "hbl")
                )
                .Select(library => library.GetName().Name)
        );

    private static string? Project(string type) =>
        Layers.Keys.FirstOrDefault(project => type.StartsWith(project + ".", StringComparison.Ordinal));

    private static int Rank(string type)
    {
        string project = Project(type)!;
        string[] parts = type[(project.Length + 1)..].Split('.');
        string layer = parts switch
        {
            ["Verbs", _, ..] => "Verbs",
            [_, _, ..] => string.Join('.', parts[..^1]),
            _ => Solvers.Contains(parts[0]) ? "solvers" : project,
        };
        int rank = Array.IndexOf(Layers[project].Split(' '), layer);
        Assert.True(rank >= 0, $"{type} is in no layer");
        return rank;
    }
}
