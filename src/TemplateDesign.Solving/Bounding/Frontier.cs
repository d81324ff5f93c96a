using TemplateDesign.Solving.Bounding.SafeBound;

namespace TemplateDesign.Solving.Bounding;

/// <summary>The open nodes, lowest value first. It drops those that reach the cutoff, and keeps its memory bounded.</summary>
internal sealed class Frontier(Relaxation relaxation, BoundTask task)
{
    private readonly BoundCaps caps = relaxation.Caps;
    private readonly PriorityQueue<Node, (long Value, long Age)> open = new();
    private long added, numbers, abandoned = ScaledObjective.Impossible;

    /// <summary>Only plans with a lower value matter.</summary>
    public long Cutoff { get; private set; } = task.Cutoff;

    /// <summary>No plan has a lower value, unless it is in an open node.</summary>
    public long Closed => Math.Min(Cutoff, abandoned);

    public void LowerCutoff(long value) => Cutoff = Math.Min(Cutoff, value);

    /// <summary>Gives up on a node. The bound can then never pass its value.</summary>
    public void Abandon(Node node) => abandoned = Math.Min(abandoned, node.Value);

    public long Threshold(RunBounds[] runBounds) => task.Objective.Threshold(runBounds, Cutoff);

    public void Add(Node node)
    {
        Enqueue(node);
        if (numbers > 8L * caps.WarmStartNumbers || open.Count > 2 * caps.Nodes)
        {
            Drain().ForEach(Enqueue);
        }
    }

    public Node? Take()
    {
        while (open.TryDequeue(out var node, out _))
        {
            numbers -= node.Start?.Size() ?? 0;
            if (Tightened(node) is { } kept)
            {
                return kept;
            }
        }

        return null;
    }

    /// <summary>Takes all nodes out, lowest first. The highest lose their warm starts, or are abandoned.</summary>
    public List<Node> Drain()
    {
        List<Node> nodes = [];
        for (long size = 0; Take() is { } node; size += node.Start?.Size() ?? 0)
        {
            if (nodes.Count < caps.Nodes)
            {
                nodes.Add(size < caps.WarmStartNumbers ? node : node with { Start = null });
            }
            else
            {
                Abandon(node);
            }
        }

        return [.. nodes.OrderBy(node => node.Value)];
    }

    private void Enqueue(Node node)
    {
        if (Tightened(node) is { } kept)
        {
            // Of equal nodes the newest goes first, which dives towards a plan.
            open.Enqueue(kept, (kept.Value, -++added));
            numbers += kept.Start?.Size() ?? 0;
        }
    }

    /// <summary>The node without the counts that counting or an earlier proof rules out; null if that is all of it.</summary>
    private Node? Tightened(Node node)
    {
        int fewest = Math.Max(task.FewestTemplates, node.RunBounds.FewestTemplates()), most = node.RunBounds.MostTemplates();
        long lowest = ScaledObjective.Impossible;
        long fewestSteps = Math.Max(relaxation.MaterialBound, node.RunBounds.Sum(bounds => bounds.Templates * bounds.Shortest));
        int? first = null;

        // Past the counts with a proof, more templates only add to the value.
        int last = Math.Min(most, Math.Max(fewest, task.FewestTemplates + task.FewestSteps.Length));
        for (int count = fewest; count <= last; count++)
        {
            long steps = Math.Max(fewestSteps, task.FewestSteps.ElementAtOrDefault(count - task.FewestTemplates));
            lowest = Math.Min(lowest, task.Objective.Of(count, steps));
            first ??= lowest < Cutoff ? count : null;
        }

        // Where only templates count, the master's fractional count ranks the nodes.
        var runBounds = first is not { } needed ? null
            : task.Objective.PerStep == 0 ? node.RunBounds
            : node.RunBounds.WithAtLeast(needed, relaxation.Problem.MinRun);
        long value = task.Objective.PerStep == 0 ? node.Value : Math.Max(node.Value, lowest);
        return runBounds is not null && value < Threshold(runBounds) ? node with { RunBounds = runBounds, Value = value } : null;
    }
}
