using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Cp;

/// <summary>Searches a band with the constraint model. What it proves holds for the whole band.</summary>
internal static class CpSearch
{
    /// <summary>Up to this total the runs have few values, as in the paper's thousands, and are worth fixing first.</summary>
    public const long FewSteps = 2_000;

    public static SearchResult Search(Problem problem, Band band, Budget budget, int seed)
    {
        if (BasicModel.IsPlainlyEmpty(problem, band))
        {
            return new(null, band.Max + 1);
        }

        if (!BasicModel.CanHold(problem, band))
        {
            budget.Spend(budget.Left);
            return new(null, band.Min);
        }

        // No one way of branching is best on all orders, so the paper's has a turn, and then another.
        var (papers, turn) = band.Min == band.Max || band.Max <= FewSteps
            ? (Branching.RunsFirst, budget.Left / 3)
            : (Branching.SlotsFirst, budget.Left / 4 * 3);
        var first = budget.WithShare(turn, share => CpSolve.Run(CpSolve.FullModel(problem, band), papers, seed, share));
        var rest = band with { Min = first.Bound, Max = first.Best?.Total() - 1 ?? band.Max };
        if (BasicModel.IsPlainlyEmpty(problem, rest) || budget.IsOver)
        {
            return first;
        }

        var second = band.Templates == 2 && band.Max <= FewSteps
            ? TryEachPair(problem, rest, budget, seed)
            : CpSolve.Run(CpSolve.FullModel(problem, rest), Branching.Free, seed, budget);
        return second with { Best = second.Best ?? first.Best };
    }

    /// <summary>
    /// Runs first, with a solve for each pair of runs. Runs that are fixed before the solve make the model linear, and CP-SAT's
    /// presolve then settles in milliseconds what its search cannot.
    /// </summary>
    public static SearchResult TryEachPair(Problem problem, Band band, Budget budget, int seed)
    {
        for (long total = Math.Max(band.Min, problem.MaterialBound); total <= band.Max; total++)
        {
            var basic = CpSolve.FullModel(problem, new(2, total, total));
            for (long shorter = 0; 2 * shorter <= total; shorter++)
            {
                basic.SetWindow([shorter, total - shorter], 0);
                if (CpSolve.Run(basic, Branching.Free, seed, budget) is var result && result.Bound <= total)
                {
                    return result;
                }
            }
        }

        return new(null, band.Max + 1);
    }
}
