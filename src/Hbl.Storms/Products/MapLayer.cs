using System.Runtime.CompilerServices;
using Hbl.Storms.Fields;

namespace Hbl.Storms.Products;

/// <summary>The points of a map that share a height and a surface.</summary>
internal sealed class MapLayer
{
    /// <summary>The minimum of a block with a point that no storm has reached.</summary>
    private const float Unreached = -1;

    /// <summary>Null if the map has one surface.</summary>
    private readonly bool[]? land;
    private readonly bool isLand;

    private MapLayer(PeakMap map, int height, bool isLand, StormOptions options)
    {
        Map = map;
        Height = height;
        this.isLand = isLand;
        land = map.LandSurface is null ? null : map.Land;
        HeightSampler = new(options, height, isLand ? map.LandSurface! : map.Surface);
    }

    public PeakMap Map { get; }

    /// <summary>The index of its height.</summary>
    public int Height { get; }

    public HeightSampler HeightSampler { get; }

    public static IEnumerable<MapLayer> Of(PeakMap map, StormOptions options)
    {
        for (int height = 0; height < map.HeightCount; height++)
        {
            yield return new(map, height, isLand: false, options);
            if (map.LandSurface is not null)
                yield return new(map, height, isLand: true, options);
        }
    }

    /// <summary>The least speed so far among its points in a block; <see cref="float.MaxValue"/> if it has none there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Minimum(MapBlock block)
    {
        float min = float.MaxValue;
        for (int row = block.Row; row < block.Row + block.Rows; row++)
        {
            var speeds = Map.Values.AsSpan(Map.IndexOf(Height, row, block.Column), block.Columns);
            int firstPoint = Map.IndexOf(0, row, block.Column);
            for (int column = 0; column < speeds.Length; column++)
            {
                if (land is not null && land[firstPoint + column] != isLand)
                    continue;
                if (float.IsNaN(speeds[column]))
                    return Unreached;
                min = speeds[column] < min ? speeds[column] : min;
            }
        }

        return min;
    }

    /// <summary>Raises one point to a speed. Another storm may be raising it too.</summary>
    public void Raise(int row, int column, float speed)
    {
        ref int bits = ref Unsafe.As<float, int>(ref Map.Values[Map.IndexOf(Height, row, column)]);
        int seen = bits;
        while (!(BitConverter.Int32BitsToSingle(seen) >= speed))
        {
            Interlocked.CompareExchange(ref bits, BitConverter.SingleToInt32Bits(speed), seen);
            seen = Volatile.Read(ref bits);
        }
    }
}
