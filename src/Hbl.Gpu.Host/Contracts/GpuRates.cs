namespace Hbl.Gpu.Host;

/// <summary>A GPU's peak rates per second, from the properties that it reports.</summary>
/// <param name="Multiprocessors">Its multiprocessors, or compute units.</param>
/// <param name="Instructions">Instructions of single threads.</param>
/// <param name="Doubles">Those in double precision.</param>
/// <param name="Bytes">Bytes to or from its memory.</param>
/// <param name="IsIntegrated">Whether it shares the CPU's memory.</param>
internal sealed record GpuRates(int Multiprocessors, double Instructions, double Doubles, double Bytes, bool IsIntegrated);
