using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Cp;

/// <summary>The paper's constraint model, on CP-SAT.</summary>
internal sealed class CpMethod : Method
{
    public override bool Proves => true;

    public override int SearchableTemplates(Problem problem) => Math.Max(1, BasicModel.MostProducts / problem.Count);

    public override bool MayImprove(bool hasPlan, bool isImproving, bool isSearchable) => hasPlan && isSearchable;

    public override Shares SharesFor(long templates, long spent) => new(Improve: 0.5, Bound: 0);

    public override long ImproveEffort(long spent, long slice) => Math.Clamp(spent, LongImprove / 2, 2 * LongImprove);

    // CP-SAT cannot resume, so its units start long and may outgrow the slice.
    public override long FirstSearchEffort(long slice) => 1_000 * Budget.Millisecond;

    // Where CP-SAT branches on the slots first, each half would take it nearly as long as the whole.
    public override bool HalvesBand(long mostSteps) => mostSteps <= CpSearch.FewSteps;

    public override Draft? Improve(UnitContext work, Goal goal, Draft? from) => from is null
        ? FirstPlan.Build(work.Problem, goal, work.Budget)
        : new CpImprover(work.Problem, goal, work.Seed.GetHashCode(), work.Budget).Improve(from);

    public override SearchResult Search(UnitContext work, Band band, Box[]? boxes) =>
        CpSearch.Search(work.Problem, band, work.Budget, work.Seed.GetHashCode());
}
