using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Puts a price on each template's slots. If the variations, each on its cheapest column, cost more than all the slots
/// are worth, no layout exists. Prices are whole numbers and so is the sum, so rounding cannot fake that proof.
/// </summary>
internal sealed class PriceBound(ColumnKernels kernels, Groups groups, int templates)
{
    private readonly PriceGame game = new();
    private readonly int slots = groups.Problem.Slots, scale = ColumnKernels.PriceScale(groups.Problem.Slots);
    private readonly double[] corners = new double[PriceGame.MostRows * templates];
    private readonly int[] used = new int[templates];
    private int[] trial = new int[templates], trialCheapest = new int[groups.Count];
    private int[] cheapest = new int[groups.Count];
    private double bestShare;

    /// <summary>The prices that came nearest to a proof.</summary>
    public int[] Prices { get; private set; } = new int[templates];

    /// <summary>At those prices, what the slots are worth beyond the cheapest columns.</summary>
    public long Slack { get; private set; }

    /// <summary>Looks for prices that prove the lists empty, within <paramref name="reach"/> of the start (1 is everywhere).</summary>
    public bool Refutes(ColumnLists lists, int[] start, double reach, Budget budget)
    {
        double sum = 0;
        for (int j = 0; j < templates; j++)
        {
            sum += trial[j] = start[j];
        }

        bestShare = double.MaxValue;
        if (TryPrices(lists, budget))
        {
            return true;
        }

        // Far-off prices make poor cuts, so the game mixes the corners of a small simplex around the start.
        for (int r = 0; r < templates; r++)
        {
            for (int j = 0; j < templates; j++)
            {
                double centre = start[j] / sum;
                corners[(r * templates) + j] = Math.Max(0, centre - reach) + (r == j ? Math.Min(1, reach * templates) : 0);
            }
        }

        if (Climb(lists, templates, budget))
        {
            return true;
        }

        if (!lists.Full)
        {
            return false;
        }

        // Templates that must be filled can fail from too few slots as well, which takes prices below 0.
        for (int k = 0; k < corners.Length && k < (templates + 1) * templates; k++)
        {
            corners[k] = k >= templates * templates ? -1.0 / templates : k % (templates + 1) == 0 ? 1 : 0;
        }

        return Climb(lists, templates + 1, budget);
    }

    /// <summary>Drops the columns that alone cost more than the slack. They are of no use anywhere in the box.</summary>
    public void KeepAffordable(ColumnLists from, ColumnLists to, Budget budget)
    {
        kernels.KeepAffordable(from, to, Prices, cheapest, (int)Math.Min(Slack, 1 << 24));
        budget.Spend(PassEffort(from));
    }

    private long PassEffort(ColumnLists lists) => 40 + (((8L * groups.Count) + lists.Count) * (templates + 2) / 10);

    private bool Climb(ColumnLists lists, int rows, Budget budget)
    {
        game.Reset(rows, -2.0 * slots * (rows > templates ? groups.Problem.Count : 1));
        Span<double> payoff = stackalloc double[PriceGame.MostRows];
        Span<double> mix = stackalloc double[ExactSearch.MostTemplates];
        for (int round = 0; round < PriceGame.MostColumns; round++)
        {
            for (int r = 0; r < rows; r++)
            {
                payoff[r] = 0;
                for (int j = 0; j < templates; j++)
                {
                    payoff[r] += corners[(r * templates) + j] * (used[j] - slots);
                }
            }

            budget.Spend(8 * rows * rows);
            if (!game.Add(payoff) || game.Value <= 1e-7)
            {
                return false;
            }

            double size = 0;
            for (int j = 0; j < templates; j++)
            {
                mix[j] = 0;
                for (int r = 0; r < rows; r++)
                {
                    mix[j] += game.Weight(r) * corners[(r * templates) + j];
                }

                size += Math.Abs(mix[j]);
            }

            if (size is not (> 1e-9 and < 1e9))
            {
                return false;
            }

            for (int j = 0; j < templates; j++)
            {
                trial[j] = (int)(mix[j] / size * scale);
            }

            if (TryPrices(lists, budget))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryPrices(ColumnLists lists, Budget budget)
    {
        Stats.Passes++;
        kernels.Price(groups, lists, trial, trialCheapest, used);
        budget.Spend(PassEffort(lists));
        long slack = 0, sum = 0;
        bool positive = true;
        for (int j = 0; j < templates; j++)
        {
            slack += (long)trial[j] * (slots - used[j]);
            sum += trial[j];
            positive &= trial[j] >= 0;
        }

        if (positive && sum > 0 && (double)slack / sum < bestShare)
        {
            (bestShare, Slack) = ((double)slack / sum, slack);
            (Prices, trial, cheapest, trialCheapest) = (trial, Prices, trialCheapest, cheapest);
        }

        return slack < 0;
    }
}
