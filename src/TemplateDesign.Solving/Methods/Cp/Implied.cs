using Google.OrTools.Sat;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Cp;

/// <summary>Constraints that every plan keeps anyway. Stated outright, they show a dead end sooner.</summary>
internal static class Implied
{
    /// <summary>(20): no variation's surplus exceeds that of the whole plan.</summary>
    public static void LimitEachSurplus(BasicModel basic)
    {
        var surplus = Surplus(basic);
        foreach (var (made, least) in basic.Made.Zip(basic.Problem.Least))
        {
            basic.Model.Add(made - least <= surplus);
        }
    }

    /// <summary>(21): nor does that of the first k variations together.</summary>
    public static void LimitRunningSurplus(BasicModel basic)
    {
        var surplus = Surplus(basic);
        var sofar = LinearExpr.Constant(0);
        foreach (var (made, least) in basic.Made.Zip(basic.Problem.Least))
        {
            var next = basic.Model.NewIntVar(0, basic.Problem.Slots * basic.Band.Max, "");
            basic.Model.Add(next == sofar + made - least);
            basic.Model.Add(next <= surplus);
            sofar = next;
        }
    }

    /// <summary>(22) and (23), for any count, given (19): each run is at most its share of the runs from it on.</summary>
    public static void LimitRuns(BasicModel basic)
    {
        int count = basic.Runs.Length;
        for (int j = 0; j < count - 1; j++)
        {
            basic.Model.Add((count - j) * basic.Runs[j] <= basic.Production);
        }

        basic.Model.Add(count * basic.Runs[^1] >= basic.Production);
    }

    /// <summary>(16) multiplied by the run. It is not in the paper, but ties the products together linearly.</summary>
    public static void BalanceYields(BasicModel basic)
    {
        for (int j = 0; j < basic.Runs.Length; j++)
        {
            var yielded = LinearExpr.Sum(basic.Yields.Select(yields => yields[j]));
            var printed = basic.Problem.Slots * basic.Runs[j];
            basic.Model.Add(basic.Problem.AllowBlanks ? yielded <= printed : yielded == printed);
        }
    }

    /// <summary>Not in the paper either, given (19): a variation needs as many slots as if all were on the longest run.</summary>
    public static void CountSlots(BasicModel basic)
    {
        long capacity = (long)basic.Problem.Slots * basic.Runs.Length;
        List<IntVar> counts = [];
        foreach (var (slots, least) in basic.Slots.Zip(basic.Problem.Least))
        {
            counts.Add(basic.Model.NewIntVar(0, capacity, ""));
            basic.Model.Add(counts[^1] == LinearExpr.Sum(slots));
            basic.Model.AddMultiplicationEquality(
                basic.Model.NewIntVar(least, Math.Max(least, capacity * basic.Band.Max), ""), counts[^1], basic.Runs[^1]);
        }

        basic.Model.Add(LinearExpr.Sum(counts) <= capacity);
    }

    private static LinearExpr Surplus(BasicModel basic) =>
        (basic.Problem.Slots * basic.Production) - Whole.Sum(basic.Problem.Least);
}
