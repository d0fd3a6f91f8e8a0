using Hbl.Model;

namespace Hbl.Gpu.Host.Scans;

/// <summary>One column for each kind of physics, and some that mix them.</summary>
internal static class CheckCases
{
    private static readonly TabulatedViscosity Table = new([0, 100, 400, 1200, 3000], [2, 40, 70, 30, 10]);

    public static IReadOnlyList<(string Name, Column Column)> All { get; } =
    [
        ("no slip", new()),
        ("near the fold", new Column { Decay = 0.49 }.WithRossby(100)),
        ("past the fold", new Column { Decay = 0.6 }.WithRossby(100)),
        ("southern", new Column().WithLatitude(-20)),
        ("equator", new() { Coriolis = 0 }),
        ("shear", new() { Decay = 0.3, Shear = -0.002 }),
        ("slip", new() { Decay = 0.6, Drag = 0.002 }),
        ("rough slip", new() { Decay = 0.5, Drag = 0.02 }),
        ("quartic K", new() { Decay = 0.6, ViscosityProfile = new QuarticViscosity() }),
        (
            "quartic K with slip and shear",
            new()
            {
                Drag = 0.003,
                Shear = -0.002,
                ViscosityProfile = new QuarticViscosity(roughness: 10),
            }
        ),
        ("K table", new() { Decay = 0.4, ViscosityProfile = Table }),
        ("local", new() { Decay = 0.7, Advection = Advection.Local }),
        (
            "local with slip and shear",
            new()
            {
                Decay = 0.9,
                Drag = 0.002,
                Shear = -0.001,
                Advection = Advection.Local,
            }
        ),
    ];
}
