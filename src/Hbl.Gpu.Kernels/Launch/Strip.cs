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
