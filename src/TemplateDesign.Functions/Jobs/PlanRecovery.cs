using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Gathers what a job's units have achieved, without asking the planner that sent them out.</summary>
internal sealed class PlanRecovery(JobStore jobs, UnitStore units)
{
    public static IReadOnlyList<Template> BestOfEachGroup(Order order, IEnumerable<GroupPlan> plans) =>
    [
        .. plans.Where(plan => plan.Templates.Count > 0).GroupBy(plan => plan.Templates[0].Group).SelectMany(group =>
            group.MinBy(plan => Rank(order, plan.Relaxed, plan.Templates[0].Die, FoundPlan.Of(plan.Templates)))!.Templates),
    ];

    /// <summary>Where an attempt that began now would take the job up. Proofs are left behind.</summary>
    public async Task<Attempt> NextAttemptAsync(DurableJob job)
    {
        var last = await jobs.LastAttemptAsync(job);
        var since = await units.ListAsync(job).Where(unit => unit.Run.Id > last.RunsBefore).ToArrayAsync();

        // A listing shows how good each unit's first plan is, so most need not be read.
        var worthReading = since.Where(unit => unit.Run.Plan is not null).GroupBy(unit => unit.Run.Group)
            .Select(group => group.MinBy(unit => Rank(job.Order, unit.Run.Relaxed, unit.Run.Die, unit.Run.Plan!))!)
            .Union(since.Where(unit => unit.HasOtherPlans));
        var earlier = last.Earlier.GroupBy(template => template.Group).Select(group => new GroupPlan([.. group], Relaxed: false));
        var best = BestOfEachGroup(job.Order, earlier.Concat(await units.PlansAsync(job, worthReading)));

        double seconds = last.Seconds + Period.Covered(since.Select(TimeOf)).TotalSeconds;
        int runsBefore = since.FirstOrDefault()?.Run.Id ?? last.RunsBefore;
        return new(last.Number + 1, best, seconds, runsBefore) { Failures = last.Failures };
    }

    private static (bool Relaxed, int PastCap, (decimal, int, long) Objective) Rank(
        Order order, bool relaxed, string? die, FoundPlan plan) =>
        (relaxed, Math.Max(0, plan.Templates - order.Templates ?? 0), DrivenOrder.Rank(order, die, plan.Templates, plan.Sheets));

    private static Period TimeOf(ListedUnit unit)
    {
        var duration = TimeSpan.FromSeconds(unit.Run.Seconds ?? 0);
        return new(unit.StoredAt.UtcDateTime - duration, duration);
    }
}
