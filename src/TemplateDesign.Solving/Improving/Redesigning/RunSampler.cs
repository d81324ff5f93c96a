using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Redesigning;

/// <summary>
/// Looks for runs that would suit a problem, without choosing any layout. Each template has a price for a slot, at which
/// the variations' <see cref="Demand"/> just fills it. In turn, each moves to a run under which the variations have many
/// cheap columns. As no variation is tied to a template, a run can move far in one go.
/// </summary>
/// <remarks>Prices are logarithms: a price of 1 makes a column e times less likely.</remarks>
internal sealed class RunSampler
{
    private const double HighestPrice = 25;
    private const int Proposals = 12;
    private const double FarShare = 0.1, NearReach = 0.25;

    // How far the total may stray, in mean runs, when cold and for each degree of heat; and how fast the usual total follows.
    private const double ColdStray = 0.01, StrayPerHeat = 0.045, Following = 0.03;

    private readonly Problem problem;
    private readonly Grid grid;
    private readonly ColumnWeights weights;
    private readonly Demand demand;
    private readonly Shuffler shuffler;
    private readonly Budget budget;
    private readonly int[] runs, proposals = new int[Proposals];
    private readonly double[] prices;
    private readonly double fewestCells, mostCells;
    private double wastePrice, total, usualTotal;

    public RunSampler(Problem problem, Grid grid, long[] start, Shuffler shuffler, Budget budget)
    {
        (this.problem, this.grid, this.shuffler, this.budget) = (problem, grid, shuffler, budget);
        weights = new ColumnWeights(grid);
        demand = new Demand(grid, weights, problem.Slots, budget);
        (runs, prices) = (new int[start.Length], new double[start.Length]);
        for (int j = 0; j < runs.Length; j++)
        {
            total += runs[j] = (int)Math.Clamp((start[j] + (grid.Cell / 2)) / grid.Cell, grid.ShortestRun, grid.LongestRun);
            prices[j] = 1;
        }

        // Near either end of the totals that the limits allow, nearly every variation would be at its own limit.
        double floor = problem.Floor, room = Math.Max(0, Obstacles.Ceiling(problem) - floor);
        double margin = room < floor ? room / 5 : 0;
        (fewestCells, mostCells) = ((floor + margin) / grid.Cell, (floor + room - margin) / grid.Cell);
        usualTotal = Math.Clamp(total, fewestCells, mostCells);
        budget.Spend((4 * weights.PassEffort) + (100L * problem.Count));
    }

    /// <summary>The expected number of variations that these runs leave with no column.</summary>
    public double Misses { get; private set; }

    public ReadOnlySpan<double> Prices => prices;

    public long[] Runs() => Array.ConvertAll(runs, run => Math.Clamp(run * grid.Cell, problem.MinRun, problem.MaxRun));

    /// <summary>Gives each template a new price, and perhaps a new run.</summary>
    /// <param name="waste">The overs, in steps, that make a column e times less likely.</param>
    /// <param name="heat">How readily a worse run is taken. At 0 only the prices move.</param>
    public void Sweep(double waste, double heat)
    {
        SetWastePrice(Math.Min(0.5, grid.Cell / waste));
        for (int j = 0; j < runs.Length && !budget.IsOver; j++)
        {
            weights.Remove(runs[j], Math.Exp(-prices[j]));
            total -= runs[j];
            Move(j, heat);
            total += runs[j];
            weights.Add(runs[j], Math.Exp(-prices[j]));
            budget.Spend(3 * weights.PassEffort);
        }

        Misses = demand.FineMisses();
        usualTotal = Math.Clamp(usualTotal + (Following * (total - usualTotal)), fewestCells, mostCells);
    }

    // Building the weights afresh also clears the rounding that taking templates off has left in them.
    private void SetWastePrice(double price)
    {
        double sum = 0, scale = wastePrice > 0 ? price / wastePrice : 1;
        wastePrice = price;
        weights.Clear();
        for (int j = 0; j < runs.Length; j++)
        {
            sum += prices[j] = Math.Clamp(prices[j] * scale, LowestPrice(runs[j]), HighestPrice);
            weights.Add(runs[j], Math.Exp(-prices[j]));
        }

        demand.SetPrices(wastePrice, sum / total);
        budget.Spend(runs.Length * weights.PassEffort / 2);
    }

    private void Move(int j, double heat)
    {
        var tried = heat > 0 ? proposals : [];
        int longest = runs[j];
        foreach (ref int run in tried.AsSpan())
        {
            longest = Math.Max(longest, run = Propose(runs[j]));
        }

        weights.Sum(Math.Exp(-wastePrice), longest);
        demand.ReadOthers();
        var (best, price) = Value(runs[j], prices[j], heat);
        int chosen = runs[j];
        foreach (int run in tried)
        {
            var (value, itsPrice) = Value(run, LikelyPrice(run), heat);
            (best, chosen, price) = value > best ? (value, run, itsPrice) : (best, chosen, price);
        }

        prices[j] = chosen == runs[j] ? price : Value(chosen, price, 0).Price;
        runs[j] = chosen;
    }

    /// <summary>Mostly a run nearby; now and then one that makes some variation exactly.</summary>
    private int Propose(int run)
    {
        long proposed;
        if (shuffler.Fraction() < FarShare)
        {
            int slots = 1 + shuffler.Below(1 + shuffler.Below(3));
            proposed = Whole.CeilingDivide(grid.Least[shuffler.Below(grid.Least.Length)], slots);
        }
        else
        {
            int distance = 1 + (int)(Math.Max(2, NearReach * run) * shuffler.Fraction() * shuffler.Fraction());
            proposed = shuffler.Below(2) == 0 ? run - distance : run + distance;
        }

        return (int)Math.Clamp(proposed, grid.ShortestRun, grid.LongestRun);
    }

    /// <summary>How good a run is, with noise, and the price that would fill it, from one look at the demand.</summary>
    private (double Value, double Price) Value(int run, double guess, double heat)
    {
        guess = Math.Max(guess, LowestPrice(run));
        var (logWeight, mean, variance) = demand.At(run, guess);

        // Demand is taken to fall exponentially with the price.
        mean = mean > 1e-3 ? mean : 1e-3;
        double rate = variance > 0.2 * mean ? Math.Min(variance / mean, 4) : 0.2;
        double price = Math.Clamp(guess + (Math.Log(mean / problem.Slots) / rate), LowestPrice(run), HighestPrice);
        double value = logWeight + (mean * (Math.Exp(rate * (guess - price)) - 1) / rate) + (problem.Slots * price);

        // The other templates' prices lag behind a change in the total, so it is held back.
        double strayed = (total + run - usualTotal) / (usualTotal / runs.Length * (ColdStray + (StrayPerHeat * heat)));
        double noise = -Math.Log(-Math.Log(0.5e-9 + ((1 - 1e-9) * shuffler.Fraction())));
        return (value - (strayed * strayed / 2) + (heat * noise), price);
    }

    /// <summary>Here a slot's overs cost nothing, as a blank's would. The cap keeps the weights within a double.</summary>
    private double LowestPrice(int run) => -run * Math.Min(wastePrice, 100.0 / grid.Cells);

    /// <summary>Between the prices of the nearest runs on each side.</summary>
    private double LikelyPrice(int run)
    {
        int below = -1, above = -1;
        for (int j = 0; j < runs.Length; j++)
        {
            below = runs[j] <= run && (below < 0 || runs[j] > runs[below]) ? j : below;
            above = runs[j] > run && (above < 0 || runs[j] < runs[above]) ? j : above;
        }

        return below < 0 || above < 0
            ? prices[Math.Max(below, above)]
            : double.Lerp(prices[below], prices[above], (double)(run - runs[below]) / (runs[above] - runs[below]));
    }
}
