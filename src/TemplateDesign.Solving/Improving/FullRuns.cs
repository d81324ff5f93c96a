using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// Where the longest run is short, most of an order can go on full templates at that run with no waste. What is left is about
/// one slot of each variation, however many templates the order needs.
/// </summary>
internal static class FullRuns
{
    /// <summary>The full templates, and what is still to make. Null if there are none, or more than a plan may have.</summary>
    public static (DraftTemplate[] Templates, Problem Left)? Split(Problem problem)
    {
        long[] slots = new long[problem.Count];
        for (int i = 0; i < slots.Length; i++)
        {
            // What is left must be nothing, or have room for a shortest run.
            long whole = problem.Least[i] / problem.MaxRun, made = whole * problem.MaxRun;
            bool leavesTooLittle = made < problem.Least[i] && problem.Most[i] - made < problem.MinRun;
            slots[i] = Math.Max(0, leavesTooLittle ? whole - 1 : whole);
        }

        long count = Whole.Sum(slots) / problem.Slots;
        if (count is 0 or > 2 * Limits.Templates)
        {
            return null;
        }

        var templates = new DraftTemplate[count];
        List<Placement> layout = [];
        for (int j = 0, i = 0; j < count; j++)
        {
            layout.Clear();
            for (int blanks = problem.Slots; blanks > 0; i += slots[i] == 0 ? 1 : 0)
            {
                int taken = (int)Math.Min(blanks, slots[i]);
                (blanks, slots[i]) = (blanks - taken, slots[i] - taken);
                if (taken > 0)
                {
                    layout.Add(new(i, taken));
                }
            }

            templates[j] = new(problem.MaxRun, [.. layout]);
        }

        return (templates, problem.After(templates));
    }
}
