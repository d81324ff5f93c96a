namespace TemplateDesign.Functions.Jobs;

/// <summary>When a unit ran.</summary>
internal sealed record Period(DateTime Start, TimeSpan Duration)
{
    /// <summary>The time during which at least one of the periods was under way.</summary>
    public static TimeSpan Covered(IEnumerable<Period> periods)
    {
        var covered = TimeSpan.Zero;
        var counted = DateTime.MinValue;
        foreach (var (start, duration) in periods.OrderBy(period => period.Start))
        {
            var end = start + duration;
            if (end > counted)
            {
                covered += end - (start > counted ? start : counted);
                counted = end;
            }
        }

        return covered;
    }
}
