using TemplateDesign.Solving.Bounding.Confirming;

namespace TemplateDesign.Solving.Bounding;

/// <summary>The open branches, lowest value first. It drops those that reach the cutoff, and keeps its memory bounded.</summary>
internal sealed class Frontier(Subject subject, BoundTask task)
{
    private const int MostBranches = 4_000, MostNumbers = 500_000;

    private readonly PriorityQueue<Branch, (long Value, long Age)> open = new();
    private long added, numbers, abandoned = Measure.Impossible;

    /// <summary>Only plans with a lower value matter.</summary>
    public long Cutoff { get; private set; } = task.Cutoff;

    /// <summary>No plan has a lower value, unless it is in an open branch.</summary>
    public long Closed => Math.Min(Cutoff, abandoned);

    public void LowerCutoff(long value) => Cutoff = Math.Min(Cutoff, value);

    /// <summary>Gives up on a branch. The bound can then never pass its value.</summary>
    public void Abandon(Branch branch) => abandoned = Math.Min(abandoned, branch.Value);

    /// <summary>The least value that rules these tiers out, as they allow no more, or as templates and steps are whole.</summary>
    public long Threshold(Tier[] tiers)
    {
        var (measure, count) = (task.Measure, tiers.MostTemplates());
        long belowCutoff = measure.PerStep == 0 ? (Cutoff - 1) / measure.PerTemplate * measure.PerTemplate
            : count == tiers.FewestTemplates() ? measure.Of(count, measure.StepsToReach(Cutoff, count) - 1)
            : Cutoff - 1;
        return Math.Min(belowCutoff, measure.Of(count, tiers.Sum(tier => tier.Templates * tier.Longest))) + 1;
    }

    public void Add(Branch branch)
    {
        if (Tightened(branch) is { } kept)
        {
            // Of equal branches the newest goes first, which dives towards a plan.
            open.Enqueue(kept, (kept.Value, -++added));
            numbers += kept.Start?.Size() ?? 0;
        }

        if (numbers > 8 * MostNumbers || open.Count > 2 * MostBranches)
        {
            Drain().ForEach(Add);
        }
    }

    public Branch? Take()
    {
        while (open.TryDequeue(out var branch, out _))
        {
            numbers -= branch.Start?.Size() ?? 0;
            if (Tightened(branch) is { } kept)
            {
                return kept;
            }
        }

        return null;
    }

    /// <summary>Takes all branches out, lowest first. The highest lose their estimates, or are abandoned.</summary>
    public List<Branch> Drain()
    {
        List<Branch> branches = [];
        for (long size = 0; Take() is { } branch; size += branch.Start?.Size() ?? 0)
        {
            if (branches.Count < MostBranches)
            {
                branches.Add(size < MostNumbers ? branch : branch with { Start = null });
            }
            else
            {
                Abandon(branch);
            }
        }

        return [.. branches.OrderBy(branch => branch.Value)];
    }

    /// <summary>The branch without the counts that the floor or an earlier proof rules out; null if that is all of it.</summary>
    private Branch? Tightened(Branch branch)
    {
        int fewest = Math.Max(task.FewestTemplates, branch.Tiers.FewestTemplates()), most = branch.Tiers.MostTemplates();
        long lowest = Measure.Impossible;
        long floor = Math.Max(subject.Floor, branch.Tiers.Sum(tier => tier.Templates * tier.Shortest));
        int? first = null;

        // Past the counts with a proof, more templates only add to the value.
        int last = Math.Min(most, Math.Max(fewest, task.FewestTemplates + task.FewestSteps.Length));
        for (int count = fewest; count <= last; count++)
        {
            long steps = Math.Max(floor, task.FewestSteps.ElementAtOrDefault(count - task.FewestTemplates));
            lowest = Math.Min(lowest, task.Measure.Of(count, steps));
            first ??= lowest < Cutoff ? count : null;
        }

        // Where only templates count, the proposal's own count ranks the branches.
        var tiers = first is not { } needed ? null
            : task.Measure.PerStep == 0 ? branch.Tiers
            : branch.Tiers.WithAtLeast(needed, subject.Problem.MinRun);
        long value = task.Measure.PerStep == 0 ? branch.Value : Math.Max(branch.Value, lowest);
        return tiers is not null && value < Threshold(tiers) ? branch with { Tiers = tiers, Value = value } : null;
    }
}
