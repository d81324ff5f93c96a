using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static TemplateDesign.Solving.Exact.LaneOperations;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// <see cref="ColumnKernels"/> on eight columns at a time. Lanes cannot check for overflow, so each pass first
/// makes sure that its largest value fits. Lanes past the end of a list are masked off, or written over by the next list.
/// </summary>
/// <remarks>A call would spill every vector register, so each pass makes its calls before it sets up its vectors.</remarks>
internal sealed unsafe class VectorKernels(ColumnStore store) : ColumnKernels(store)
{
    // A price is shifted up to carry its column's place, so one minimum finds both.
    private const int PlaceBits = 8, Places = 1 << PlaceBits;

    private readonly Side[] sides = new Side[ExactSearch.MostTemplates];

    // Reading a static can itself be a call.
    private readonly int[] packings = Packings;

    public override void Raise(VariationClasses classes, Box box, ColumnLists from, ColumnLists to, int start)
    {
        int shift = Store.Open(from, to, start) - from.Starts[0], last = Store.Templates - 1;
        if (!TrySetSides(classes, box))
        {
            base.Raise(classes, box, from, to, start);
            return;
        }

        // Only the last row changes.
        Store.CopyRows(from.Starts[0], start, from.Count, last / 2);
        fixed (int* data = Store.Data, starts = from.Starts, raised = to.Starts)
        fixed (long* leasts = classes.Least)
        fixed (Side* middle = &sides[1], shortest = &sides[last])
        {
            unchecked
            {
                nint lastRow = last / 2 * Store.Stride, newRow = lastRow + shift;
                Lanes maxTotal = Vector256.Create((int)box.MaxTotal), tooMany = Vector256.Create(classes.Problem.Slots + 1);
                Lanes low = shortest->Low, high = shortest->High, half = Vector256.Create(1 << (16 * (last % 2)));
                Lanes perLow = Reciprocal(low), perHigh = Reciprocal(high);
                for (nint k = 0, count = classes.Count; k < count; k++)
                {
                    Lanes least = Vector256.Create((int)leasts[k]);
                    raised[k + 1] = starts[k + 1] + shift;
                    for (int* column = data + starts[k], stop = data + starts[k + 1]; column < stop; column += 8)
                    {
                        Lanes first = Slots(column, 0), missing = least - (first * maxTotal);
                        for (var side = middle; side < shortest; side++)
                        {
                            Lanes more = Slots(column, side->Offset) - first;
                            missing -= Vector256.Max(more * side->Low, more * side->High);
                        }

                        Lanes needed =
                            first + CeilingDivide(missing, BySign(missing, low, high), BySign(missing, perLow, perHigh));

                        // In 16-bit halves, the other template of the pair is compared with 0 and stays as it is.
                        needed = Vector256.Min(Vector256.Max(needed, Lanes.Zero), tooMany) * half;
                        Vector256.Max(Vector256.Load(column + lastRow).AsInt16(), needed.AsInt16()).AsInt32()
                            .Store(column + newRow);
                    }
                }
            }
        }
    }

    public override bool KeepInBox(VariationClasses classes, Box box, ColumnLists from, ColumnLists to, int start)
    {
        int end = Store.Open(from, to, start), last = Store.Templates - 1, undecided = 0, rows = Store.Rows;
        if (!TrySetSides(classes, box))
        {
            return base.KeepInBox(classes, box, from, to, start);
        }

        long printed = classes.Problem.Slots * box.MaxTotal;
        nint stride = Store.Stride;
        fixed (int* data = Store.Data, packing = packings, starts = from.Starts, kept = to.Starts, caps = classes.MaxTemplates)
        fixed (long* leasts = classes.Least, mosts = classes.Most)
        fixed (Side* longest = sides, shortest = &sides[last])
        {
            unchecked
            {
                Lanes minTotal = Vector256.Create((int)box.MinTotal), maxTotal = Vector256.Create((int)box.MaxTotal);
                Lanes allSlots = Vector256.Create(classes.Problem.Slots), full = Vector256.Create(from.Full ? -1 : 0);
                Lanes surplus = Vector256.Create((int)(printed - classes.TotalLeast));
                for (nint k = 0, count = classes.Count; k < count; k++)
                {
                    Lanes least = Vector256.Create((int)leasts[k]);
                    Lanes limit = Vector256.Create((int)Math.Min(mosts[k], printed * 4));
                    Lanes most = Vector256.Min(limit, least + surplus);
                    for (int c = starts[k], stop = starts[k + 1]; c < stop; c += 8)
                    {
                        int* column = data + c;
                        Lanes first = Slots(column, 0), fewest = first * minTotal, largest = first * maxTotal;
                        Lanes oneSlot = Lanes.Zero;
                        for (var side = longest + 1; side < shortest; side++)
                        {
                            Lanes slots = Slots(column, side->Offset);
                            side->Add(slots - first, ref fewest, ref largest);
                            oneSlot = BySign(-slots, BySign(first - slots, side->Low, side->High), oneSlot);
                        }

                        Lanes withOneLess = BySign(
                            -oneSlot, fewest - (first * shortest->High) - oneSlot, (first - Lanes.One) * longest->Low);
                        Lanes lastSlots = Slots(column, shortest->Offset);
                        shortest->Add(lastSlots - first, ref fewest, ref largest);

                        // From here on, a difference's sign bit is its comparison.
                        Lanes broken = (largest - least) | (most - fewest) | (allSlots - lastSlots);
                        if (caps[k] <= last)
                        {
                            broken |= Vector256.Create(caps[k]) - MaxTemplates(column, longest, shortest);
                        }

                        uint keep = (((withOneLess - least) | full) & ~broken).ExtractMostSignificantBits() & Within(stop - c);
                        undecided += BitOperations.PopCount(
                            keep & ((fewest - least) | (limit - largest)).ExtractMostSignificantBits());
                        end += Pack(column, data + end, stride, rows, keep, packing);
                    }

                    kept[k + 1] = end;
                    if (end == kept[k])
                    {
                        return false;
                    }
                }
            }
        }

        to.Undecided = undecided;
        return true;
    }

    public override void Price(VariationClasses classes, ColumnLists lists, int[] prices, int[] cheapest, int[] used)
    {
        var packedPrices = new PackedPrices(prices, Store);
        Lanes total = Lanes.Zero;
        fixed (int* data = Store.Data, starts = lists.Starts, sizes = classes.Size, lowest = cheapest)
        {
            unchecked
            {
                for (nint k = 0, count = classes.Count; k < count; k++)
                {
                    int* best = data + starts[k];
                    int length = starts[k + 1] - starts[k], key = Cheapest(packedPrices, best, Math.Min(length, Places));
                    for (int part = Places; part < length; part += Places)
                    {
                        int other = Cheapest(packedPrices, data + starts[k] + part, Math.Min(length - part, Places));
                        if (other >> PlaceBits < key >> PlaceBits)
                        {
                            key = other;
                            best = data + starts[k] + part;
                        }
                    }

                    lowest[k] = key >> PlaceBits;
                    total += packedPrices.ByTemplate(best + (key & (Places - 1))) * sizes[k];
                }
            }
        }

        new ReadOnlySpan<int>(&total, used.Length).CopyTo(used);
    }

    public override void FixByReducedCost(ColumnLists from, ColumnLists to, int start, int[] prices, int[] cheapest, int slack)
    {
        int end = Store.Open(from, to, start), rows = Store.Rows;
        nint stride = Store.Stride;
        var packedPrices = new PackedPrices(prices, Store);
        fixed (int* data = Store.Data, packing = packings, starts = from.Starts, kept = to.Starts)
        {
            unchecked
            {
                for (int k = 0, count = from.Starts.Length - 1; k < count; k++)
                {
                    Lanes tooDear = Vector256.Create(checked(cheapest[k] + slack + 1));
                    for (int c = starts[k], stop = starts[k + 1]; c < stop; c += 8)
                    {
                        uint keep = (packedPrices.Of(data + c) - tooDear).ExtractMostSignificantBits() & Within(stop - c);
                        end += Pack(data + c, data + end, stride, rows, keep, packing);
                    }

                    kept[k + 1] = end;
                }
            }
        }
    }

    /// <summary>The lowest price among at most <see cref="Places"/> columns, above the place of the first that has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cheapest(in PackedPrices packedPrices, int* column, int length)
    {
        unchecked
        {
            Lanes keys = Vector256.Create(int.MaxValue), places = Lanes.Indices;
            for (int* tail = column + length - 8; column < tail; column += 8, places += Vector256.Create(8))
            {
                keys = Vector256.Min(keys, (packedPrices.Of(column) << PlaceBits) | places);
            }

            Lanes withTail = Vector256.Min(keys, (packedPrices.Of(column) << PlaceBits) | places);
            return Smallest(BySign(places - Vector256.Create(length), withTail, keys));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes MaxTemplates(int* column, Side* longest, Side* shortest)
    {
        Lanes templatesOn = Lanes.Zero;
        for (var side = longest; side <= shortest; side++)
        {
            templatesOn += Vector256.Min(Slots(column, side->Offset), Lanes.One);
        }

        return templatesOn;
    }

    /// <summary>
    /// False if the box is for the plain passes. Offsets move when the store grows, so open the new lists first.
    /// </summary>
    private bool TrySetSides(VariationClasses classes, Box box)
    {
        // Eight ordered runs' upper corners add up to less than three totals.
        if ((classes.Problem.Slots + 1) * box.MaxTotal > int.MaxValue / 5 || Store.Templates == 1)
        {
            return false;
        }

        for (int j = 0; j < Store.Templates; j++)
        {
            ref var side = ref sides[j];
            side.Low = Vector256.Create((int)box.Low[j]);
            side.High = Vector256.Create((int)box.High[j]);
            side.Offset = Store.Offset(j);
        }

        return true;
    }

    /// <summary>One template's range of runs, and where its slots are.</summary>
    private struct Side
    {
        public Lanes Low, High;
        public nint Offset;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Add(Lanes slots, ref Lanes fewest, ref Lanes largest)
        {
            Lanes byLow = slots * Low, byHigh = slots * High;
            fewest += Vector256.Min(byLow, byHigh);
            largest += Vector256.Max(byLow, byHigh);
        }
    }
}
