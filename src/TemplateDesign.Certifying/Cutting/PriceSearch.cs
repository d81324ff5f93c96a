using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Exact;

namespace TemplateDesign.Certifying.Cutting;

/// <summary>
/// Looks for prices at which the cheapest columns cost more than the templates hold, by Kelley's cutting planes with a limit on
/// each move. Prices are a mix of directions: a template's slots, its appearances, and if it must be full its slots below 0.
/// </summary>
internal sealed class PriceSearch
{
    // How much of its parent's offsets a region's first prices keep.
    private const double Inheritance = 0.7;

    private readonly Columns columns;
    private readonly Extent extent;
    private readonly Part part;
    private readonly int size;

    // Prices and what is used are laid out as a column's entries are. These entries have a price.
    private readonly int[] entries;
    private readonly (int Entry, int Sign)[] directions;
    private readonly int[] used = new int[2 * Column.MostTemplates];
    private int[] best = [];

    public PriceSearch(Columns columns, Extent extent)
    {
        (this.columns, this.extent, part, size) = (columns, extent, columns.Region.Part, columns.Region.FixedCount());
        int appearances = part.CapsVariations ? size : 0;
        entries = [.. Enumerable.Range(0, size), .. Enumerable.Range(Column.MostTemplates, appearances)];
        directions = [.. entries.Select(entry => (entry, 1))
            .Concat(Enumerable.Range(0, columns.AreFull ? size : 0).Select(entry => (entry, -1))).Take(DualMaster.MostRows)];
    }

    public Prices Best => ToPrices(best);

    /// <summary>What the templates hold beyond the cheapest columns at the best prices. Below 0, nothing fits.</summary>
    public long Slack { get; private set; } = long.MaxValue;

    public int Evaluations { get; private set; }

    /// <summary>Prices as a step lists them.</summary>
    public IEnumerable<long> Numbers(Prices prices) =>
        entries.Select(k => (long)(k < Column.MostTemplates ? prices.OfSlot[k] : prices.OfAppearance[k - Column.MostTemplates]));

    /// <summary>How far the best prices lie from the templates' shares of the steps.</summary>
    public double[] Offsets() => [.. best.Zip(extent.Shares(), (price, share) => ((double)price / Prices.Most) - share)];

    /// <summary>Starts from the templates' shares, offset as the parent's prices were, with moves to suit the region.</summary>
    public void Run(DualMaster master, double[] offsets)
    {
        double[] start = [.. offsets.Zip(extent.Shares(), (offset, share) => Math.Max(0, share + (Inheritance * offset)))];
        double sum = start.Sum() + 1e-9, stride = Math.Max(1e-4, 0.4 * (extent.Width + 1) / extent.MostTotal);
        int[] prices = Array.ConvertAll(start, share => (int)(share / sum * Prices.Most));
        double lowest = columns.AreFull ? -400.0 * part.Slots : -part.Slots;
        master.Reset(directions.Length, lowest);
        for (int round = 0; round < DualMaster.MostColumns; round++)
        {
            // Directions of both signs can cancel, and prices near 0 have little slack without being any good.
            if (SlackAt(prices) is var slack && slack < Slack && (!columns.AreFull || slack < 0 || round == 0))
            {
                (best, Slack) = (prices, slack);
            }

            if (slack < 0)
            {
                Shorten();
                return;
            }

            bool hasMoved = master.Add(Array.ConvertAll(directions, way => Math.Max(lowest, way.Sign * Overdraft(way.Entry))));
            if (master.Value <= 1e-7 || (!hasMoved && stride >= 1))
            {
                return;
            }

            stride *= hasMoved && round < 2 * size ? 1.1 : 2;
            prices = Towards(master, stride);
        }
    }

    /// <summary>The best prices, and those with one entry a little higher or lower, which shorten a search for a fit.</summary>
    public List<Prices> Hints() =>
    [
        Best,
        .. from entry in entries
           from change in new[] { Prices.Most / 32, -Prices.Most / 32 }
           select ToPrices([.. best.Select((price, k) => k == entry ? Math.Clamp(price + change, 0, Prices.Most) : price)]),
    ];

    private static Prices ToPrices(int[] prices) =>
        new(Vector256.Create(prices), Vector256.Create(prices, Column.MostTemplates));

    private double Overdraft(int entry) => used[entry] - (entry < Column.MostTemplates ? part.Slots : part.MaxVariations);

    private int[] Towards(DualMaster master, double stride)
    {
        double[] move = Array.ConvertAll(best, price => (double)-price);
        for (int row = 0; row < directions.Length; row++)
        {
            move[directions[row].Entry] += directions[row].Sign * master.Weight(row) * Prices.Most;
        }

        double share = Math.Min(1, stride * Prices.Most / (move.Max(Math.Abs) + 1e-9));
        return [.. best.Select((price, k) => Math.Clamp((int)Math.Round(price + (share * move[k])), -Prices.Most, Prices.Most))];
    }

    /// <summary>Short numbers make a short file.</summary>
    private void Shorten()
    {
        foreach (int total in (ReadOnlySpan<int>)[6, 60, 900])
        {
            int[] rounded = Array.ConvertAll(best, price => (int)Math.Round((double)price * total / Prices.Most));
            if (SlackAt(rounded) < 0)
            {
                best = rounded;
                return;
            }
        }
    }

    private long SlackAt(int[] tried)
    {
        Evaluations++;
        var prices = ToPrices(tried);
        var (slack, slots, appearances) = (prices.OfAll(part), Vector256<int>.Zero, Vector256<int>.Zero);
        for (int k = 0; k < part.Classes.Length; k++)
        {
            var (cheapest, lowest, copies) = (default(Column), int.MaxValue, part.Classes[k].Copies);
            foreach (var column in CollectionsMarshal.AsSpan(columns.ByClass[k]))
            {
                if (prices.Of(column) is var price && price < lowest)
                {
                    (cheapest, lowest) = (column, price);
                }
            }

            slack -= (long)copies * lowest;
            slots += Vector256.WidenLower(cheapest.Entries) * copies;
            appearances += Vector256.WidenUpper(cheapest.Entries) * copies;
        }

        slots.CopyTo(used);
        appearances.CopyTo(used, Column.MostTemplates);
        return slack;
    }
}
