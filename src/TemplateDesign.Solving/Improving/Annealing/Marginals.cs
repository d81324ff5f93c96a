using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// How many slots the variations would take on one more template, if each drew a column at random by its weight.
/// A variation may also draw a miss, which stands for having no column within its limits.
/// </summary>
internal sealed class Marginals
{
    private static readonly SamplerParameters Tuning = new();

    private readonly QuantityGrid grid;
    private readonly ColumnWeights weights;
    private readonly int slots, count;
    private readonly Budget budget;

    // Where each variation's range starts and ends in the sums, once it is on the template, and what the end counts.
    private readonly int[] first, beyond;
    private readonly double[] beyondFactor, penalties, misses;

    // Each variation's weight with no slot on the template, with any number, and the latter times the slots and their square.
    private readonly double[] without, total, bySlots, bySquare;

    public Marginals(QuantityGrid grid, ColumnWeights weights, int slots, Budget budget)
    {
        (this.grid, this.weights, this.slots, this.budget, count) = (grid, weights, slots, budget, grid.Least.Length);
        (first, beyond) = (new int[count], new int[count]);
        (beyondFactor, penalties, misses) = (new double[count], new double[count], new double[count]);
        int padded = (count + 3) & ~3;
        (without, total, bySlots, bySquare) = (new double[padded], new double[padded], new double[padded], new double[padded]);
        Array.Fill(without, 1);
        Array.Fill(penalties, Tuning.MissPenalty);
        for (int k = 0; k < count; k++)
        {
            int origin = weights.Origin(grid.MaxTemplates[k], otherTemplates: 1);
            (first[k], beyond[k]) = (origin + grid.Least[k], origin + grid.Beyond[k]);
        }
    }

    /// <summary>After <see cref="PenaliseMisses"/>: the variation of the grid that is most likely to miss.</summary>
    public int LikeliestMiss { get; private set; }

    /// <summary>A miss pays the going price for its quantity, its most waste, and a penalty.</summary>
    public void SetPrices(double wastePrice, double pricePerCell)
    {
        for (int k = 0; k < count; k++)
        {
            int width = grid.Beyond[k] - grid.Least[k];
            beyondFactor[k] = Math.Exp(-Math.Min(400, wastePrice * width));
            double waste = wastePrice * (grid.Beyond[k] == grid.Cells ? grid.Cells / 2 : width);
            double price = (pricePerCell * grid.Least[k]) + waste + penalties[k];
            misses[k] = Math.Exp(-Math.Clamp(price, -400, 400));
        }

        budget.Spend(40L * count);
    }

    /// <summary>Reads what the other templates offer, once the weights have been summed without this one.</summary>
    public void ReadOthers()
    {
        double[] sums = weights.Sums;
        for (int k = 0; k < count; k++)
        {
            // The difference of two sums is only known to within their rounding.
            int origin = weights.Origin(grid.MaxTemplates[k], otherTemplates: 0);
            double all = sums[origin + grid.Least[k]], tooMany = beyondFactor[k] * sums[origin + grid.Beyond[k]];
            without[k] = misses[k] + Math.Max(1e-13 * Math.Abs(all), all - tooMany);
        }

        budget.Spend(8L * count);
    }

    /// <summary>The log of the weight of all draws together, and the mean and variance of the slots that they take.</summary>
    public (double LogWeight, double Mean, double Variance) At(int run, double price)
    {
        without.CopyTo(total, 0);
        Array.Clear(bySlots);
        Array.Clear(bySquare);
        double factor = Math.Exp(-price), weight = factor;
        long terms = 0;
        for (int held = 1, takers = count; takers > 0 && held <= slots && weight > 1e-150; held++, weight *= factor)
        {
            AddColumns(takers, held, held * run, weight);
            terms += takers + 2;
            while (takers > 0 && grid.Least[takers - 1] <= held * run)
            {
                takers--;
            }
        }

        budget.Spend(150 + (3 * terms) + count);
        return Totals();
    }

    /// <summary>
    /// The expected number of misses at the last <see cref="At"/>. Those that miss then pay more, which draws runs to them.
    /// </summary>
    public double PenaliseMisses()
    {
        double expected = 0, highest = 0;
        for (int k = 0; k < count; k++)
        {
            double chance = misses[k] / Math.Max(total[k], without[k]);
            expected += chance;
            (LikeliestMiss, highest) = chance > highest ? (k, chance) : (LikeliestMiss, highest);
            penalties[k] += Tuning.MissRise * (chance - (Tuning.MissFall * (penalties[k] - Tuning.MissPenalty)));
        }

        return expected;
    }

    private void AddColumns(int takers, double held, int made, double factor)
    {
        double[] sums = weights.Sums;
        Span<int> starts = first.AsSpan(0, takers), ends = beyond.AsSpan(0, takers);
        Span<double> cut = beyondFactor.AsSpan(0, takers), all = total.AsSpan(0, takers);
        Span<double> once = bySlots.AsSpan(0, takers), twice = bySquare.AsSpan(0, takers);
        for (int k = 0; k < starts.Length; k++)
        {
            double weight = factor * (sums[unchecked(starts[k] - made)] - (cut[k] * sums[unchecked(ends[k] - made)]));
            all[k] += weight;
            once[k] += weight * held;
            twice[k] += weight * held * held;
        }
    }

    private (double LogWeight, double Mean, double Variance) Totals()
    {
        Vector256<double> mean = default, variance = default;
        Vector256<long> bits = default;
        for (int k = 0; k < total.Length; k += 4)
        {
            var weight = Vector256.MaxNative(Vector256.LoadUnsafe(ref total[k]), Vector256.LoadUnsafe(ref without[k]));
            var share = Vector256<double>.One / weight;
            var taken = Vector256.LoadUnsafe(ref bySlots[k]) * share;
            mean += taken;
            variance += (Vector256.LoadUnsafe(ref bySquare[k]) * share) - (taken * taken);

            // A double's bits, read as a number, are its logarithm to within 0.06, apart from a scale and a constant.
            bits += weight.AsInt64() >>> 32;
        }

        return (Vector256.Sum(bits) * Math.Log(2) / (1 << 20), Vector256.Sum(mean), Vector256.Sum(variance));
    }
}
