using Google.OrTools.Sat;
using TemplateDesign.Solving.Model;
using static Google.OrTools.Sat.DecisionStrategyProto.Types;

namespace TemplateDesign.Solving.Methods.Cp;

internal enum Branching
{
    /// <summary>Section 3.3.1: the slots by ascending demand, then the runs.</summary>
    SlotsFirst,

    /// <summary>Section 4.2: fix Production, then the runs, then the slots.</summary>
    RunsFirst,

    /// <summary>CP-SAT's own choice, with its linear relaxation.</summary>
    Free,
}

/// <summary>One solve of the constraint model.</summary>
internal static class CpSolve
{
    /// <summary>The basic model with every family of constraints.</summary>
    public static BasicModel FullModel(Problem problem, Band band)
    {
        var basic = new BasicModel(problem, band);
        Symmetry.OrderTemplates(basic);
        Symmetry.OrderEqualVariations(basic);
        Symmetry.CrossEqualVariations(basic);
        Symmetry.OrderMade(basic);
        Symmetry.ForbidSpareSlots(basic);
        Implied.LimitEachSurplus(basic);
        Implied.LimitRunningSurplus(basic);
        Implied.LimitRuns(basic);
        Implied.BalanceYields(basic);
        Implied.CountSlots(basic);
        return basic;
    }

    public static SearchResult Run(BasicModel basic, Branching branching, int seed, Budget budget)
    {
        // Production goes before the runs, or a layout's total would creep down one step to a solution.
        (IEnumerable<IntVar>, DomainReductionStrategy)
            runs = ([basic.Production, .. basic.Runs], DomainReductionStrategy.SelectLowerHalf),
            slots = (basic.Slots.SelectMany(column => column), DomainReductionStrategy.SelectMinValue);
        var sequence =
            branching switch { Branching.SlotsFirst => [slots, runs], Branching.RunsFirst => new[] { runs, slots }, _ => [] };
        foreach (var (variables, values) in sequence)
        {
            basic.Model.AddDecisionStrategy(variables, VariableSelectionStrategy.ChooseFirst, values);
        }

        var steering = branching == Branching.Free ? Steering.Free : Steering.Fixed;
        var response = NativeSolver.Solve(basic.Model, steering, seed, budget);
        return new(response.HasSolution() ? basic.Read(response) : null, Bound(basic, response, budget));
    }

    // The bound is a double, but far below 2^53. Nothing is taken as proved by a solve that was interrupted.
    private static long Bound(BasicModel basic, CpSolverResponse response, Budget budget) => response.Status switch
    {
        _ when budget.Cancellation.IsCancellationRequested => basic.Band.Min,
        CpSolverStatus.Infeasible => basic.Band.Max + 1,
        CpSolverStatus.Optimal => response.Value(basic.Production),
        _ => (long)Math.Clamp(response.BestObjectiveBound, basic.Band.Min, basic.Band.Max),
    };
}
