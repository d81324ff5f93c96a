using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// Lays the variations end to end and wraps them round the slots, as McNaughton wraps jobs round machines. A new template
/// starts wherever one variation gives way to the next. That takes up to one template a variation, but wastes nothing,
/// so it meets limits that are too tight for anything else.
/// </summary>
internal static class WrappedPlan
{
    /// <summary>Null if it fails, or if a plan of its templates and steps is not wanted.</summary>
    public static Draft? Build(Problem problem, Budget budget, Func<int, long, bool>? isWanted = null)
    {
        // Counting in shortest runs keeps every run long enough.
        long grain = problem.MinRun, longest = problem.MaxRun / grain;
        var sizes = Array.ConvertAll(problem.Least, least => Whole.CeilingDivide(least, grain));
        long length = Whole.CeilingDivide(Whole.Sum(sizes), problem.Slots);
        long blanks = problem.AllowBlanks ? 0 : (length * problem.Slots) - Whole.Sum(sizes);
        foreach (int i in Whole.Descending(problem.Most))
        {
            long more = Math.Clamp((problem.Most[i] / grain) - sizes[i], 0, blanks);
            (sizes[i], blanks) = (sizes[i] + more, blanks - more);
        }

        var sequence = Whole.Descending(sizes);
        long[] ends = new long[sequence.Count], changes = new long[sequence.Count + 1];
        for (int k = 0; k < ends.Length; k++)
        {
            ends[k] = (k == 0 ? 0 : ends[k - 1]) + sizes[sequence[k]];
            changes[k] = ((ends[k] + length - 1) % length) + 1;
        }

        changes[^1] = length;
        Whole.Sort(changes);
        long count = 0;
        for (int k = 0; k < changes.Length; k++)
        {
            count += Whole.CeilingDivide(changes[k] - (k == 0 ? 0 : changes[k - 1]), longest);
        }

        budget.Spend(100L * problem.Count);
        if (blanks > 0 || count > 2 * Limits.Templates || isWanted?.Invoke((int)count, length * grain) == false)
        {
            return null;
        }

        List<DraftTemplate> templates = [];
        var current = new int[problem.Slots];
        long start = 0;
        foreach (long change in changes)
        {
            var layout = change > start ? LayoutAt(start) : [];
            for (long copies = Whole.CeilingDivide(change - start, longest); copies > 0; copies--)
            {
                long run = Whole.CeilingDivide(change - start, copies);
                templates.Add(new(run * grain, layout));
                start += run;
            }
        }

        budget.Spend(10L * changes.Length * problem.Slots);
        return new([.. templates]);

        Placement[] LayoutAt(long sheet)
        {
            List<Placement> layout = [];
            for (int slot = 0; slot < current.Length && (slot * length) + sheet < ends[^1]; slot++)
            {
                current[slot] = Math.Max(current[slot], slot == 0 ? 0 : current[slot - 1]);
                while (ends[current[slot]] <= (slot * length) + sheet)
                {
                    current[slot]++;
                }

                layout.Place(sequence[current[slot]], 1);
            }

            return [.. layout];
        }
    }
}
