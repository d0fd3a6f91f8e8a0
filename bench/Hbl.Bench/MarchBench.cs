using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hbl.Gpu.Host;
using Hbl.Gpu.Host.Engines.Cpu;
using Hbl.Gpu.Kernels.Numbers;
using Hbl.Model;

namespace Hbl.Bench;

/// <summary>The plain march against C, and the accelerated march against the plain one.</summary>
internal static class MarchBench
{
    public const string ChildFlag = "--rate-and-peak";

    /// <summary>
    /// Counted in the source, with a fused multiply-add as two: 64 for each of two fluxes, and 29 for the force and the stage.
    /// </summary>
    private const int FlopsPerLevelStage = 157;

    /// <summary>Independent chains of multiply-adds: enough to hide their latency, and few enough for 16 registers.</summary>
    private const int Chains = 12;

    private static readonly Column Case = new Column { Decay = 0.3 }.WithRossby(100);

    public static void Plain()
    {
        foreach (var (name, baseline, avx512) in new[] { ("widest vectors", "./march", "1"), ("AVX2", "./march-avx2", "0") })
        {
            double peak = 0;
            double Ours()
            {
                var child = Timing.Run(
                    new(Environment.ProcessPath!, ChildFlag) { Environment = { ["DOTNET_EnableAVX512"] = avx512 } }
                );
                peak = Math.Max(peak, child.Number(1));
                return 1 / child.Number(0);
            }

            double[] best = Timing.Best(15, Ours, () =>
                1 / Timing.Run(new ProcessStartInfo(baseline, "0.3 100 1e-4")).Number(^1)
            );
            Console.WriteLine(
                $"{name}, one core: "
                    + $"{1e-6 / best[0]:F0} million level-stages/s, {best[1] / best[0]:F2} times C ({1e-6 / best[1]:F0}); "
                    + $"{FlopsPerLevelStage / best[0] / peak:P0} of a multiply-add peak of {peak / 1e9:F0} Gflop/s"
            );
        }

        double March(int threads) => Seconds(Options(plain: true) with { Threads = threads, MaxSteps = 50_000 }, Case, 2);
        double[] times = Timing.Best(100, () => March(1), () => March(2));
        Console.WriteLine($"two threads: {times[0] / times[1]:F2} times one");
    }

    public static void PrintRateAndPeak()
    {
        using var solver = new ColumnSolver(Options(plain: true) with { Tolerance = 1e-4 });
        solver.With(solver.Options with { MaxSteps = 100 }).Solve(Case);
        int steps = 0;
        double seconds = Timing.Seconds(() => steps = solver.Solve(Case).Steps.GetValueOrDefault());
        double peak = Vector512.IsHardwareAccelerated ? Peak<Simd512<double>>() : Peak<Simd<double>>();
        Console.WriteLine($"{3.0 * 200 * steps / seconds} {peak}");
    }

    public static void Acceleration()
    {
        foreach (var (name, column) in CrossValidation.StandardCases.Prepend(("n = 0.3, Ro = 100", Case)))
        {
            using ColumnSolver plain = new(Options(plain: true));
            using ColumnSolver quick = new(Options(plain: false));
            int plainSteps = 0;
            int quickSteps = quick.Solve(column).Steps.GetValueOrDefault();
            double slow = Timing.Seconds(() => plainSteps = plain.Solve(column).Steps.GetValueOrDefault());
            double fast = Timing.Best(20, () => Timing.Seconds(() => quick.Solve(column)))[0];
            Console.WriteLine(
                $"{name.PadRight(30)} {plainSteps} steps to {quickSteps} ({(double)plainSteps / quickSteps:F0} times fewer); "
                    + $"{slow:F2} s to {1e3 * fast:F2} ms ({slow / fast:F0} times faster)"
            );
        }
    }

    private static SolverOptions Options(bool plain) =>
        new()
        {
            Device = "cpu",
            Threads = 1,
            Plain = plain,
        };

    private static double Seconds(SolverOptions options, Column column, int count)
    {
        using var solver = new ColumnSolver(options);
        return Timing.Seconds(() => _ = solver.SolveAll(Enumerable.Repeat(column, count)).Count());
    }

    /// <summary>Floating-point operations a second in multiply-adds alone.</summary>
    private static double Peak<T>()
        where T : unmanaged, ISimd<T, double>, IReal<T>
    {
        const int Rounds = 20_000_000;
        return 2.0 * Chains * T.Count * Rounds / Timing.Best(5, () => Timing.Seconds(() => MultiplyAdd<T>(0.5, Rounds)))[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T MultiplyAdd<T>(double factor, int rounds)
        where T : unmanaged, IReal<T>
    {
        T x = factor;
        Pair<T> a = new(0, 1);
        Pair<T> b = new(2, 3);
        Pair<T> c = new(4, 5);
        Pair<T> d = new(6, 7);
        Pair<T> e = new(8, 9);
        Pair<T> f = new(10, 11);
        Pair<T> same = new(x, x);
        for (int round = 0; round < rounds; round++)
        {
            a = a.Plus(x, same);
            b = b.Plus(x, same);
            c = c.Plus(x, same);
            d = d.Plus(x, same);
            e = e.Plus(x, same);
            f = f.Plus(x, same);
        }

        var sum = a + b + c + d + e + f;
        return sum.U + sum.V;
    }
}
