using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// <see cref="ColumnKernels"/> on eight columns at a time. Lanes cannot check for overflow, so each pass first makes
/// sure that its largest value fits; lanes past the end of a list are masked off.
/// </summary>
internal sealed unsafe class VectorKernels(ColumnStore store) : ColumnKernels(store)
{
    // A price is shifted up to carry its column's place, so one minimum finds both.
    private const int PlaceBits = 8;

    /// <summary>For each mask of kept lanes, the shuffle that moves them to the front.</summary>
    private static readonly int[] Packings = MakePackings();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool KeepInBox(Groups groups, Box box, ColumnLists from, ColumnLists to)
    {
        // Eight ordered runs' upper corners add up to less than three totals.
        long printed = groups.Problem.Slots * box.MaxTotal;
        if (printed > int.MaxValue / 5)
        {
            return base.KeepInBox(groups, box, from, to);
        }

        int end = Open(from, to), templates = Store.Templates, undecided = 0;
        nint stride = Store.Stride;
        long surplus = printed - groups.TotalLeast;
        Lanes minTotal = Vector256.Create((int)box.MinTotal), maxTotal = Vector256.Create((int)box.MaxTotal);
        Lanes anyColumn = from.Full ? Lanes.AllBitsSet : Lanes.Zero;
        fixed (int* data = Store.Data, packings = Packings, starts = from.Starts, kept = to.Starts)
        fixed (long* lows = box.Low, highs = box.High, leasts = groups.Least, mosts = groups.Most)
        {
            unchecked
            {
                for (int g = 0; g < groups.Count; g++)
                {
                    Lanes least = Vector256.Create((int)leasts[g]), limit = Vector256.Create((int)Math.Min(mosts[g], int.MaxValue));
                    Lanes most = Vector256.Min(limit, Vector256.Create((int)(leasts[g] + surplus)));
                    for (int c = starts[g], stop = starts[g + 1]; c < stop; c += 8)
                    {
                        int* row = data + c;
                        Lanes first = Vector256.Load(row);
                        Lanes slotByCorner = Vector256.Create((int)lows[0]), slotByTotal = Vector256.Create((int)highs[0]);
                        Lanes lowByCorner = first * slotByCorner, highByCorner = first * slotByTotal;
                        Lanes lowByTotal = first * minTotal, highByTotal = first * maxTotal;
                        for (int j = 1; j < templates; j++)
                        {
                            Lanes low = Vector256.Create((int)lows[j]), high = Vector256.Create((int)highs[j]);
                            Lanes slots = Vector256.Load(row += stride), more = slots - first;
                            Lanes lowSide = Vector256.ConditionalSelect(Vector256.GreaterThan(slots, first), low, high);
                            Lanes present = Vector256.GreaterThan(slots, Lanes.Zero);
                            lowByCorner += slots * low;
                            highByCorner += slots * high;
                            lowByTotal += more * lowSide;
                            highByTotal += more * (low + high - lowSide);
                            slotByCorner = Vector256.ConditionalSelect(present, low, slotByCorner);
                            slotByTotal = Vector256.ConditionalSelect(present, lowSide, slotByTotal);
                        }

                        Lanes fewest = Vector256.Max(lowByCorner, lowByTotal), largest = Vector256.Min(highByCorner, highByTotal);
                        Lanes withOneLess = Vector256.Max(lowByCorner - slotByCorner, lowByTotal - slotByTotal);

                        // A difference's sign bit is its comparison.
                        uint keep = (((withOneLess - least) | anyColumn) & ~((largest - least) | (most - fewest))).ExtractMostSignificantBits();
                        keep &= Within(stop - c);
                        undecided += BitOperations.PopCount(keep & ((fewest - least) | (limit - Vector256.Max(largest, Lanes.Zero))).ExtractMostSignificantBits());
                        end += Pack(data + c, data + end, stride, templates, keep, packings);
                    }

                    kept[g + 1] = end;
                    if (end == kept[g])
                    {
                        return false;
                    }
                }
            }
        }

        to.Undecided = undecided;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(Groups groups, ColumnLists lists, int[] prices, int[] cheapest, int[] used)
    {
        int templates = Store.Templates;
        nint stride = Store.Stride;
        Array.Clear(used);
        fixed (int* data = Store.Data, starts = lists.Starts, price = prices, sizes = groups.Size, lowest = cheapest, total = used)
        {
            unchecked
            {
                for (int g = 0; g < groups.Count; g++)
                {
                    int best = 0, bestPrice = int.MaxValue;
                    for (int part = starts[g], end = starts[g + 1]; part < end; part += 1 << PlaceBits)
                    {
                        int count = Math.Min(end - part, 1 << PlaceBits);
                        Lanes keys = Vector256.Create(int.MaxValue), places = Lanes.Indices, inside = Vector256.Create(count);
                        for (int c = 0; c < count; c += 8, places += Vector256.Create(8))
                        {
                            Lanes key = (PriceOf(data + part + c, stride, templates, price) << PlaceBits) + places;
                            keys = Vector256.ConditionalSelect(Vector256.LessThan(places, inside), Vector256.Min(keys, key), keys);
                        }

                        int found = Smallest(keys);
                        if (found >> PlaceBits < bestPrice)
                        {
                            (best, bestPrice) = (part + (found & ((1 << PlaceBits) - 1)), found >> PlaceBits);
                        }
                    }

                    lowest[g] = bestPrice;
                    int* row = data + best;
                    for (int j = 0, size = sizes[g]; j < templates; j++, row += stride)
                    {
                        total[j] += size * *row;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void KeepAffordable(ColumnLists from, ColumnLists to, int[] prices, int[] cheapest, int slack)
    {
        int end = Open(from, to), templates = Store.Templates, groups = from.Starts.Length - 1;
        nint stride = Store.Stride;
        fixed (int* data = Store.Data, packings = Packings, starts = from.Starts, kept = to.Starts, price = prices)
        {
            unchecked
            {
                for (int g = 0; g < groups; g++)
                {
                    Lanes tooDear = Vector256.Create(checked(cheapest[g] + slack + 1));
                    for (int c = starts[g], stop = starts[g + 1]; c < stop; c += 8)
                    {
                        uint keep = (PriceOf(data + c, stride, templates, price) - tooDear).ExtractMostSignificantBits() & Within(stop - c);
                        end += Pack(data + c, data + end, stride, templates, keep, packings);
                    }

                    kept[g + 1] = end;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Within(int columns) => unchecked((1u << Math.Min(columns, 8)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes PriceOf(int* row, nint stride, int templates, int* prices)
    {
        unchecked
        {
            Lanes sum = Vector256.Load(row) * prices[0];
            for (int j = 1; j < templates; j++)
            {
                sum += Vector256.Load(row += stride) * prices[j];
            }

            return sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Smallest(Lanes lanes)
    {
        var four = Vector128.Min(lanes.GetLower(), lanes.GetUpper());
        var two = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pack(int* from, int* to, nint stride, int templates, uint keep, int* packings)
    {
        unchecked
        {
            Lanes packing = Vector256.Load(packings + (8 * keep));
            for (int j = 0; j < templates; j++, from += stride, to += stride)
            {
                Vector256.ShuffleNative(Vector256.Load(from), packing).Store(to);
            }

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
