using System.Numerics;
using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Model;
using Lanes = System.Runtime.Intrinsics.Vector256<int>;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Chooses one column for each variation so that they fit the templates. That is a multiple-choice multidimensional
/// knapsack, which is searched depth first, hardest variation first.
/// </summary>
/// <remarks>
/// Every column is measured against the cheapest of its class, in each template's slots and under eight sets of prices.
/// What is left to spend in each measure is carried down, and a choice that overdraws any of them is dropped.
/// It keeps a cap on variations, as <see cref="Cardinality"/>. It knows nothing of inks, which <see cref="InkChoices"/> settle.
/// </remarks>
internal sealed class ColumnAssignment(ColumnStore store)
{
    // A lane of Measures.Slots holds a template's appearances above its slots.
    private const int Appearance = 1 << 16;

    private readonly NogoodCache nogoods = new();
    private readonly Lanes[] priceSets = new Lanes[ExactSearch.MostTemplates];
    private readonly Lanes[] cardinalityPriceSets = new Lanes[ExactSearch.MostTemplates];
    private Cardinality cardinality;
    private Choice[] choices = [];
    private Step[] steps = [];
    private long[] keys = [];

    /// <summary>
    /// After <see cref="AssignmentOutcome.Found"/>: the column of each of <see cref="VariationClasses.Members"/>.
    /// </summary>
    public int[] Chosen { get; private set; } = [];

    /// <summary>How many templates' slot counts fit in the 64 bits that name a nogood.</summary>
    public static int MostTemplates(int slots) => 64 / Bits(slots);

    public AssignmentOutcome Run(VariationClasses classes, ColumnLists lists, int[] prices, long effort, Budget budget)
    {
        if (20L * lists.Count > effort)
        {
            return AssignmentOutcome.GaveUp;
        }

        int count = classes.Problem.Count;
        if (steps.Length <= count)
        {
            (steps, Chosen) = (new Step[(2 * count) + 1], new int[2 * count]);
        }

        if (choices.Length < lists.Count)
        {
            (choices, keys) = (new Choice[2 * lists.Count], new long[2 * lists.Count]);
        }

        budget.Spend(100 + (20L * lists.Count) + (10L * count));
        cardinality = new(classes.Problem, store.Templates);
        SetPrices(prices, classes.Problem.Slots);

        // A nogood holds each template's slots, and above them its appearances. With too many bits, none are kept.
        int bits = Bits(classes.Problem.Slots) + (cardinality.Prices > 0 ? Bits(cardinality.PerTemplate) : 0);
        if (!TryListChoices(classes, lists, bits))
        {
            return AssignmentOutcome.None;
        }

        Sequence(classes, lists);
        var outcome = Search(bits * store.Templates <= 64 ? nogoods : null, count, effort, budget);
        for (int depth = 0; outcome == AssignmentOutcome.Found && depth < count; depth++)
        {
            Chosen[steps[depth].Member] = choices[steps[depth].Next - 1].Column;
        }

        return outcome;
    }

    private static Lanes WithoutAppearances(Lanes slots) => slots & Vector256.Create(Appearance - 1);

    /// <summary>Below 0 in each lane whose slots or appearances are.</summary>
    private static Lanes Signs(Lanes slots) => slots | (slots << 16);

    private static int Bits(int slots) => BitOperations.Log2((uint)slots) + 1;

    /// <summary>
    /// The best prices come first. The others each shift one of them, so that no template gets far too full or too empty.
    /// </summary>
    private void SetPrices(int[] prices, int slots)
    {
        int templates = store.Templates, offset = Math.Max(1, ColumnKernels.PriceScale(slots) / 32);
        Span<int> lanes = stackalloc int[8];
        for (int j = 0; j < templates; j++)
        {
            for (int lane = 0; lane < 8; lane++)
            {
                int shifted = (lane - 1) % templates, sign = lane <= templates ? 1 : -1;
                lanes[lane] = Math.Max(0, prices[j] + (lane > 0 && shifted == j ? sign * offset : 0));
            }

            (priceSets[j], cardinalityPriceSets[j]) = (Vector256.Create<int>(lanes), Lanes.Zero);
            if (cardinality.Prices > 0)
            {
                // The last set simply counts the appearances of all templates.
                priceSets[j] = priceSets[j].WithElement(7, 0);
                cardinalityPriceSets[j] = Vector256.Create(cardinality.PriceOn(j, prices)).WithElement(7, 1);
            }
        }
    }

    /// <summary>Fills in the choices, cheapest first, and what there is to spend. False if that is already overdrawn.</summary>
    private bool TryListChoices(VariationClasses classes, ColumnLists lists, int bits)
    {
        int templates = store.Templates, slots = classes.Problem.Slots, slotBits = Bits(slots), offset = lists.Starts[0];
        Lanes room = Vector256.Create(slots) & Vector256.LessThan(Lanes.Indices, Vector256.Create(templates));
        Measures left = new(room + Vector256.Create(cardinality.PerTemplate * Appearance), Lanes.Zero, -room);
        for (int j = 0; j < templates; j++)
        {
            left.Price += (priceSets[j] * slots) + (cardinalityPriceSets[j] * cardinality.PerTemplate);
        }

        for (int k = 0; k < classes.Count; k++)
        {
            int first = lists.Starts[k] - offset, count = lists.Starts[k + 1] - lists.Starts[k];
            for (int n = 0; n < count; n++)
            {
                keys[n] = ((long)BestPriceOf(first + n + offset) << 32) + first + n + offset;
            }

            Whole.Sort(keys.AsSpan(0, count));
            Lanes fewest = Vector256.Create(int.MaxValue), cheapest = fewest, most = Lanes.Zero;
            var own = choices.AsSpan(first, count);
            for (int n = 0; n < count; n++)
            {
                ref var choice = ref own[n];
                choice = new Choice { Column = unchecked((int)keys[n]) };
                for (int j = 0; j < templates; j++)
                {
                    int held = store[choice.Column, j], appears = Math.Min(held, cardinality.Prices > 0 ? 1 : 0);
                    var lane = Vector256.Equals(Lanes.Indices, Vector256.Create(j));
                    choice.Cost.Slots |= Vector256.Create(held + (appears * Appearance)) & lane;
                    choice.Cost.Price += (priceSets[j] * held) + (cardinalityPriceSets[j] & Vector256.Create(-appears));
                    choice.Packed |= (ulong)(held + (appears << slotBits)) << (j * bits);
                }

                fewest = Vector256.Min(fewest.AsUInt16(), choice.Cost.Slots.AsUInt16()).AsInt32();
                most = Vector256.Max(most, WithoutAppearances(choice.Cost.Slots));
                cheapest = Vector256.Min(cheapest, choice.Cost.Price);
            }

            foreach (ref var choice in own)
            {
                var blanks = lists.Full ? most - WithoutAppearances(choice.Cost.Slots) : Lanes.Zero;
                choice.Cost = new(choice.Cost.Slots - fewest, choice.Cost.Price - cheapest, blanks);
            }

            // One member at a time, so that no lane can wrap round.
            for (int member = 0; member < classes.Size[k]; member++)
            {
                left = new(left.Slots - fewest, left.Price - cheapest, left.Blanks + most);
                if ((Signs(left.Slots) | left.Price).ExtractMostSignificantBits() != 0)
                {
                    return false;
                }
            }
        }

        left.Blanks = lists.Full ? left.Blanks : Lanes.Zero;
        steps[0].Left = left;
        return left.Blanks.ExtractMostSignificantBits() == 0;
    }

    private int BestPriceOf(int column)
    {
        int price = 0;
        for (int j = 0; j < store.Templates; j++)
        {
            int held = store[column, j];
            price += (priceSets[j].ToScalar() * held) + (cardinalityPriceSets[j].ToScalar() * Math.Min(held, 1));
        }

        return price;
    }

    private void Sequence(VariationClasses classes, ColumnLists lists)
    {
        for (int k = 0, member = 0; k < classes.Count; member += classes.Size[k++])
        {
            // Small variations that went first would use up a template's appearances, and leave its slots to nobody.
            long options = lists.Starts[k + 1] - lists.Starts[k];
            long rank = cardinality.Prices > 0 && options > 1 ? 1 + classes.Count - k : options;
            keys[k] = (rank << 40) + ((long)k << 20) + member;
        }

        Whole.Sort(keys.AsSpan(0, classes.Count));
        for (int n = 0, depth = 0; n < classes.Count; n++)
        {
            int k = (int)((keys[n] >> 20) & 0xFFFFF), member = (int)(keys[n] & 0xFFFFF);
            for (int copy = 0; copy < classes.Size[k]; copy++, depth++)
            {
                ref var step = ref steps[depth];
                (step.First, step.End, step.Member) =
                    (lists.Starts[k] - lists.Starts[0], lists.Starts[k + 1] - lists.Starts[0], member + copy);
            }
        }
    }

    private AssignmentOutcome Search(NogoodCache? seen, int count, long effort, Budget budget)
    {
        var (path, options) = (steps, choices);
        (path[0].Next, path[0].Used) = (path[0].First, 0);
        seen?.Clear();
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
                ulong used = unchecked(step.Used + choice.Packed);
                bool fits = (price | Signs(slots) | blanks).ExtractMostSignificantBits() == 0;
                if (fits && (seen is null || seen.Visit(depth, used)))
                {
                    (below.Left, below.Used, below.Next) = (new(slots, price, blanks), used, below.First);
                    break;
                }
            }

            spent += 12;
            step.Next = next + 1;
            depth += next < step.End ? 1 : -1;
        }

        budget.Spend(spent);
        return depth < 0 ? AssignmentOutcome.None : depth == count ? AssignmentOutcome.Found : AssignmentOutcome.GaveUp;
    }

    /// <param name="slots">For each template, slots and appearances beyond the class's fewest.</param>
    /// <param name="price">For each set of prices, the price beyond the class's cheapest.</param>
    /// <param name="blanks">For each template that must be filled, slots short of the class's most.</param>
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
