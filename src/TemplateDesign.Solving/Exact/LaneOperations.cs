using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// The small steps from which <see cref="VectorKernels"/> is built. Without AVX2, the runtime does each in two halves.
/// </summary>
internal static unsafe class LaneOperations
{
    /// <summary>For each mask of kept lanes, the shuffle that moves them to the front.</summary>
    public static readonly int[] Packings = MakePackings();

    /// <summary>Eight columns' slots on the template at this <see cref="ColumnStore.Offset"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Slots(int* column, nint offset) =>
        Vector256.Load((int*)unchecked((short*)column + offset)) & Vector256.Create(0xFFFF);

    /// <summary>A bit for each lane that holds one of so many columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Within(int columns) => unchecked((1u << Math.Min(columns, 8)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes BySign(Lanes sign, Lanes negative, Lanes otherwise) => Avx2.IsSupported
        ? Avx.BlendVariable(otherwise.AsSingle(), negative.AsSingle(), sign.AsSingle()).AsInt32()
        : Vector256.ConditionalSelect(sign >> 31, negative, otherwise);

    /// <summary>In each lane, the products of the two signed 16-bit halves, added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyPairs(Lanes a, Lanes b) => Avx2.IsSupported
        ? Avx2.MultiplyAddAdjacent(a.AsInt16(), b.AsInt16())
        : (((a << 16) >> 16) * ((b << 16) >> 16)) + ((a >> 16) * (b >> 16));

    /// <summary>The bits of the nearest floats to 1 / divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Reciprocal(Lanes divisor) => (Vector256<float>.One / Vector256.ConvertToSingle(divisor)).AsInt32();

    /// <summary>
    /// Exact for quotients up to a million: the float gives a nearest whole number, and integers settle the rest.
    /// A larger quotient keeps its sign and stays far beyond any count of slots.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes CeilingDivide(Lanes dividend, Lanes divisor, Lanes reciprocal)
    {
        var quotient = Vector256.ConvertToSingle(dividend) * reciprocal.AsSingle();
        Lanes nearest =
            Avx2.IsSupported ? Avx.ConvertToVector256Int32(quotient) : Vector256.ConvertToInt32Native(Vector256.Round(quotient));
        return nearest - Vector256.LessThan(nearest * divisor, dividend);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Smallest(Lanes lanes)
    {
        var four = Vector128.Min(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>Copies the columns whose bits are set in <paramref name="keep"/>, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pack(int* from, int* to, nint stride, int rows, uint keep, int* packings)
    {
        unchecked
        {
            int* lane = packings + (8 * keep);
            do
            {
                Lanes packed = Avx2.IsSupported
                    ? Avx2.PermuteVar8x32(Vector256.Load(from), Vector256.Load(lane))
                    : Vector256.Create(
                        from[lane[0]], from[lane[1]], from[lane[2]], from[lane[3]],
                        from[lane[4]], from[lane[5]], from[lane[6]], from[lane[7]]);
                packed.Store(to);
                from += stride;
                to += stride;
            }
            while (--rows > 0);

            return BitOperations.PopCount(keep);
        }
    }

    private static int[] MakePackings()
    {
        var packings = new int[256 * 8];
        for (int mask = 0; mask < 256; mask++)
        {
            for (int lane = 0, next = 8 * mask; lane < 8; lane++)
            {
                if (((mask >> lane) & 1) != 0)
                {
                    packings[next++] = lane;
                }
            }
        }

        return packings;
    }
}
