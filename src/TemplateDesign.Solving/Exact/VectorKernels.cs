using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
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

    public override bool KeepInBox(Groups groups, Box box, ColumnLists from, ColumnLists to)
    {
        // Eight ordered runs' upper corners add up to less than three totals.
        long printed = groups.Problem.Slots * box.MaxTotal;
        if (printed + box.MaxTotal > int.MaxValue / 5 || Store.Templates == 1)
        {
            return base.KeepInBox(groups, box, from, to);
        }

        int end = Open(from, to), last = Store.Templates - 1, undecided = 0;
        nint stride = Store.Stride;
        bool full = from.Full;
        Lanes minTotal = Vector256.Create((int)box.MinTotal), maxTotal = Vector256.Create((int)box.MaxTotal);
        Lanes lastLow = Vector256.Create((int)box.Low[last]), lastHigh = Vector256.Create((int)box.High[last]);
        Lanes firstLow = Vector256.Create((int)box.Low[0]), allSlots = Vector256.Create(groups.Problem.Slots);
        Vector256<float> perLow = Vector256.Create(1f / box.Low[last]), perHigh = Vector256.Create(1f / box.High[last]);
        Lanes outOfReach = (allSlots + Lanes.One) * lastHigh, wellCovered = -allSlots * lastLow;
        fixed (int* data = Store.Data, packings = Packings, starts = from.Starts, kept = to.Starts, spreads = groups.Spread)
        fixed (long* lows = box.Low, highs = box.High, leasts = groups.Least, mosts = groups.Most)
        {
            unchecked
            {
                for (int g = 0; g < groups.Count; g++)
                {
                    Lanes least = Vector256.Create((int)leasts[g]);
                    Lanes limit = Vector256.Create((int)Math.Min(mosts[g], printed * 4));
                    Lanes most = Vector256.Min(limit, Vector256.Create((int)(leasts[g] + printed - groups.TotalLeast)));
                    for (int c = starts[g], stop = starts[g + 1]; c < stop; c += 8)
                    {
                        int* row = data + c;
                        Lanes first = Vector256.Load(row), fewest = first * minTotal, largest = first * maxTotal;
                        Lanes oneSlot = Lanes.Zero;
                        for (int j = 1; j < last; j++)
                        {
                            Lanes low = Vector256.Create((int)lows[j]), high = Vector256.Create((int)highs[j]);
                            Lanes slots = Vector256.Load(row += stride), more = slots - first, byLow = more * low;
                            Lanes byHigh = more * high;
                            fewest += Vector256.Min(byLow, byHigh);
                            largest += Vector256.Max(byLow, byHigh);
                            Lanes lowSide = Vector256.ConditionalSelect(Vector256.GreaterThan(slots, first), low, high);
                            oneSlot = Vector256.ConditionalSelect(Vector256.GreaterThan(slots, Lanes.Zero), lowSide, oneSlot);
                        }

                        // From here on, a difference's sign bit is its comparison.
                        Lanes lastSlots = Vector256.Load(row + stride), needed = Lanes.AllBitsSet;
                        if (!full)
                        {
                            Lanes missing = Vector256.Min(Vector256.Max(least - largest, wellCovered), outOfReach);
                            Lanes above = Vector256.GreaterThan(missing, Lanes.Zero);
                            Lanes run = Vector256.ConditionalSelect(above, lastHigh, lastLow);
                            var perRun = Vector256.ConditionalSelect(above.AsSingle(), perHigh, perLow);
                            lastSlots = Vector256.Max(lastSlots, first + CeilingDivide(missing, run, perRun));
                            Lanes onFirstOnly = Vector256.Equals(oneSlot, Lanes.Zero);
                            needed = Vector256.ConditionalSelect(
                                onFirstOnly, (first * firstLow) - firstLow, fewest - (first * lastHigh) - oneSlot) - least;
                        }

                        Lanes lastMore = lastSlots - first, lastByLow = lastMore * lastLow, lastByHigh = lastMore * lastHigh;
                        fewest += Vector256.Min(lastByLow, lastByHigh);
                        largest += Vector256.Max(lastByLow, lastByHigh);
                        Lanes broken = (largest - least) | (most - fewest) | (allSlots - lastSlots);
                        if (spreads[g] <= last)
                        {
                            broken |= Vector256.Create(spreads[g]) - Spread(data + c, stride, last, lastSlots);
                        }

                        uint keep = (needed & ~broken).ExtractMostSignificantBits() & Within(stop - c);
                        undecided += BitOperations.PopCount(
                            keep & ((fewest - least) | (limit - largest)).ExtractMostSignificantBits());
                        Shuffle(lastSlots, Vector256.Load(packings + (8 * keep))).Store(data + end + (last * stride));
                        end += Pack(data + c, data + end, stride, last, keep, packings);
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

    public override void Price(Groups groups, ColumnLists lists, int[] prices, int[] cheapest, int[] used)
    {
        int templates = Store.Templates;
        nint stride = Store.Stride;
        Array.Clear(used);
        fixed (int* data = Store.Data, starts = lists.Starts, price = prices)
        fixed (int* sizes = groups.Size, lowest = cheapest, total = used)
        {
            var tariff = new Tariff(price, templates, stride, 1 << PlaceBits);
            unchecked
            {
                for (int g = 0, count = groups.Count; g < count; g++)
                {
                    int best = 0, bestPrice = int.MaxValue;
                    for (int part = starts[g], end = starts[g + 1]; part < end; part += 1 << PlaceBits)
                    {
                        int length = Math.Min(end - part, 1 << PlaceBits);
                        Lanes keys = Vector256.Create(int.MaxValue), places = Lanes.Indices;
                        int* column = data + part;
                        for (int* tail = column + length - 8; column < tail; column += 8, places += Vector256.Create(8))
                        {
                            keys = Vector256.Min(keys, tariff.Of(column) + places);
                        }

                        Lanes inside = Vector256.LessThan(places, Vector256.Create(length));
                        int found =
                            Smallest(Vector256.ConditionalSelect(inside, Vector256.Min(keys, tariff.Of(column) + places), keys));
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

    public override void KeepAffordable(ColumnLists from, ColumnLists to, int[] prices, int[] cheapest, int slack)
    {
        int end = Open(from, to), templates = Store.Templates, groups = from.Starts.Length - 1;
        nint stride = Store.Stride;
        fixed (int* data = Store.Data, packings = Packings, starts = from.Starts, kept = to.Starts, price = prices)
        {
            var tariff = new Tariff(price, templates, stride, 1);
            unchecked
            {
                for (int g = 0; g < groups; g++)
                {
                    Lanes tooDear = Vector256.Create(checked(cheapest[g] + slack + 1));
                    for (int c = starts[g], stop = starts[g + 1]; c < stop; c += 8)
                    {
                        uint keep = (tariff.Of(data + c) - tooDear).ExtractMostSignificantBits() & Within(stop - c);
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
    private static Lanes Spread(int* row, nint stride, int last, Lanes lastSlots)
    {
        Lanes spread = Vector256.Min(lastSlots, Lanes.One);
        for (int j = 0; j < last; j++, row += stride)
        {
            spread += Vector256.Min(Vector256.Load(row), Lanes.One);
        }

        return spread;
    }

    /// <summary>
    /// Exact for quotients of a few thousand: the float gives the nearest whole number, and integers settle the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes CeilingDivide(Lanes dividend, Lanes divisor, Vector256<float> reciprocal)
    {
        // Near 1.5 × 2^23 the floats are the whole numbers, so adding that rounds, and the bits then count.
        var rounder = Vector256.Create(12_582_912f);
        Lanes nearest = ((Vector256.ConvertToSingle(dividend) * reciprocal) + rounder).AsInt32() - rounder.AsInt32();
        return nearest - Vector256.LessThan(nearest * divisor, dividend);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Shuffle(Lanes lanes, Lanes packing) =>
        Avx2.IsSupported ? Avx2.PermuteVar8x32(lanes, packing) : Vector256.Shuffle(lanes, packing);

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
                Shuffle(Vector256.Load(from), packing).Store(to);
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

    /// <summary>
    /// Prices eight columns. The first four templates' prices stay in registers; one that is absent costs nothing.
    /// </summary>
    private readonly struct Tariff
    {
        private readonly Lanes first, second, third, fourth;
        private readonly nint secondRow, thirdRow, fourthRow;
        private readonly int* prices;
        private readonly int templates, factor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tariff(int* prices, int templates, nint stride, int factor)
        {
            this.prices = prices;
            (this.templates, this.factor, first) = (templates, factor, Vector256.Create(prices[0] * factor));
            (second, secondRow) = templates > 1 ? (Vector256.Create(prices[1] * factor), stride) : default;
            (third, thirdRow) = templates > 2 ? (Vector256.Create(prices[2] * factor), 2 * stride) : default;
            (fourth, fourthRow) = templates > 3 ? (Vector256.Create(prices[3] * factor), 3 * stride) : default;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Of(int* column)
        {
            unchecked
            {
                Lanes sum = (Vector256.Load(column) * first) + (Vector256.Load(column + secondRow) * second)
                    + ((Vector256.Load(column + thirdRow) * third) + (Vector256.Load(column + fourthRow) * fourth));
                for (int j = 4; j < templates; j++)
                {
                    sum += Vector256.Load(column + (j * secondRow)) * (prices[j] * factor);
                }

                return sum;
            }
        }
    }
}
