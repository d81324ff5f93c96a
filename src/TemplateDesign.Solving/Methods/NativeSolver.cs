using Google.OrTools.Sat;

namespace TemplateDesign.Solving.Methods;

/// <summary>The way into CP-SAT.</summary>
internal static class NativeSolver
{
    /// <summary>Solves a tiny model, and throws if the native library is missing or broken.</summary>
    public static void Probe()
    {
        var model = new CpModel();
        var run = model.NewIntVar(0, 10, "");
        model.Add(3 * run >= 10);
        model.Minimize(run);
        using var solver = new CpSolver { StringParameters = "num_workers:1 catch_sigint_signal:false" };
        var status = solver.Solve(model);
        if (status != CpSolverStatus.Optimal || solver.Value(run) != 4)
        {
            throw new InvalidOperationException($"CP-SAT failed a trivial model, with status {status}.");
        }
    }
}
