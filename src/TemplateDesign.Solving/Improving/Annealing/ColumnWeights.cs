using System.Runtime.Intrinsics;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// Adds up, for every quantity of a <see cref="QuantityGrid"/>, the weights of all the columns that make it
/// from a set of templates.
/// A column's weight is the product of one factor for each slot that it takes, so templates come and go in a pass or two each.
/// </summary>
/// <remarks>
/// Layer k holds the columns that use at most k templates. Where no variation is held to so few, there is one layer, of all.
/// </remarks>
internal sealed class ColumnWeights
{
    private const int MostLayers = 3;

    // Arithmetic on smaller numbers than a double holds in full is very slow.
    private const double Negligible = 1e-200;

    private readonly QuantityGrid grid;
    private readonly double[][] layers;
    private readonly double[] carried;

    // Each layer's sums start at a negative quantity, as the slots of one more template may overshoot.
    private readonly int layerLength;

    public ColumnWeights(QuantityGrid grid)
    {
        this.grid = grid;
        bool limited = Array.Exists(grid.MaxTemplates, mostTemplates => mostTemplates <= MostLayers);
        layers = new double[limited ? 1 + Math.Min(MostLayers, grid.MaxTemplates.Max()) : 1][];
        for (int k = 0; k < layers.Length; k++)
        {
            layers[k] = new double[grid.Cells];
        }

        (carried, layerLength) = (new double[grid.Cells], grid.LongestRun + grid.Cells + 1);
        Sums = new double[layers.Length * layerLength];
    }

    /// <summary>After <see cref="Sum"/>: the weight of making each quantity or more, where each cell more counts less.</summary>
    public double[] Sums { get; }

    /// <summary>The effort of one pass over the layers.</summary>
    public long PassEffort => (long)grid.Cells * Math.Max(1, layers.Length - 1);

    /// <summary>Where quantity 0 stands in <see cref="Sums"/> for a variation that is also on so many other templates.</summary>
    public int Origin(int mostTemplates, int otherTemplates) =>
        (Math.Max(0, Math.Min(layers.Length - 1, mostTemplates) - otherTemplates) * layerLength) + grid.LongestRun;

    public void Clear()
    {
        foreach (double[] layer in layers)
        {
            Array.Clear(layer);
            layer[0] = 1;
        }
    }

    /// <summary>Puts a template on. With one layer, that divides the power series in z by 1 - factor × z^run.</summary>
    public void Add(int run, double factor)
    {
        if (layers.Length == 1)
        {
            AddShifted(layers[0], layers[0], run, factor);
        }

        for (int k = layers.Length - 1; k > 0; k--)
        {
            AddSlots(k, run, factor, sign: 1);
        }
    }

    public void Remove(int run, double factor)
    {
        if (layers.Length == 1)
        {
            layers[0].CopyTo(carried, 0);
            AddShifted(layers[0], carried, run, -factor);
        }

        for (int k = 1; k < layers.Length; k++)
        {
            AddSlots(k, run, factor, sign: -1);
        }
    }

    /// <param name="decay">The factor for each cell of waste.</param>
    /// <param name="overshoot">How far below 0 the sums will be read.</param>
    public void Sum(double decay, int overshoot)
    {
        for (int k = 0; k < layers.Length; k++)
        {
            var sums = Sums.AsSpan(k * layerLength, layerLength);
            bool onlyTheEmptyColumn = k == 0 && layers.Length > 1;
            SumDownwards(layers[k].AsSpan(0, onlyTheEmptyColumn ? 4 : grid.Cells), sums[grid.LongestRun..], decay);
            double sum = sums[grid.LongestRun];
            for (int v = grid.LongestRun - 1; v >= grid.LongestRun - overshoot; v--)
            {
                sums[v] = sum = sum > Negligible ? sum * decay : 0;
            }
        }
    }

    // Four cells at a time, so that only one step in four waits for the last.
    private static void SumDownwards(ReadOnlySpan<double> weights, Span<double> sums, double decay)
    {
        double sum = 0, twice = decay * decay, thrice = twice * decay, fourTimes = twice * twice;
        for (int v = weights.Length - 4; v >= 0; v = unchecked(v - 4))
        {
            var four = weights.Slice(v, 4);
            var target = sums.Slice(v, 4);
            double a = four[3], b = four[2] + (a * decay), c = four[1] + (b * decay), d = four[0] + (c * decay);
            (target[3], target[2], target[1]) = (a + (sum * decay), b + (sum * twice), c + (sum * thrice));
            target[0] = sum = d + (sum * fourTimes) + Negligible;
        }
    }

    /// <summary>From the lowest quantity up, so that a layer that is its own source gains any number of slots.</summary>
    private static void AddShifted(double[] target, double[] source, int run, double factor)
    {
        unchecked
        {
            int v = run;
            for (; run >= 4 && v + 4 <= target.Length; v += 4)
            {
                var added = Vector256.LoadUnsafe(ref source[v - run]) * factor;
                (Vector256.LoadUnsafe(ref target[v]) + added).StoreUnsafe(ref target[v]);
            }

            for (; v < target.Length; v++)
            {
                target[v] += source[v - run] * factor;
            }
        }
    }

    /// <summary>The columns of the layer below, each with one or more slots of this run.</summary>
    private void AddSlots(int layer, int run, double factor, int sign)
    {
        if (layer > 1)
        {
            layers[layer - 1].CopyTo(carried, 0);
            AddShifted(carried, carried, run, factor);
            AddShifted(layers[layer], carried, run, sign * factor);
            return;
        }

        double weight = factor;
        for (int v = run; v < grid.Cells && weight > Negligible; v += run, weight *= factor)
        {
            layers[1][v] += sign * weight;
        }
    }
}
