using Hbl.Gpu.Kernels.Numbers;
using Hbl.Gpu.Kernels.Stencils;

namespace Hbl.Gpu.Kernels.Launch;

/// <summary>
/// Eight levels in a row, from the lowest. They are fields, since an array would not stay in a GPU's registers.
/// </summary>
internal struct Strip<TItem>(TItem a, TItem b, TItem c, TItem d, TItem e, TItem f, TItem g, TItem h)
    where TItem : struct
{
    public TItem A = a;
    public TItem B = b;
    public TItem C = c;
    public TItem D = d;
    public TItem E = e;
    public TItem F = f;
    public TItem G = g;
    public TItem H = h;
}

/// <summary>The three levels beyond one end of a strip, from the nearest.</summary>
internal readonly struct Halo<T>(Pair<T> near, Pair<T> middle, Pair<T> far)
    where T : unmanaged, IReal<T>
{
    public readonly Pair<T> Near = near;
    public readonly Pair<T> Middle = middle;
    public readonly Pair<T> Far = far;

    /// <summary>The ghosts beyond an edge. Only the edge's own stencil reaches the third, and the edge has no rate.</summary>
    public static Halo<T> Beyond(Pair<T> edge, in EdgeStencil<T> radial, in EdgeStencil<T> tangential)
    {
        var far = new Pair<T>(radial.FarGhost(edge.U), tangential.FarGhost(edge.V));
        return new(new(radial.NearGhost(edge.U), tangential.NearGhost(edge.V)), far, far);
    }
}

/// <summary>
/// Slides up a strip, so that each difference is taken once; ILGPU would not find the repeats. Once it has taken seven levels,
/// it gives the derivatives at the middle one of the last seven.
/// </summary>
internal struct StencilWindow<T>(T epsilon)
    where T : unmanaged, IReal<T>
{
    private Pair<T> last;

    // The last six first differences, two second ones and two third ones, from the lowest.
    private Pair<T> d0;
    private Pair<T> d1;
    private Pair<T> d2;
    private Pair<T> d3;
    private Pair<T> d4;
    private Pair<T> d5;
    private Pair<T> s0;
    private Pair<T> s1;
    private Pair<T> t0;
    private Pair<T> t1;
    private Pair<T> flux;

    /// <summary>h² w_ss.</summary>
    public Pair<T> Curvature { get; private set; }

    public void Take(Pair<T> next)
    {
        d0 = d1;
        d1 = d2;
        d2 = d3;
        d3 = d4;
        d4 = d5;
        d5 = next - last;
        last = next;

        var s2 = d5 - d4;
        var t2 = s2 - s1;
        T radial = Weno6.FromDifferences(d3.U, t0.U, s0.U, t1.U, s1.U, t2.U, epsilon);
        T tangential = Weno6.FromDifferences(d3.V, t0.V, s0.V, t1.V, s1.V, t2.V, epsilon);
        Curvature = new Pair<T>(radial, tangential) - flux;
        flux = new(radial, tangential);
        s0 = s1;
        s1 = s2;
        t0 = t1;
        t1 = t2;
    }

    /// <summary>h w_s.</summary>
    public readonly Pair<T> Slope(Mask<T> downward) =>
        new(
            Weno5.Upwind(downward, d0.U, d1.U, d2.U, d3.U, d4.U, d5.U, epsilon),
            Weno5.Upwind(downward, d0.V, d1.V, d2.V, d3.V, d4.V, d5.V, epsilon)
        );
}
