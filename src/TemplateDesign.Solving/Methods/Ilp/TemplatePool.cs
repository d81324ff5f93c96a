using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Ilp;

/// <summary>The distinct layouts that the restricted global model may choose from.</summary>
internal sealed class TemplatePool
{
    private const int TemplatesPerStage = 10;

    private readonly Dictionary<string, int> indexOf = [];

    public List<Placement[]> Layouts { get; } = [];

    /// <summary>Adds a layout if it is new, and gives its index.</summary>
    public int Add(Placement[] layout)
    {
        string key = string.Join(' ', layout.Select(placement => (placement.Variation, placement.Slots)));
        if (indexOf.TryAdd(key, Layouts.Count))
        {
            Layouts.Add(layout);
        }

        return indexOf[key];
    }

    /// <summary>For each variation, the template that holds nothing else.</summary>
    public void AddUnitTemplates(Problem problem)
    {
        foreach (int i in Enumerable.Range(0, problem.Count).Where(i => !problem.Sharing.HasTooManyInks(i)))
        {
            Add([new(i, problem.Slots)]);
        }
    }

    /// <summary>
    /// Adds about so many layouts from the tree of sequential stages, level by level. The tree is far larger than any pool, so
    /// each branch is at once followed to the end of the order: a pool of first stages alone would hold no plan.
    /// </summary>
    public void Grow(IEnumerable<Residual> starts, int count, Budget budget)
    {
        int size = Layouts.Count + count;
        var stages = new Queue<Residual>(starts);
        for (int visits = 0; visits < count && stages.TryDequeue(out var stage); visits++)
        {
            foreach (var template in stage.BestTemplates(TemplatesPerStage, budget))
            {
                if (Layouts.Count >= size || budget.IsOver)
                {
                    return;
                }

                var next = stage.Copy();
                next.Print(template);
                Add(template.Layout);
                next.Copy().Finish(count, budget)?.ForEach(later => Add(later.Layout));
                if (!next.IsComplete && stages.Count < count)
                {
                    stages.Enqueue(next);
                }
            }
        }
    }
}
