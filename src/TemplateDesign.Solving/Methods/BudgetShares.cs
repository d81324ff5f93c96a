using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods;

internal static class BudgetShares
{
    /// <summary>Runs work on part of a budget, and charges the whole for what it spent.</summary>
    public static T WithShare<T>(this Budget budget, long effort, Func<Budget, T> work)
    {
        var share = new Budget(Math.Min(effort, budget.Left), budget.Cancellation);
        var result = work(share);
        budget.Spend(share.Spent);
        return result;
    }
}
