using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Exact;

/// <summary>Each rule that discards something, on its own, against plain enumeration. Each must also be seen to bite.</summary>
public class PruningTests
{
    private static Budget Plenty => new(long.MaxValue);

    [Fact]
    public void Tightening_loses_no_point()
    {
        int emptied = 0;
        foreach (var sample in RandomBox.Untightened(4000))
        {
            var points = sample.Points();
            bool kept = sample.Box.Tighten(long.MaxValue);
            Assert.Equal(points, kept ? sample.Points() : []);
            emptied += kept ? 0 : 1;
        }

        Assert.True(emptied > 100);
    }

    [Fact]
    public void The_lists_keep_a_layout_for_every_point_that_has_one()
    {
        int plans = 0;
        foreach (var sample in RandomBox.WithColumns(1200))
        {
            var kernels = new ColumnKernels(sample.Store);
            ColumnLists inBox = sample.NewLists(), atPoint = sample.NewLists();
            bool any = kernels.KeepInBox(sample.Groups, sample.Box, sample.Listed, inBox);
            foreach (var point in sample.Points().Where(point => BruteForce.Fits(sample.Order, point)).Take(3))
            {
                var box = new Box { Low = point, High = point, MinTotal = point.Sum(), MaxTotal = point.Sum() };
                Assert.True(any && kernels.KeepInBox(sample.Groups, box, inBox, atPoint));
                Assert.True(sample.ColumnsFit(atPoint, (g, column) =>
                    column.Zip(point, (slots, run) => slots * run).Sum() is var made && made >= sample.Groups.Least[g]
                        && made <= sample.Groups.Most[g]));
                plans++;
            }
        }

        Assert.True(plans > 200);
    }

    [Fact]
    public void Prices_refute_only_lists_that_cannot_fit_and_drop_no_needed_column()
    {
        int refuted = 0, dropped = 0;
        foreach (var (sample, kernels, lists) in Narrowed(2000))
        {
            var bound = new PriceBound(kernels, sample.Groups, sample.Store.Templates);
            if (bound.Refutes(lists, EvenPrices(sample), stride: 0.1, Plenty))
            {
                Assert.False(sample.ColumnsFit(lists) || sample.HoldsAPlan());
                refuted++;
                continue;
            }

            var affordable = sample.NewLists();
            bound.KeepAffordable(lists, affordable, Plenty);
            Assert.Equal(sample.ColumnsFit(lists), sample.ColumnsFit(affordable));
            dropped += affordable.Count < lists.Count ? 1 : 0;
        }

        Assert.True(refuted > 20 && dropped > 20, $"{refuted} refuted, {dropped} thinned");
    }

    [Fact]
    public void The_example_in_the_manual_costs_28_against_27()
    {
        var groups = new Groups(Problem.Of(PaperOrders.Catfood));
        var box = ExactSearch.Root(groups.Problem, new(2, 0, 417_142));
        (box.Low[1], box.High[1]) = (104_287, 156_429);
        ColumnLists listed = new(groups.Count), inBox = new(groups.Count);
        var store = new ColumnStore();
        store.Reset(2);
        var kernels = new ColumnKernels(store);
        Assert.True(box.Tighten(long.MaxValue) && new ColumnLister(store).TryList(groups, box, listed, 0, int.MaxValue, Plenty));
        Assert.True(kernels.KeepInBox(groups, box, listed, inBox));
        int[] cheapest = new int[groups.Count], used = new int[2];
        kernels.Price(groups, inBox, [2, 1], cheapest, used);
        Assert.Equal([2, 2, 2, 4, 6, 8], cheapest);
        Assert.Equal(28, (2 * used[0]) + used[1]);
    }

    [Fact]
    public void The_fit_agrees_with_trying_every_choice()
    {
        int found = 0, none = 0;
        foreach (var (sample, _, lists) in Narrowed(2000))
        {
            var outcome = new Fit(sample.Store).Run(sample.Groups, lists, EvenPrices(sample), long.MaxValue, Plenty);
            Assert.Equal(sample.ColumnsFit(lists) ? FitOutcome.Found : FitOutcome.None, outcome);
            _ = outcome == FitOutcome.Found ? found++ : none++;
        }

        Assert.True(found > 100 && none > 20, $"{found} found, {none} not");
    }

    [Fact]
    public void Cutting_cells_settles_a_box_as_trying_its_points_does()
    {
        int parted = 0;
        foreach (var (sample, kernels, lists) in Narrowed(3000))
        {
            var bound = new PriceBound(kernels, sample.Groups, sample.Store.Templates);
            var cells = new CellSearch(sample.Groups, sample.Store, kernels, bound, new Fit(sample.Store), Plenty);
            bool columnsFit = sample.ColumnsFit(lists);
            var outcome = cells.Settle(sample.Box, lists, EvenPrices(sample), topOnly: false, 1L << 50);
            if (outcome == FitOutcome.Found)
            {
                Assert.True(sample.Groups.Problem.Allows(cells.Found!) && cells.Found!.Total() <= sample.Box.MaxTotal);
                continue;
            }

            if (outcome == FitOutcome.None)
            {
                Assert.False(sample.HoldsAPlan());
                parted += columnsFit ? 1 : 0;
            }
        }

        Assert.True(parted > 10, $"{parted} boxes had a fit but no plan");
    }

    [Fact]
    public void Vector_kernels_give_what_the_plain_ones_give()
    {
        int compared = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var order = RandomOrders.Shop(seed, random.Next(3, 12), random.Next(4, 30)) with
            {
                OverPercent = seed % 2 == 0 ? 20 : null,
                MaxTemplatesPerVariation = seed % 5 == 0 ? 2 : null,
            };
            var groups = new Groups(Problem.Of(order));
            var (store, listed) = (new ColumnStore(), new ColumnLists(groups.Count) { Full = seed % 4 == 0 });
            var box = ExactSearch.Root(groups.Problem, new(2 + (seed % 5), 0, groups.Problem.Floor * 11 / 10));
            Shrink(box, random, 3);
            store.Reset(box.Low.Length);
            if (box.Tighten(long.MaxValue) && new ColumnLister(store).TryList(groups, box, listed, 0, 40_000, Plenty))
            {
                Shrink(box, random, 1);
                int[] prices =
                    [.. box.Low.Select(_ => random.Next(-1000, ColumnKernels.PriceScale(order.Slots) / box.Low.Length))];
                var plain =
                    box.Tighten(long.MaxValue) ? Passes(new ColumnKernels(store), store, groups, box, listed, prices) : null;
                Assert.Equal(plain, plain is null ? null : Passes(new VectorKernels(store), store, groups, box, listed, prices));
                compared += plain?.Count > 0 ? 1 : 0;
            }
        }

        Assert.True(compared > 60, $"{compared} compared");
    }

    private static void Shrink(Box box, Random random, int halvings)
    {
        for (int j = box.Low.Length - 1; j > 0 && box.Tighten(long.MaxValue); j--)
        {
            long width = (box.High[j] - box.Low[j]) >> halvings;
            box.Low[j] = random.NextInt64(box.Low[j], box.High[j] - width + 1);
            box.High[j] = box.Low[j] + width;
        }
    }

    private static List<int> Passes(
        ColumnKernels kernels, ColumnStore store, Groups groups, Box box, ColumnLists listed, int[] prices)
    {
        ColumnLists inBox = new(groups.Count), affordable = new(groups.Count);
        if (!kernels.KeepInBox(groups, box, listed, inBox))
        {
            return [];
        }

        int[] cheapest = new int[groups.Count], used = new int[store.Templates];
        kernels.Price(groups, inBox, prices, cheapest, used);
        kernels.KeepAffordable(inBox, affordable, prices, cheapest, prices.Max());
        var cells = from column in Enumerable.Range(inBox.Starts[0], inBox.Count + affordable.Count)
                    from j in Enumerable.Range(0, store.Templates)
                    select store[column, j];
        return [inBox.Undecided, .. inBox.Starts, .. affordable.Starts, .. cheapest, .. used, .. cells];
    }

    private static int[] EvenPrices(RandomBox sample) =>
        [.. sample.Box.Low.Select(_ => ColumnKernels.PriceScale(sample.Order.Slots) / sample.Box.Low.Length)];

    private static IEnumerable<(RandomBox Sample, ColumnKernels Kernels, ColumnLists Lists)> Narrowed(int count) =>
        from sample in RandomBox.WithColumns(count)
        let kernels = ColumnKernels.Fastest(sample.Store)
        let lists = sample.NewLists()
        where kernels.KeepInBox(sample.Groups, sample.Box, sample.Listed, lists)
        select (sample, kernels, lists);
}
