using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Puts a price on each template's slots. If the variations, each on its cheapest column, cost more than all the slots
/// are worth, no layout exists. Prices are whole numbers and so is the sum, so rounding cannot fake that proof.
/// </summary>
internal sealed class PriceBound
{
    private readonly ColumnKernels kernels;
    private readonly PriceGame game;
    private readonly Kinds kinds;
    private readonly int templates, slots, scale, mostSupply, passWeight;

    // For each price, how much of its slots or seats there is, and how much the last trial used.
    private readonly int[] supply, used;
    private int[] trial, trialCheapest, cheapest;

    public PriceBound(ColumnKernels kernels, PriceGame game, Kinds kinds, int templates)
    {
        var seats = new Seats(kinds.Problem, templates);
        this.kernels = seats.Prices > 0 ? new SeatKernels(kernels.Store, seats) : kernels;
        (this.game, this.kinds, this.templates, slots) = (game, kinds, templates, kinds.Problem.Slots);
        (scale, passWeight) = (ColumnKernels.PriceScale(slots), (templates + 2) * (seats.Prices > 0 ? 5 : 1));
        int count = templates + seats.Prices;
        (supply, used, trial, Prices) = (new int[count], new int[count], new int[count], new int[count]);
        (trialCheapest, cheapest) = (new int[kinds.Count], new int[kinds.Count]);
        for (int j = 0; j < templates; j++)
        {
            supply[j] = slots;
            if (seats.Prices > 0)
            {
                supply[seats.PlaceOf(j)] += seats.PerTemplate * seats.Weight;
            }
        }

        mostSupply = seats.Prices > 0 ? Math.Max(slots, supply[templates]) : slots;
    }

    /// <summary>The prices that came nearest to a proof: those of the slots, then any of <see cref="Seats"/>.</summary>
    public int[] Prices { get; private set; }

    /// <summary>At those prices, what the slots are worth beyond the cheapest columns.</summary>
    public long Slack { get; private set; }

    /// <summary>Looks for prices that prove the lists empty.</summary>
    /// <param name="lists">The columns to price.</param>
    /// <param name="start">Prices to try first.</param>
    /// <param name="stride">How far one trial may move a price at first, as a share of the sum of them all.</param>
    /// <param name="budget">Charged with the work.</param>
    public bool Refutes(ColumnLists lists, int[] start, double stride, Budget budget)
    {
        start.CopyTo(trial, 0);
        Slack = long.MaxValue;
        return TryPrices(lists, budget)
            || Climb(lists, Math.Max(stride * scale, 2), budget)
            || (lists.Full && ClimbBelowZero(lists, budget));
    }

    /// <summary>Drops the columns that alone cost more than the slack. They are of no use anywhere in the box.</summary>
    public void KeepAffordable(ColumnLists from, ColumnLists to, int start, Budget budget)
    {
        kernels.KeepAffordable(from, to, start, Prices, cheapest, (int)Math.Min(Slack, 1 << 27));
        budget.Spend(PassEffort(from));
    }

    private long PassEffort(ColumnLists lists) => 100 + (((8L * kinds.Count) + lists.Count) * passWeight / 12);

    /// <summary>
    /// Each trial's slot usage joins the game, whose answer points to the next trial. Far-off trials teach little, so
    /// steps are short.
    /// </summary>
    private bool Climb(ColumnLists lists, double stride, Budget budget)
    {
        int count = supply.Length;
        game.Reset(count, -mostSupply);
        for (int round = 0; round < PriceGame.MostColumns; round++)
        {
            bool moved = Learn(count, belowZero: false);
            if (game.Value <= 1e-7 || (!moved && stride >= scale))
            {
                return false;
            }

            stride *= moved && round < 2 * count ? 1.1 : 2;
            double distance = 0;
            for (int j = 0; j < count; j++)
            {
                distance = Math.Max(distance, Math.Abs((game.Weight(j) * scale) - Prices[j]));
            }

            double share = distance > stride ? stride / distance : 1;
            for (int j = 0; j < count; j++)
            {
                trial[j] = (int)(Prices[j] + (share * ((game.Weight(j) * scale) - Prices[j])));
            }

            if (TryPrices(lists, budget))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Templates that must be filled can also fail from too few slots used. One more row, which lowers all prices,
    /// finds that.
    /// </summary>
    private bool ClimbBelowZero(ColumnLists lists, Budget budget)
    {
        game.Reset(templates + 1, -(double)slots * kinds.Problem.Count);
        trial.AsSpan(templates).Clear();
        for (int round = 0; round < PriceGame.MostColumns && Learn(templates, belowZero: true) && game.Value > 1e-7; round++)
        {
            for (int j = 0; j < templates; j++)
            {
                trial[j] = (int)((game.Weight(j) - (game.Weight(templates) / templates)) * scale);
            }

            if (SlackAtTrial(lists, budget) < 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool Learn(int count, bool belowZero)
    {
        Span<double> overuse = stackalloc double[PriceGame.MostRows + 1];
        for (int j = 0; j < count; j++)
        {
            overuse[j] = used[j] - supply[j];
            overuse[count] -= overuse[j] / count;
        }

        return game.Add(overuse[..(belowZero ? count + 1 : count)]);
    }

    private bool TryPrices(ColumnLists lists, Budget budget)
    {
        long slack = SlackAtTrial(lists, budget);
        if (slack < Slack)
        {
            (Slack, Prices, trial, cheapest, trialCheapest) = (slack, trial, Prices, trialCheapest, cheapest);
        }

        return slack < 0;
    }

    private long SlackAtTrial(ColumnLists lists, Budget budget)
    {
        kernels.Price(kinds, lists, trial, trialCheapest, used);
        budget.Spend(PassEffort(lists));
        long slack = 0;
        for (int j = 0; j < supply.Length; j++)
        {
            slack += (long)trial[j] * (supply[j] - used[j]);
        }

        return slack;
    }
}
