using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Runs;

/// <summary>Which templates share a variation, and so have runs that bear on each other.</summary>
internal sealed class TemplateLinks
{
    private readonly DraftTemplate[] templates;
    private readonly List<int>[] templatesOf;

    public TemplateLinks(int variations, DraftTemplate[] templates)
    {
        this.templates = templates;
        templatesOf = new List<int>[variations];
        for (int j = 0; j < templates.Length; j++)
        {
            foreach (var (i, _) in templates[j].Layout)
            {
                (templatesOf[i] ??= []).Add(j);
            }
        }
    }

    /// <summary>
    /// Deals the templates into linked blocks until the budget runs out. Another start cuts large blocks elsewhere.
    /// </summary>
    public IEnumerable<int[]> Blocks(int largest, int start, Budget budget)
    {
        var taken = new bool[templates.Length];
        var passed = new int[templatesOf.Length];
        budget.Spend(taken.Length + passed.Length);
        for (int k = 0; k < templates.Length && !budget.IsOver; k++)
        {
            int seed = (start + k) % templates.Length;
            if (!taken[seed])
            {
                yield return Grow(seed, largest, taken, passed);
            }
        }
    }

    private int[] Grow(int seed, int largest, bool[] taken, int[] passed)
    {
        List<int> block = [seed];
        taken[seed] = true;
        for (int next = 0; next < block.Count; next++)
        {
            foreach (var (i, _) in templates[block[next]].Layout)
            {
                while (passed[i] < templatesOf[i].Count && block.Count < largest)
                {
                    int other = templatesOf[i][passed[i]++];
                    if (!taken[other])
                    {
                        taken[other] = true;
                        block.Add(other);
                    }
                }
            }
        }

        return [.. block];
    }
}
