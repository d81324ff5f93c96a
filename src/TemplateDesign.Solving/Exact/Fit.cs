using System.Numerics;
using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Model;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace TemplateDesign.Solving.Exact;

internal enum FitOutcome
{
    Found,
    None,
    GaveUp,
}

/// <summary>Chooses one column for each variation so that they fit the templates: depth first, fewest choices first.</summary>
/// <remarks>
/// Every column is measured against the cheapest of its group, in each template's slots and under eight sets of prices.
/// What is left to spend in each measure is carried down, and a choice that overdraws any of them is dead.
/// </remarks>
internal sealed class Fit(ColumnStore store)
{
    private readonly DeadEnds deadEnds = new();
    private readonly Lanes[] priceSets = new Lanes[ExactSearch.MostTemplates];
    private Choice[] choices = [];
    private Step[] steps = [];
    private long[] keys = [];

    /// <summary>After <see cref="FitOutcome.Found"/>: the column of each of <see cref="Groups.Members"/>.</summary>
    public int[] Chosen { get; private set; } = [];

    /// <summary>How many templates' slot counts fit in the 64 bits that name a dead end.</summary>
    public static int MostTemplates(int slots) => 64 / Bits(slots);

    public FitOutcome Run(Groups groups, ColumnLists lists, int[] prices, long effort, Budget budget)
    {
        if (20L * lists.Count > effort)
        {
            return FitOutcome.GaveUp;
        }

        int count = groups.Problem.Count;
        if (steps.Length <= count)
        {
            (steps, Chosen) = (new Step[(2 * count) + 1], new int[2 * count]);
        }

        if (choices.Length < lists.Count)
        {
            (choices, keys) = (new Choice[2 * lists.Count], new long[2 * lists.Count]);
        }

        budget.Spend(100 + (20L * lists.Count) + (10L * count));
        SetPrices(prices, groups.Problem.Slots);
        if (!Measure(groups, lists))
        {
            return FitOutcome.None;
        }

        Sequence(groups, lists);
        deadEnds.Clear();
        var outcome = Search(count, effort, budget);
        for (int depth = 0; outcome == FitOutcome.Found && depth < count; depth++)
        {
            Chosen[steps[depth].Member] = choices[steps[depth].Next - 1].Column;
        }

        return outcome;
    }

    private static int Bits(int slots) => BitOperations.Log2((uint)slots) + 1;

    /// <summary>
    /// The best prices come first. The others lean each way from them, so that no template drifts far off course.
    /// </summary>
    private void SetPrices(int[] prices, int slots)
    {
        int templates = store.Templates, lean = Math.Max(1, ColumnKernels.PriceScale(slots) / 32);
        Span<int> lanes = stackalloc int[8];
        for (int j = 0; j < templates; j++)
        {
            for (int lane = 0; lane < 8; lane++)
            {
                int leaning = (lane - 1) % templates, sign = lane <= templates ? 1 : -1;
                lanes[lane] = Math.Max(0, prices[j] + (lane > 0 && leaning == j ? sign * lean : 0));
            }

            priceSets[j] = Vector256.Create<int>(lanes);
        }
    }

    /// <summary>Fills in the choices, cheapest first, and what there is to spend. False if that is already overdrawn.</summary>
    private bool Measure(Groups groups, ColumnLists lists)
    {
        int templates = store.Templates, slots = groups.Problem.Slots, bits = Bits(slots), offset = lists.Starts[0];
        Lanes room = Vector256.Create(slots) & Vector256.LessThan(Lanes.Indices, Vector256.Create(templates));
        Measures left = new(room, Lanes.Zero, -room);
        for (int j = 0; j < templates; j++)
        {
            left.Price += priceSets[j] * slots;
        }

        for (int g = 0; g < groups.Count; g++)
        {
            int first = lists.Starts[g] - offset, count = lists.Starts[g + 1] - lists.Starts[g];
            for (int k = 0; k < count; k++)
            {
                int price = 0;
                for (int j = 0; j < templates; j++)
                {
                    price += priceSets[j].ToScalar() * store[first + k + offset, j];
                }

                keys[k] = ((long)price << 32) + first + k + offset;
            }

            keys.AsSpan(0, count).Sort();
            Lanes fewest = Vector256.Create(int.MaxValue), cheapest = fewest, most = Lanes.Zero;
            var group = choices.AsSpan(first, count);
            for (int k = 0; k < count; k++)
            {
                ref var choice = ref group[k];
                choice = new Choice { Column = unchecked((int)keys[k]) };
                for (int j = 0; j < templates; j++)
                {
                    int held = store[choice.Column, j];
                    choice.Cost.Slots |= Vector256.Create(held) & Vector256.Equals(Lanes.Indices, Vector256.Create(j));
                    choice.Cost.Price += priceSets[j] * held;
                    choice.Packed |= (ulong)held << (j * bits);
                }

                (fewest, most) = (Vector256.Min(fewest, choice.Cost.Slots), Vector256.Max(most, choice.Cost.Slots));
                cheapest = Vector256.Min(cheapest, choice.Cost.Price);
            }

            foreach (ref var choice in group)
            {
                choice.Cost = new(
                    choice.Cost.Slots - fewest, choice.Cost.Price - cheapest, lists.Full ? most - choice.Cost.Slots : Lanes.Zero);
            }

            // One member at a time, so that no lane can wrap round.
            for (int member = 0; member < groups.Size[g]; member++)
            {
                left = new(left.Slots - fewest, left.Price - cheapest, left.Blanks + most);
                if ((left.Slots | left.Price).ExtractMostSignificantBits() != 0)
                {
                    return false;
                }
            }
        }

        left.Blanks = lists.Full ? left.Blanks : Lanes.Zero;
        steps[0].Left = left;
        return left.Blanks.ExtractMostSignificantBits() == 0;
    }

    private void Sequence(Groups groups, ColumnLists lists)
    {
        for (int g = 0, member = 0; g < groups.Count; member += groups.Size[g++])
        {
            keys[g] = ((long)(lists.Starts[g + 1] - lists.Starts[g]) << 40) + ((long)g << 20) + member;
        }

        keys.AsSpan(0, groups.Count).Sort();
        for (int k = 0, depth = 0; k < groups.Count; k++)
        {
            int g = (int)((keys[k] >> 20) & 0xFFFFF), member = (int)(keys[k] & 0xFFFFF);
            for (int copy = 0; copy < groups.Size[g]; copy++, depth++)
            {
                ref var step = ref steps[depth];
                (step.First, step.End, step.Member) =
                    (lists.Starts[g] - lists.Starts[0], lists.Starts[g + 1] - lists.Starts[0], member + copy);
            }
        }
    }

    private FitOutcome Search(int count, long effort, Budget budget)
    {
        var (path, options) = (steps, choices);
        (path[0].Next, path[0].Used) = (path[0].First, 0);
        long spent = 0, nextPoll = 0;
        int depth = 0;
        while (depth >= 0 && depth < count)
        {
            if (spent >= nextPoll)
            {
                if (spent >= effort || budget.Cancellation.IsCancellationRequested)
                {
                    break;
                }

                nextPoll = Math.Min(effort, spent + Budget.Millisecond);
            }

            ref var step = ref path[depth];
            ref var below = ref path[depth + 1];
            int next = step.Next;
            for (; next < step.End; next++)
            {
                ref var choice = ref options[next];
                Lanes price = step.Left.Price - choice.Cost.Price;
                if (price.ToScalar() < 0)
                {
                    next = step.End;
                    break;
                }

                spent += 3;
                Lanes slots = step.Left.Slots - choice.Cost.Slots, blanks = step.Left.Blanks - choice.Cost.Blanks;
                if ((price | slots | blanks).ExtractMostSignificantBits() == 0
                    && deadEnds.Visit(depth, step.Used + choice.Packed))
                {
                    (below.Left, below.Used, below.Next) = (new(slots, price, blanks), step.Used + choice.Packed, below.First);
                    break;
                }
            }

            spent += 12;
            step.Next = next + 1;
            depth += next < step.End ? 1 : -1;
        }

        budget.Spend(spent);
        return depth < 0 ? FitOutcome.None : depth == count ? FitOutcome.Found : FitOutcome.GaveUp;
    }

    /// <param name="slots">For each template, slots beyond the group's fewest.</param>
    /// <param name="price">For each set of prices, the price beyond the group's cheapest.</param>
    /// <param name="blanks">For each template that must be filled, slots short of the group's most.</param>
    private struct Measures(Lanes slots, Lanes price, Lanes blanks)
    {
        public Lanes Slots = slots, Price = price, Blanks = blanks;
    }

    private struct Choice
    {
        public Measures Cost;
        public ulong Packed;
        public int Column;
    }

    private struct Step
    {
        public Measures Left;
        public ulong Used;
        public int First, End, Next, Member;
    }
}
