using Google.OrTools.Sat;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods;

/// <summary>The one way into CP-SAT: on one thread, within a budget, and stopping when that is cancelled.</summary>
internal static class NativeSolver
{
    private const string Always = "num_workers:1 catch_sigint_signal:false";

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
        var response = Solve(model, "", 0, new Budget(1_000 * Budget.Millisecond));
        if (response.Status != CpSolverStatus.Optimal || response.Value(run) != 4)
        {
            throw new InvalidOperationException($"CP-SAT failed a trivial model, with status {response.Status}.");
        }
    }

    public static CpSolverResponse Solve(CpModel model, string parameters, int seed, Budget budget)
    {
        if (budget.IsOver)
        {
            return new CpSolverResponse();
        }

        // CpSolver ignores a stop that comes before its solve has started. The wrapper beneath it remembers one.
        using var solver = new SolveWrapper();
        double seconds = budget.Left / EffortPerDeterministicSecond;
        solver.SetStringParameters(FormattableString.Invariant(
            $"{parameters} random_seed:{seed & int.MaxValue} max_deterministic_time:{seconds} {Always}"));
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
}
