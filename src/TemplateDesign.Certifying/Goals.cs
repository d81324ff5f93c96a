using System.Numerics;
using System.Text;

namespace TemplateDesign.Certifying;

/// <summary>
/// Decides what to prove. It asks the verifier which choice of dies and templates holds a bound down, and works on that.
/// </summary>
internal sealed class Goals(Headline headline, Budget budget)
{
    private const int RoundsPerTurnOfOthers = 4;

    // One goal may still add a slice's worth after this.
    private const int MostBytes = Basics.MostBytes / 10 * 8;

    private readonly KnownPlans known = new(headline, budget);
    private readonly List<Goal> all = [];
    private readonly Dictionary<(Bound, Part), List<Goal>> current = [];
    private readonly Dictionary<Part, (Claim Claim, string Step)?> byInks = [];
    private long bytes;

    private bool IsOver => budget.IsOver || bytes > MostBytes;

    public void Pursue(Action<string>? progress)
    {
        // A bound on cost mostly brings the one on sheets with it, and one on templates spares it the smaller counts.
        var bounds = headline.Bounds.OrderBy(bound => bound.Name != "costLowerBound").ToList();
        for (int round = 1, advanced = 1; advanced > 0 && !IsOver; round++)
        {
            // The bounds of a result that is not optimal may be out of reach, so none of them gets all the time.
            bool isTurnOfAll = headline.Status != "optimal" && round % RoundsPerTurnOfOthers == 0;
            advanced = bounds.Where(bound => Advance(bound, progress)).Take(isTurnOfAll ? bounds.Count : 1).Count();
        }
    }

    public string Write()
    {
        var numbers = headline.Groups.SelectMany(parts => parts).Index().ToDictionary(part => part.Item, part => part.Index);
        var text = new StringBuilder(Certificate.Header).Append('\n');
        foreach (var (claim, step) in byInks.Values.OfType<(Claim, string)>())
        {
            Open(claim).Append(step);
        }

        foreach (var goal in all.Where(goal => goal.Reached is not null))
        {
            goal.Write(Open(goal.Reached!));
        }

        return text.Append("end\n").ToString();

        StringBuilder Open(Claim claim) => text.Append(
            Steps.Of("claim", [numbers[claim.Part], claim.First, claim.Last, claim.PerTemplate, claim.PerStep, claim.Value]));
    }

    /// <summary>False if the bound is proved, or nothing is left to try for it.</summary>
    private bool Advance(Bound bound, Action<string>? progress)
    {
        if (bound.Lowest(headline.Groups) is not { } lowest || lowest.Score >= bound.Claimed)
        {
            return false;
        }

        // A proof by cuts lifts its bound only when it is complete, so its size shows that it is moving.
        progress?.Invoke(Invariant($"{bound.Describe(lowest.Score).TrimEnd('.')} ({bytes / 1000:N0} kB)"));
        bool hasAdvanced = false;
        for (var choice = lowest; choice.Part is not null && !IsOver; choice = choice.Before!)
        {
            hasAdvanced |= CountInks(choice.Part) || Advance(bound, choice, bound.Claimed - lowest.Score);
        }

        return hasAdvanced;
    }

    private bool CountInks(Part part)
    {
        if (byInks.ContainsKey(part) || (byInks[part] = InkProver.RuleOutCounts(part)) is not var (claim, _))
        {
            return false;
        }

        part.Proved.Add(claim);
        return true;
    }

    private bool Advance(Bound bound, Choice choice, BigInteger gap)
    {
        var part = choice.Part!;

        // Where groups compete for templates, each count has a best score of its own, and so needs a claim of its own.
        bool isShared = headline.Groups.Length > 1 && bound.Cap != Basics.Unlimited && bound.Name != "templatesLowerBound";
        var attainable = known.LowestScore(bound, part.Group, isShared ? choice.Templates : bound.Cap);
        var goals = current[(bound, part)] = current.GetValueOrDefault((bound, part)) ?? [];
        goals.RemoveAll(goal => goal.Covers(choice.Templates) && (goal.IsProved || goal.Aim > attainable));
        if (goals.Find(goal => goal.Covers(choice.Templates)) is not { } goal)
        {
            var aim = BigInteger.Min(bound.Score(part, choice.Templates, choice.Steps) + gap, attainable);
            if (part.Proved.Count >= Basics.MostClaimsOfPart || Aims.ClaimFor(bound, choice, aim, isShared) is not { } claim)
            {
                return false;
            }

            goals.Add(goal = new(claim, aim));
            all.Add(goal);
        }

        return Work(goal, part);
    }

    private bool Work(Goal goal, Part part)
    {
        if (!goal.IsOpen)
        {
            return false;
        }

        bytes -= goal.Bytes;
        goal.Work(budget);
        bytes += goal.Bytes;
        if (goal.Counterexample is var (templates, steps))
        {
            known.Add(part, templates, steps);
        }

        // With several groups the aim is a guess, as a result does not say how they share a bound.
        if (goal.Counterexample is not null || (!goal.IsProved && headline.Groups.Length > 1))
        {
            known.Search(part, goal.Claim.Last);
        }

        return true;
    }
}
