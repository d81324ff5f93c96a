using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Bounding.Proposing;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding;

/// <summary>
/// Deals with what charges cannot see, which is that slots are whole. It rounds a proposal to a plan, and hands a branch
/// of few templates to the exact search.
/// </summary>
internal sealed class Finisher(Subject subject, Frontier frontier, ExactSearch exact, Budget budget)
{
    private const int MostRoundedCells = 50_000;
    private const double LeastShare = 0.03, MostShare = 16, Reward = 1.5, Fine = 0.8;

    // A shorter try than this seldom gets past listing its columns, so a smaller share is saved up.
    private const double ShortestTry = 2;

    private double debt;

    /// <summary>The exact search's effort for each of the optimiser's. It grows while the search closes branches.</summary>
    public double Share { get; set; } = 1;

    /// <summary>The best plan found below the cutoff.</summary>
    public Draft? Best { get; private set; }

    /// <summary>Whether the branch is now known to hold no plan below the cutoff.</summary>
    /// <param name="branch">One that the optimiser has just worked on.</param>
    /// <param name="proposal">What it came to.</param>
    /// <param name="discords">Those of the proposal's templates.</param>
    /// <param name="effort">What that took.</param>
    public bool Settles(Branch branch, Proposal proposal, List<Discord> discords, long effort)
    {
        int count = branch.Tiers.MostTemplates();
        var measure = subject.Measure;
        if (measure.PerStep > 0 ? count > branch.Tiers.FewestTemplates() : branch.Value <= measure.Of(count - 1, 0))
        {
            // Its plans may have fewer templates.
            return false;
        }

        bool isNearlyWhole =
            discords.Count == count && discords.Sum(discord => discord.Value) / 2 < frontier.Cutoff - branch.Value;
        if (isNearlyWhole && count * subject.Problem.Count <= MostRoundedCells)
        {
            Offer(Rounding.Plan(proposal, [.. discords.Select(discord => (long)Math.Ceiling(discord.Mean - 0.05))], budget));
        }

        return branch.Value >= frontier.Threshold(branch.Tiers)
            || (count <= ExactSearch.MostTemplatesOn(subject.Problem.Slots) && Search(branch, count, effort));
    }

    private bool Search(Branch branch, int count, long effort)
    {
        var (measure, minRun) = (subject.Measure, subject.Problem.MinRun);
        var box = new Box
        {
            Low = [.. branch.Tiers.SelectMany(tier => Enumerable.Repeat(Math.Max(minRun, tier.Shortest), tier.Templates))],
            High = [.. branch.Tiers.SelectMany(tier => Enumerable.Repeat(tier.Longest, tier.Templates))],
            MinTotal = Math.Max(subject.Floor, measure.StepsToReach(branch.Value, count)),
            MaxTotal = Math.Min(measure.StepsToReach(frontier.Cutoff, count) - 1, count * subject.LongestRun),
        };

        // Once every run is fixed, nothing else is left to try.
        bool isLastChance = box.Low.AsSpan().SequenceEqual(box.High);
        debt = Math.Max(0, debt - (Share * effort));
        if (debt > 0 && !isLastChance)
        {
            return false;
        }

        box.Tries = isLastChance ? 3 : 0;
        long before = budget.Spent;
        long most = isLastChance
            ? 100 * Budget.Millisecond
            : (long)(Math.Max(ShortestTry, Share) * Math.Max(effort, Budget.Millisecond / 2));
        var (plan, left) = budget.WithShare(
            most, own => exact.Search(subject.Problem, [box], box.MaxTotal, own, firstOnly: measure.PerStep == 0));
        debt = budget.Spent - before - (Share * effort);
        Share = Math.Clamp(Share * (left.Count == 0 ? Reward : Fine), LeastShare, MostShare);
        Offer(plan);
        return left.Count == 0 || branch.Value >= frontier.Threshold(branch.Tiers);
    }

    private void Offer(Draft? plan)
    {
        if (plan is not null && subject.Measure.Of(plan.Templates.Length, plan.Total()) is var value && value < frontier.Cutoff)
        {
            Best = plan;
            frontier.LowerCutoff(value);
        }
    }
}
