using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// Gibbs sampling of the runs, without choosing any layout. With λ for the prices of slots, a set of runs is valued by the
/// smoothed Lagrangian dual: the least over λ of Σ slots × λ + Σ log(a variation's total weight of columns). In turn, each
/// template draws its next run by that value, with Gumbel noise. No variation is tied to it, so a run can move far in one go.
/// </summary>
/// <remarks>
/// Prices are logarithms: a price of 1 makes a column e times less likely. The rules on sharing are not seen here.
/// </remarks>
internal sealed class RunSampler
{
    private static readonly SamplerParameters Tuning = new();

    private readonly Problem problem;
    private readonly QuantityGrid grid;
    private readonly ColumnWeights weights;
    private readonly Marginals marginals;
    private readonly SplitMix random;
    private readonly Budget budget;
    private readonly int[] runs, proposals = new int[Tuning.Proposals];
    private readonly double[] prices;
    private readonly double fewestCells, mostCells;
    private double wastePrice, total, usualTotal;

    /// <param name="problem">The rules.</param>
    /// <param name="start">The runs to start from.</param>
    /// <param name="waste">The overs that its <see cref="QuantityGrid"/> must tell from none.</param>
    /// <param name="margin">The share of the totals that tight limits allow to keep clear of, at each end.</param>
    /// <param name="random">Proposes the runs.</param>
    /// <param name="budget">Charged with the work.</param>
    public RunSampler(Problem problem, long[] start, double waste, double margin, SplitMix random, Budget budget)
    {
        (this.problem, grid, this.random, this.budget) = (problem, new(problem, waste), random, budget);
        weights = new ColumnWeights(grid);
        marginals = new Marginals(grid, weights, problem.Slots, budget);
        (runs, prices) = (new int[start.Length], new double[start.Length]);
        for (int j = 0; j < runs.Length; j++)
        {
            total += runs[j] = (int)Math.Clamp((start[j] + (grid.Cell / 2)) / grid.Cell, grid.ShortestRun, grid.LongestRun);
            prices[j] = 1;
        }

        // Near either end of the totals that the limits allow, nearly every variation would be at its own limit.
        double floor = problem.MaterialBound, room = Math.Max(0, CountingBounds.Ceiling(problem) - floor);
        margin *= room < floor ? room : 0;
        (fewestCells, mostCells) = ((floor + margin) / grid.Cell, (floor + room - margin) / grid.Cell);
        usualTotal = Math.Clamp(total, fewestCells, mostCells);
        budget.Spend((4 * weights.PassEffort) + (100L * problem.Count));
    }

    /// <summary>The expected number of variations that these runs leave with no column.</summary>
    public double Misses { get; private set; }

    public long Cell => grid.Cell;

    /// <summary>Of a slot on each template.</summary>
    public float[] Prices() => Array.ConvertAll(prices, price => (float)price);

    public long[] Runs() => Array.ConvertAll(runs, run => Math.Clamp(run * grid.Cell, problem.MinRun, problem.MaxRun));

    /// <summary>Gives each template a new price, and perhaps a new run.</summary>
    /// <param name="waste">The overs, in steps, that make a column e times less likely.</param>
    /// <param name="temperature">How readily a worse run is taken. At 0 only the prices move.</param>
    public void Sweep(double waste, double temperature)
    {
        SetWastePrice(Math.Min(0.5, grid.Cell / waste));
        for (int j = 0; j < runs.Length && !budget.IsOver; j++)
        {
            weights.Remove(runs[j], Math.Exp(-prices[j]));
            total -= runs[j];
            Move(j, temperature);
            total += runs[j];
            weights.Add(runs[j], Math.Exp(-prices[j]));
            budget.Spend(3 * weights.PassEffort);
        }

        Misses = marginals.PenaliseMisses();
        usualTotal = Math.Clamp(usualTotal + (Tuning.Following * (total - usualTotal)), fewestCells, mostCells);
    }

    // Building the weights afresh also clears the rounding that taking templates off has left in them.
    private void SetWastePrice(double price)
    {
        double sum = 0, scale = wastePrice > 0 ? price / wastePrice : 1;
        wastePrice = price;
        weights.Clear();
        for (int j = 0; j < runs.Length; j++)
        {
            sum += prices[j] = Math.Clamp(prices[j] * scale, LowestPrice(runs[j]), Tuning.HighestPrice);
            weights.Add(runs[j], Math.Exp(-prices[j]));
        }

        marginals.SetPrices(wastePrice, sum / total);
        budget.Spend(runs.Length * weights.PassEffort / 2);
    }

    private void Move(int j, double temperature)
    {
        var tried = temperature > 0 ? proposals : [];
        int longest = runs[j];
        foreach (ref int run in tried.AsSpan())
        {
            longest = Math.Max(longest, run = Propose(runs[j]));
        }

        weights.Sum(Math.Exp(-wastePrice), longest);
        marginals.ReadOthers();
        var (best, price) = Value(runs[j], prices[j], temperature);
        int chosen = runs[j];
        foreach (int run in tried)
        {
            var (value, itsPrice) = Value(run, LikelyPrice(run), temperature);
            (best, chosen, price) = value > best ? (value, run, itsPrice) : (best, chosen, price);
        }

        prices[j] = chosen == runs[j] ? price : Value(chosen, price, 0).Price;
        runs[j] = chosen;
    }

    /// <summary>Mostly a run nearby; now and then one that makes some variation exactly.</summary>
    private int Propose(int run)
    {
        long proposed;
        if (random.Fraction() < Tuning.FarShare)
        {
            int variation = Misses > 0.5 && random.Below(2) == 0 ? marginals.LikeliestMiss : random.Below(grid.Least.Length);
            proposed = Whole.CeilingDivide(grid.Least[variation], 1 + random.Below(1 + random.Below(3)));
        }
        else
        {
            double reach = run * Math.Min(0.25, 5.0 / runs.Length);
            int distance = 1 + (int)(Math.Max(2, reach) * random.Fraction() * random.Fraction());
            proposed = random.Below(2) == 0 ? run - distance : run + distance;
        }

        return (int)Math.Clamp(proposed, grid.ShortestRun, grid.LongestRun);
    }

    /// <summary>How good a run is, with noise, and the price that would fill it, from one look at the demand.</summary>
    private (double Value, double Price) Value(int run, double guess, double temperature)
    {
        guess = Math.Max(guess, LowestPrice(run));
        var (logWeight, mean, variance) = marginals.At(run, guess);

        // Demand is taken to fall exponentially with the price.
        mean = mean > 1e-3 ? mean : 1e-3;
        double rate = variance > 0.2 * mean ? Math.Min(variance / mean, 4) : 0.2;
        double price = Math.Clamp(guess + (Math.Log(mean / problem.Slots) / rate), LowestPrice(run), Tuning.HighestPrice);
        double value = logWeight + (mean * (Math.Exp(rate * (guess - price)) - 1) / rate) + (problem.Slots * price);

        // The other templates' prices lag behind a change in the total, so it is held back.
        double stray = Tuning.ColdStray + (Tuning.StrayPerDegree * temperature);
        double strayed = (total + run - usualTotal) / (usualTotal / runs.Length * stray);
        double noise = -Math.Log(-Math.Log(0.5e-9 + ((1 - 1e-9) * random.Fraction())));
        return (value - (strayed * strayed / 2) + (temperature * noise), price);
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
