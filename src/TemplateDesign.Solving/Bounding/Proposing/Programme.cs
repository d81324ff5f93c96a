using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>What a round's fractional plan is worth.</summary>
/// <param name="Bare">As it stands. Below a proved bound, it shows that the plan has slots that it should not.</param>
/// <param name="Expected">With those slots paid for: roughly the bound that the covers allow.</param>
internal readonly record struct Forecast(double Bare, double Expected);

/// <summary>
/// The linear programme of a proposal's covers, solved a round at a time. The slots at a mark must fit its templates,
/// which gives the prices. No variation may be on more templates than there are, which gives the tolls.
/// </summary>
internal sealed class Programme
{
    // How far charges move, as a share of a template's worth; and how far an unused cover or mark moves.
    private const double PriceReach = 0.18, TollReach = 0.03, IdleReach = 0.2;
    private const int MostIdleRounds = 6;
    private const double MostImbalance = 60, LongestStride = 30;

    // Long rounds let the charges stray where no cover is known yet. Only a small programme gets more iterations.
    private const int FewestIterations = 30, MostIterations = 1_000, LeastEffort = 200_000;

    private readonly Proposal proposal;
    private readonly Subject subject;
    private readonly Ruler ruler;
    private readonly Saddle saddle;

    // By mark. Row 0 is never a charge's, so it stands for none.
    private readonly int[] priceRows, feeRows;
    private readonly int[][] tollRows;

    // Scales every reach. It grows while the charges have further to go than the shares.
    private double stride = 1;

    public Programme(Proposal proposal, Saddle saddle)
    {
        (this.proposal, this.saddle, subject, ruler) = (proposal, saddle, proposal.Subject, proposal.Ruler);
        (priceRows, feeRows) = (new int[ruler.Marks.Length], new int[ruler.Marks.Length]);
        tollRows = Array.ConvertAll(subject.Kinds, _ => new int[ruler.Marks.Length]);
    }

    /// <summary>Improves the proposal by one round.</summary>
    public Forecast Improve(Budget budget)
    {
        Build();
        int iterations = (int)Math.Clamp(LeastEffort / saddle.Effort, FewestIterations, MostIterations);
        saddle.Solve(iterations);
        budget.Spend((iterations + 10) * saddle.Effort);
        ReadAnswer();
        RaiseIdlePrices();

        // A fourth root, by square roots, which every machine rounds alike.
        stride *= Math.Sqrt(Math.Sqrt(Math.Clamp(saddle.Imbalance(), 1 / MostImbalance, MostImbalance)));
        stride = Math.Clamp(stride, 1 / LongestStride, LongestStride);
        var (bare, charged) = saddle.Cost();
        return new(bare / subject.Problem.Slots, charged / subject.Problem.Slots);
    }

    private void Build()
    {
        int slots = subject.Problem.Slots, places = subject.MostOnTemplate;
        double reach = PriceReach * proposal.Worth * stride;
        saddle.Reset(priceRows.Length);
        for (int k = 0; k < priceRows.Length; k++)
        {
            priceRows[k] = saddle.AddRow(k, slots, proposal.Prices[k], reach);
            feeRows[k] = places < slots ? saddle.AddRow(k, places, proposal.Fees[k], reach * slots / places) : 0;
        }

        for (int i = 0; i < tollRows.Length; i++)
        {
            AddKind(i);
        }

        for (int j = 0; j < ruler.Tiers.Length; j++)
        {
            AddTier(ruler.Tiers[j], proposal.Templates[j]);
        }
    }

    private void AddKind(int kind)
    {
        var (copies, rows, tolls) = (subject.Kinds[kind].Copies, tollRows[kind], proposal.Tolls[kind]);
        Array.Clear(rows);

        // A kind that could fill a template is held back by prices and fees alone.
        bool paysTolls = copies < subject.MostOnTemplate;
        foreach (var cover in proposal.Covers[kind])
        {
            foreach (var (mark, slots, visits) in cover.Uses)
            {
                saddle.AddEntry(priceRows[mark], slots);
                if (paysTolls)
                {
                    saddle.AddEntry(TollRow(mark), visits);
                }

                if (feeRows[mark] > 0)
                {
                    saddle.AddEntry(feeRows[mark], visits);
                }
            }

            saddle.EndColumn(0, cover.Share, cover.Share + (IdleReach * Math.Sqrt((double)copies / cover.Slots)));
        }

        saddle.EndBlock(copies);
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = tolls[k] > 0 ? TollRow(k) : rows[k];
        }

        int TollRow(int mark) => rows[mark] > 0
            ? rows[mark]
            : rows[mark] = saddle.AddRow(mark, copies, tolls[mark], TollReach * proposal.Worth * stride / copies);
    }

    private void AddTier(Tier tier, double[] templates)
    {
        var (first, last) = ruler.MarksOf(tier);
        for (int k = first; k <= last; k++)
        {
            saddle.AddEntry(k, 1);
            saddle.EndColumn(CostAt(k), templates[k], (templates[k] + IdleReach) / 2);
        }

        if (tier.Shortest == 0)
        {
            // The templates that are not made.
            saddle.EndColumn(0, Math.Max(0, tier.Templates - templates.Sum()), 1 / (proposal.Worth * subject.Problem.Slots));
        }

        saddle.EndBlock(tier.Templates);
    }

    private double CostAt(int mark) => (double)subject.Problem.Slots * subject.Measure.Of(1, ruler.Marks[mark]);

    private void ReadAnswer()
    {
        ReadCharges(priceRows, proposal.Prices);
        ReadCharges(feeRows, proposal.Fees);
        int column = 0;
        for (int i = 0; i < tollRows.Length; i++)
        {
            ReadCharges(tollRows[i], proposal.Tolls[i]);
            foreach (var cover in proposal.Covers[i])
            {
                cover.Share = saddle.Share(column++);
                cover.Idle = cover.Share > 0 ? 0 : cover.Idle + 1;
            }

            proposal.Covers[i].RemoveAll(cover => cover.Idle > MostIdleRounds);
        }

        for (int j = 0; j < ruler.Tiers.Length; j++)
        {
            var (first, last) = ruler.MarksOf(ruler.Tiers[j]);
            for (int k = first; k <= last; k++)
            {
                proposal.Templates[j][k] = saddle.Share(column++);
            }

            column += ruler.Tiers[j].Shortest == 0 ? 1 : 0;
        }
    }

    private void ReadCharges(int[] rows, double[] charges)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            charges[k] = rows[k] > 0 ? saddle.Charge(rows[k]) : 0;
        }
    }

    /// <summary>Where a template would lose more than its tier's do, a higher price costs the bound nothing.</summary>
    private void RaiseIdlePrices()
    {
        int slots = subject.Problem.Slots;
        double[] losses = new double[ruler.Marks.Length], usual = new double[losses.Length];
        for (int k = 0; k < losses.Length; k++)
        {
            usual[k] = double.MinValue;
            losses[k] = CostAt(k) - (slots * proposal.Prices[k]) - (subject.MostOnTemplate * proposal.Fees[k]);
        }

        for (int i = 0; i < tollRows.Length; i++)
        {
            var (copies, tolls) = (subject.Kinds[i].Copies, proposal.Tolls[i]);
            for (int k = 0; k < losses.Length; k++)
            {
                losses[k] -= copies * tolls[k];
            }
        }

        for (int j = 0; j < ruler.Tiers.Length; j++)
        {
            var (first, last) = ruler.MarksOf(ruler.Tiers[j]);
            double mean = 0;
            for (int k = first; k <= last; k++)
            {
                mean += losses[k] * proposal.Templates[j][k] / ruler.Tiers[j].Templates;
            }

            for (int k = first; k <= last; k++)
            {
                usual[k] = Math.Max(usual[k], mean);
            }
        }

        for (int k = 0; k < losses.Length; k++)
        {
            proposal.Prices[k] += Math.Max(0, losses[k] - usual[k]) / slots;
        }
    }
}
