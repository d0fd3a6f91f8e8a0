using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hbl.Gpu.Kernels;

namespace Hbl.Bench;

/// <summary>The plain march against C, and the accelerated march against the plain one.</summary>
internal static class MarchBench
{
    public const string ChildFlag = "--rate-and-peak";

    /// <summary>Counted in the source, with a fused multiply-add as two: 64 for each of two fluxes, and 29 for the force and the stage.</summary>
    private const int FlopsPerLevelStage = 157;

    private static readonly Column Case = new Column { Decay = 0.3 }.WithRossby(100);

    public static void Plain()
    {
        foreach (var (name, baseline, avx512) in new[] { ("widest vectors", "./march", "1"), ("AVX2", "./march-avx2", "0") })
        {
            double peak = 0;
            double Ours()
            {
                var child = Timing.Run(new(Environment.ProcessPath!, ChildFlag) { Environment = { ["DOTNET_EnableAVX512"] = avx512 } });
                peak = Math.Max(peak, child.Number(1));
                return 1 / child.Number(0);
            }

            double[] best = Timing.Best(5, Ours, () => 1 / Timing.Run(new ProcessStartInfo(baseline, "0.3 100 1e-8")).Number(^1));
            Console.WriteLine(
                $"{name}, one core: {1e-6 / best[0]:F0} million level-stages/s, {best[1] / best[0]:F2} times C ({1e-6 / best[1]:F0}); " +
                $"{FlopsPerLevelStage / best[0] / peak:P0} of a multiply-add peak of {peak / 1e9:F0} Gflop/s");
        }

        double[] threads = Timing.Best(5, () => Seconds(Options(plain: true), Case, 2), () => Seconds(Options(plain: true) with { Threads = 2 }, Case, 2));
        Console.WriteLine($"two threads: {threads[0] / threads[1]:F2} times one");
    }

    public static void PrintRateAndPeak()
    {
        using var solver = new ColumnSolver(Options(plain: true));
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
            using ColumnSolver plain = new(Options(plain: true)), quick = new(Options(plain: false));
            int plainSteps = 0, quickSteps = quick.Solve(column).Steps.GetValueOrDefault();
            double slow = Timing.Seconds(() => plainSteps = plain.Solve(column).Steps.GetValueOrDefault());
            double fast = Timing.Best(20, () => Timing.Seconds(() => quick.Solve(column)))[0];
            Console.WriteLine($"{name,-30} {plainSteps,8} steps to {quickSteps,5} ({(double)plainSteps / quickSteps:F0} times fewer); {slow:F2} s to {1e3 * fast:F2} ms ({slow / fast:F0} times faster)");
        }
    }

    private static SolverOptions Options(bool plain) => new() { Device = "cpu", Threads = 1, Plain = plain };

    private static double Seconds(SolverOptions options, Column column, int count)
    {
        using var solver = new ColumnSolver(options);
        return Timing.Seconds(() => _ = solver.Solve(Enumerable.Repeat(column, count)).Count());
    }

    /// <summary>Floating-point operations a second on twelve independent chains of multiply-adds, which is enough to hide their latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Peak<T>()
        where T : unmanaged, ISimd<T, double>, IReal<T>
    {
        const int Rounds = 50_000_000;
        long start = Stopwatch.GetTimestamp();
        T x = 1e-3 * (1 + (start & 7)), y = 0.5, a = 0, b = 1, c = 2, d = 3, e = 4, f = 5, g = 6, h = 7, i = 8, j = 9, k = 10, l = 11;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d) = (T.MulAdd(a, y, x), T.MulAdd(b, y, x), T.MulAdd(c, y, x), T.MulAdd(d, y, x));
            (e, f, g, h) = (T.MulAdd(e, y, x), T.MulAdd(f, y, x), T.MulAdd(g, y, x), T.MulAdd(h, y, x));
            (i, j, k, l) = (T.MulAdd(i, y, x), T.MulAdd(j, y, x), T.MulAdd(k, y, x), T.MulAdd(l, y, x));
        }

        // Using the sum keeps the loop from being optimised away.
        double sum = (a + b + c + d + e + f + g + h + i + j + k + l).First;
        return 2.0 * 12 * T.Count * Rounds / Stopwatch.GetElapsedTime(start).TotalSeconds + sum;
    }
}
