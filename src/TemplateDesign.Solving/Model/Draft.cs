namespace TemplateDesign.Solving.Model;

/// <summary>A template of a <see cref="Draft"/>.</summary>
/// <param name="Run">Its run, in steps.</param>
/// <param name="Layout">The problem's variations that are on it, each once.</param>
internal sealed record DraftTemplate(long Run, Placement[] Layout);

/// <summary>A plan in a <see cref="Problem"/>'s terms, which the checker has yet to see. It is never changed once made.</summary>
internal sealed record Draft(DraftTemplate[] Templates)
{
    /// <summary>The sum of the runs, in steps.</summary>
    public long Total()
    {
        long total = 0;
        foreach (var template in Templates)
        {
            total += template.Run;
        }

        return total;
    }

    public long[] Made(int variations)
    {
        var made = new long[variations];
        foreach (var (run, layout) in Templates)
        {
            foreach (var (i, slots) in layout)
            {
                made[i] += run * slots;
            }
        }

        return made;
    }
}

/// <summary>Builds layouts.</summary>
internal static class Layouts
{
    /// <summary>Adds slots to a layout that is being built one variation after another.</summary>
    public static void Place(this List<Placement> layout, int variation, int slots)
    {
        if (layout.Count > 0 && layout[^1].Variation == variation)
        {
            layout[^1] = new(variation, layout[^1].Slots + slots);
        }
        else
        {
            layout.Add(new(variation, slots));
        }
    }
}
