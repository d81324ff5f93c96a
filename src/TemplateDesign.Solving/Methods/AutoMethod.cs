using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods;

/// <summary>The exact search over boxes of runs, the improver for plans, and the bound for many templates.</summary>
internal sealed class AutoMethod : Method
{
    public override bool Proves => true;

    public override int SearchableTemplates(Problem problem) => ExactSearch.MostTemplatesOn(problem.Slots);

    public override bool MayImprove(bool hasPlan, bool isImproving, bool isSearchable) => hasPlan || !isImproving;

    // The more templates, the less the search can do alone. Most small orders are proved before the bound would start.
    public override Shares SharesFor(long templates, long spent) => (templates, spent / Budget.Millisecond) switch
    {
        ( <= 4, var ms) => new(Improve: 0.05, Bound: ms < 1_000 ? 0 : 0.1),
        (5, var ms) => new(Improve: 0.15, Bound: ms < 200 ? 0 : 0.1),
        (_, var ms) => new(Improve: 12, Bound: ms < 50 ? 0 : 12),
    };

    public override long ImproveEffort(long spent, long slice) => Math.Clamp(spent / 2, slice / 32, Math.Max(slice, LongImprove));

    public override Draft? Improve(UnitContext work, Goal goal, Draft? from) =>
        work.Buffers.Improver.Improve(work.Problem, goal, from, work.Seed, work.Budget);

    public override SearchResult Search(UnitContext work, Band band, Box[]? boxes)
    {
        var (best, left) =
            work.Buffers.Exact.Search(work.Problem, boxes ?? [.. ExactSearch.Roots(work.Problem, band)], band.Max, work.Budget);
        long bound = best?.Total() ?? band.Max + 1;
        foreach (var box in left)
        {
            bound = Math.Min(bound, box.MinTotal);
        }

        return new(best, bound, left);
    }

    protected override bool SurveySearches(Problem problem, int templates) =>
        templates <= Math.Min(5, SearchableTemplates(problem));
}
