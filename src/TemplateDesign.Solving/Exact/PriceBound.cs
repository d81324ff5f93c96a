using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Puts a price on each template's slots. If the variations, each on its cheapest column, cost more than all the slots
/// are worth, no layout exists. Prices are whole numbers and so is the sum, so rounding cannot fake that proof.
/// </summary>
internal sealed class PriceBound(ColumnKernels kernels, PriceGame game, Groups groups, int templates)
{
    private readonly int slots = groups.Problem.Slots, scale = ColumnKernels.PriceScale(groups.Problem.Slots);
    private readonly int[] used = new int[templates];
    private int[] trial = new int[templates], trialCheapest = new int[groups.Count];
    private int[] cheapest = new int[groups.Count];

    /// <summary>The prices that came nearest to a proof.</summary>
    public int[] Prices { get; private set; } = new int[templates];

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
        kernels.KeepAffordable(from, to, start, Prices, cheapest, (int)Math.Min(Slack, 1 << 24));
        budget.Spend(PassEffort(from));
    }

    private long PassEffort(ColumnLists lists) => 100 + (((8L * groups.Count) + lists.Count) * (templates + 2) / 12);

    /// <summary>
    /// Each trial's slot usage joins the game, whose answer points to the next trial. Far-off trials teach little, so
    /// steps are short.
    /// </summary>
    private bool Climb(ColumnLists lists, double stride, Budget budget)
    {
        game.Reset(templates, -slots);
        for (int round = 0; round < PriceGame.MostColumns; round++)
        {
            bool moved = Learn(templates);
            if (game.Value <= 1e-7 || (!moved && stride >= scale))
            {
                return false;
            }

            stride *= moved && round < 2 * templates ? 1.1 : 2;
            double distance = 0;
            for (int j = 0; j < templates; j++)
            {
                distance = Math.Max(distance, Math.Abs((game.Weight(j) * scale) - Prices[j]));
            }

            double share = distance > stride ? stride / distance : 1;
            for (int j = 0; j < templates; j++)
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
        game.Reset(templates + 1, -(double)slots * groups.Problem.Count);
        for (int round = 0; round < PriceGame.MostColumns && Learn(templates + 1) && game.Value > 1e-7; round++)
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

    private bool Learn(int rows)
    {
        Span<double> overuse = stackalloc double[PriceGame.MostRows];
        for (int j = 0; j < templates; j++)
        {
            overuse[j] = used[j] - slots;
            overuse[templates] -= overuse[j] / templates;
        }

        return game.Add(overuse[..rows]);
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
        kernels.Price(groups, lists, trial, trialCheapest, used);
        budget.Spend(PassEffort(lists));
        long slack = 0;
        for (int j = 0; j < templates; j++)
        {
            slack += (long)trial[j] * (slots - used[j]);
        }

        return slack;
    }
}
