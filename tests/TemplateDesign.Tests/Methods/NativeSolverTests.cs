using System.Reflection;
using System.Runtime.Loader;
using TemplateDesign.Solving;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Methods;

public class NativeSolverTests
{
    [Fact]
    public void The_probe_passes_on_a_working_library() => Assert.Null(Record.Exception(NativeSolver.Probe));

    [Theory]
    [InlineData(SolveMethod.Auto, false)]
    [InlineData(SolveMethod.SequentialIlp, false)]
    [InlineData(SolveMethod.Cp, true)]
    public void OR_Tools_is_loaded_only_when_it_is_used(SolveMethod method, bool used)
    {
        var context = new WatchedContext();
        context.LoadFromAssemblyPath(typeof(NativeSolverTests).Assembly.Location)
            .GetType(typeof(NativeSolverTests).FullName!)!
            .GetMethod(nameof(SolveCatfood), BindingFlags.NonPublic | BindingFlags.Static)!
            .Invoke(null, [(int)method]);
        Assert.Equal(used, context.AskedForOrTools);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(300)]
    public void A_solve_stops_when_it_is_cancelled_and_proves_nothing(int afterMilliseconds)
    {
        var problem = Problem.Of(PaperOrders.Case("magazine-t3-under0-overAny").ToOrder(1));
        var basic = CpSolve.FullModel(problem, new(3, 234_000, 239_000));
        using var cancellation = new CancellationTokenSource();
        var budget = new Budget(60_000 * Budget.Millisecond, cancellation.Token);
        var canceller = new Thread(() =>
        {
            Thread.Sleep(afterMilliseconds);
            cancellation.Cancel();
        });

        canceller.Start();
        var result = CpSolve.Run(basic, Branching.Free, 0, budget);
        canceller.Join();

        Assert.Equal(new(null, 234_000), result);
        Assert.True(budget.Spent < budget.Left);
    }

    // Left to its defaults, CP-SAT moves a bound by one at a time on these, for minutes and gigabytes.
    [Theory]
    [InlineData(7, 1, new long[] { 2, 801_858_694, 825_787_784 })]
    [InlineData(3, 19_254, new long[] { 80_097_451, 816_586_369 })]
    public void Huge_quantities_stay_within_the_effort(int slots, long minRun, long[] quantities)
    {
        var order = new Order
        {
            Slots = slots,
            Variations = [.. quantities.Select(quantity => new Variation("A", quantity))],
            AllowBlankSlots = true,
            MaxTemplatesPerVariation = 1,
            MinRun = minRun,
        };
        var problem = Problem.Of(order);
        long floor = problem.MaterialBound;
        foreach (var band in new Band[] { new(3, floor, floor), new(4, floor, floor), new(3, floor, 2 * floor) })
        {
            var budget = new Budget(7 * Budget.Millisecond);
            var best = CpSearch.Search(problem, band, budget, 6).Best;
            Assert.True(best is null || problem.Allows(best));
            Assert.InRange(budget.Spent, 1, 100 * Budget.Millisecond);
        }
    }

    // Under-production brings in the goal programme as well.
    private static void SolveCatfood(int method) =>
        Solver.Solve(
            PaperOrders.Case("catfood-t2-under10-overAny").ToOrder(1000) with { Method = (SolveMethod)method, Balance = true });

    /// <summary>Holds fresh copies of the product, as other tests in this process have already loaded OR-Tools.</summary>
    private sealed class WatchedContext : AssemblyLoadContext
    {
        public bool AskedForOrTools { get; private set; }

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            AskedForOrTools |= assemblyName.Name == "Google.OrTools";
            return assemblyName.Name!.StartsWith("TemplateDesign.", StringComparison.Ordinal)
                ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"))
                : null;
        }
    }
}
