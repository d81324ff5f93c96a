namespace TemplateDesign.Solving.Claims;

/// <summary>One offer for each group, with the lowest score that a cap on their templates allows.</summary>
/// <param name="Picks">By group.</param>
/// <param name="Bound">No choice within the cap scores less. Only among very many can it be below the picks' score.</param>
/// <param name="IsTight">Whether the cap kept some group from its own best offer.</param>
internal sealed record Allotment(Offer[] Picks, decimal Bound, bool IsTight)
{
    // Groups times spare templates, up to which the choice is exact.
    private const long MostCells = 100_000;

    public long Templates => Sum(Picks, offer => offer.Templates);

    public long Sheets => Sum(Picks, offer => offer.Sheets);

    public decimal Score => ScoreOf(Picks);

    /// <summary>Null if some group has no offer, or if even their fewest templates are too many.</summary>
    public static Allotment? Of(List<Offer>[] groups, long mostTemplates, long mostCells = MostCells)
    {
        var ladders = Array.ConvertAll(groups, Ladder);
        if (Array.Exists(ladders, ladder => ladder.Count == 0))
        {
            return null;
        }

        Offer[] fewest = Array.ConvertAll(ladders, ladder => ladder[0]), best = Array.ConvertAll(ladders, ladder => ladder[^1]);
        long spare = mostTemplates - Sum(fewest, offer => offer.Templates);
        return spare < 0 ? null
            : Sum(best, offer => offer.Templates) <= mostTemplates ? new(best, ScoreOf(best), IsTight: false)
            : spare * groups.Length <= mostCells ? Exactly(ladders, (int)spare)
            : ByRate(ladders, spare);
    }

    /// <summary>The offers that score less than every offer with fewer templates, fewest templates first.</summary>
    private static List<Offer> Ladder(List<Offer> offers)
    {
        offers.Sort((a, b) =>
            a.Templates != b.Templates ? a.Templates - b.Templates
            : a.Score != b.Score ? a.Score.CompareTo(b.Score)
            : a.Sheets != b.Sheets ? a.Sheets.CompareTo(b.Sheets)
            : a.Ledger.Part - b.Ledger.Part);
        List<Offer> ladder = [];
        foreach (var offer in offers)
        {
            if (ladder.Count == 0 || offer.Score < ladder[^1].Score)
            {
                ladder.Add(offer);
            }
        }

        return ladder;
    }

    /// <summary>A knapsack over the spare templates.</summary>
    private static Allotment Exactly(List<Offer>[] ladders, int spare)
    {
        var lowest = new decimal[spare + 1];
        var rungs = new int[ladders.Length, spare + 1];
        for (int g = 0; g < ladders.Length; g++)
        {
            var ladder = ladders[g];
            for (int room = spare; room >= 0; room--)
            {
                decimal score = lowest[room] + ladder[0].Score;
                for (int k = 1; k < ladder.Count && Extra(g, k) <= room; k++)
                {
                    decimal other = lowest[room - Extra(g, k)] + ladder[k].Score;
                    (score, rungs[g, room]) = other < score ? (other, k) : (score, rungs[g, room]);
                }

                lowest[room] = score;
            }
        }

        var picks = new Offer[ladders.Length];
        for (int g = ladders.Length - 1, room = Array.IndexOf(lowest, lowest[spare]); g >= 0; g--)
        {
            picks[g] = ladders[g][rungs[g, room]];
            room -= Extra(g, rungs[g, room]);
        }

        return new(picks, ScoreOf(picks), IsTight: true);

        int Extra(int group, int rung) => ladders[group][rung].Templates - ladders[group][0].Templates;
    }

    /// <summary>
    /// Takes the steps that save most for each template first. Taking the first that does not fit as well gives the bound.
    /// </summary>
    private static Allotment ByRate(List<Offer>[] ladders, long spare)
    {
        List<Step> steps = [];
        for (int g = 0; g < ladders.Length; g++)
        {
            steps.AddRange(Hull(g, ladders[g]));
        }

        steps.Sort((a, b) => b.CompareRate(a) is not 0 and int rate ? rate : a.Group - b.Group);
        var picks = Array.ConvertAll(ladders, ladder => ladder[0]);
        decimal? bound = null;
        foreach (var step in steps)
        {
            if (step.Templates > spare)
            {
                bound ??= ScoreOf(picks) - (spare > 0 ? step.Saving : 0);
            }
            else if (picks[step.Group] == step.From)
            {
                (picks[step.Group], spare) = (step.To, spare - step.Templates);
            }
        }

        return new(picks, bound ?? ScoreOf(picks), IsTight: true);
    }

    /// <summary>Steps up a ladder, joined so that each saves less for a template than the one before.</summary>
    private static List<Step> Hull(int group, List<Offer> ladder)
    {
        List<Step> hull = [];
        for (int k = 1; k < ladder.Count; k++)
        {
            var step = new Step(group, ladder[k - 1], ladder[k]);
            while (hull.Count > 0 && step.CompareRate(hull[^1]) >= 0)
            {
                step = step with { From = hull[^1].From };
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(step);
        }

        return hull;
    }

    private static long Sum(Offer[] offers, Func<Offer, long> figure)
    {
        long sum = 0;
        foreach (var offer in offers)
        {
            sum += figure(offer);
        }

        return sum;
    }

    private static decimal ScoreOf(Offer[] offers)
    {
        decimal score = 0;
        foreach (var offer in offers)
        {
            score += offer.Score;
        }

        return score;
    }

    private sealed record Step(int Group, Offer From, Offer To)
    {
        public int Templates => To.Templates - From.Templates;

        public decimal Saving => From.Score - To.Score;

        public int CompareRate(Step other) => (Saving * other.Templates).CompareTo(other.Saving * Templates);
    }
}
