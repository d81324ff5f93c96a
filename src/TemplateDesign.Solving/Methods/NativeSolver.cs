using Google.OrTools.Sat;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods;

/// <summary>How CP-SAT is to search.</summary>
internal enum Steering
{
    /// <summary>As it sees fit.</summary>
    Free,

    /// <summary>By the model's own strategy, with no linear relaxation.</summary>
    Fixed,

    /// <summary>With the fullest linear relaxation, for an integer programme.</summary>
    Linear,
}

/// <summary>The one way into CP-SAT: on one thread, within a budget, and stopping when that is cancelled.</summary>
internal static class NativeSolver
{
    private const string Always = "num_workers:1 catch_sigint_signal:false";

    // Past this many values in a domain, bounds that creep towards each other take too long to meet.
    private const long WideDomain = 1 << 24;

    // CP-SAT counts its work in deterministic seconds. On these models, one takes a few real ones.
    private const double EffortPerDeterministicSecond = 2_000.0 * Budget.Millisecond;

    // Copying and loading a model is work that CP-SAT does not count.
    private const long EffortPerConstraint = Budget.Millisecond / 300;

    /// <summary>Solves a tiny model, and throws if the native library is missing or broken.</summary>
    public static void Probe()
    {
        var model = new CpModel();
        var run = model.NewIntVar(0, 10, "");
        model.Add(3 * run >= 10);
        model.Minimize(run);
        var response = Solve(model, Steering.Free, 0, new Budget(1_000 * Budget.Millisecond));
        if (response.Status != CpSolverStatus.Optimal || response.Value(run) != 4)
        {
            throw new InvalidOperationException($"CP-SAT failed a trivial model, with status {response.Status}.");
        }
    }

    public static CpSolverResponse Solve(CpModel model, Steering steering, int seed, Budget budget)
    {
        if (budget.IsOver)
        {
            return new CpSolverResponse();
        }

        // CpSolver ignores a stop that comes before its solve has started. The wrapper beneath it remembers one.
        using var solver = new SolveWrapper();
        double seconds = budget.Left / EffortPerDeterministicSecond;
        solver.SetStringParameters(FormattableString.Invariant(
            $"{Parameters(model, steering)} random_seed:{seed & int.MaxValue} max_deterministic_time:{seconds} {Always}"));
        using var stopping = budget.Cancellation.Register(solver.StopSearch);
        var response = solver.Solve(model.Model);
        budget.Spend((long)(response.DeterministicTime * EffortPerDeterministicSecond));
        budget.Spend(Budget.Millisecond + (model.Model.Constraints.Count * EffortPerConstraint));
        return response.Status != CpSolverStatus.ModelInvalid
            ? response
            : throw new InvalidOperationException($"CP-SAT refused a model: {response.SolutionInfo}");
    }

    public static bool HasSolution(this CpSolverResponse response) =>
        response.Status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;

    public static long Value(this CpSolverResponse response, IntVar variable) => response.Solution[variable.Index];

    /// <summary>
    /// Two constraints can push each other's bounds by one at a time, across a whole domain. CP-SAT neither counts that
    /// work nor stops during it, and it keeps every step in memory. It can break such a loop by branching, but a wholly
    /// fixed search turns that off, and probing and the newer linear propagator both overrun. A wide model has none of them.
    /// </summary>
    private static string Parameters(CpModel model, Steering steering)
    {
        bool isWide = model.Model.Variables.Any(variable => variable.Domain[^1] - variable.Domain[0] > WideDomain);
        string search = steering switch
        {
            Steering.Fixed => $"search_branching:{(isWide ? "PARTIAL_FIXED_SEARCH" : "FIXED_SEARCH")} linearization_level:0",
            Steering.Linear => "linearization_level:2",
            _ => "",
        };
        return isWide ? search + " cp_model_probing_level:0 new_linear_propagation:false" : search;
    }
}
