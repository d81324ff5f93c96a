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
    public void A_forced_blank_caps_the_shortest_run_of_every_plan()
    {
        int plans = 0, dropped = 0;
        foreach (var sample in RandomBox.Untightened(6000, seed => TinyOrders.Random(seed) with { OverPercent = seed % 2 * 10 }))
        {
            long longest = sample.Classes.LongestLastRun(sample.Box);
            dropped += sample.Points().Count(runs => runs[^1] > longest);
            foreach (var point in longest == long.MaxValue ? [] : sample.PointsWithAPlan())
            {
                Assert.InRange(point.Low[^1], 1, Math.Min(longest, sample.Classes.LongestLastRun(point)));
                plans++;
            }
        }

        Assert.True(plans > 200 && dropped > 50, $"{plans} plans kept, {dropped} points dropped");
    }

    [Fact]
    public void The_lists_keep_a_layout_for_every_point_that_has_one()
    {
        int plans = 0;
        foreach (var sample in RandomBox.WithColumns(1200))
        {
            var kernels = new ColumnKernels(sample.Store);
            var inBox = Suited(kernels, sample.Classes, sample.Box, sample.Listed);
            foreach (var point in sample.PointsWithAPlan().Take(3))
            {
                Assert.NotNull(inBox);
                Assert.True(sample.ColumnsFitAt(point, Suited(kernels, sample.Classes, point, inBox)!));
                plans++;
            }
        }

        Assert.True(plans > 200);
    }

    [Fact]
    public void Propagating_from_box_to_half_to_point_keeps_every_plan()
    {
        int plans = 0, refuted = 0;
        foreach (var sample in RandomBox.WithColumns(2000))
        {
            var (classes, templates, kernels) = (sample.Classes, sample.Store.Templates, ColumnKernels.Fastest(sample.Store));
            var propagator = new Propagator(classes, kernels, Bound(sample, kernels), null, templates, new(), Plenty);
            Level whole =
                new(templates, classes.Count), half = new(templates, classes.Count), tip = new(templates, classes.Count);
            whole.Box.CopyFrom(sample.Box);
            sample.Box.High[^1] = (sample.Box.Low[^1] + sample.Box.High[^1]) / 2;
            if (!sample.Box.Tighten(long.MaxValue) || !propagator.Propagate(whole, sample.Listed, null, 3))
            {
                Assert.False(sample.HoldsAPlan());
                continue;
            }

            half.Box.CopyFrom(sample.Box);
            bool open = propagator.Propagate(half, whole.Kept, whole, 1);
            refuted += open ? 0 : 1;
            foreach (var point in sample.PointsWithAPlan().Take(3))
            {
                tip.Box.CopyFrom(point);
                Assert.True(open && propagator.Propagate(tip, half.Kept, half, 0) && sample.ColumnsFitAt(point, tip.Kept));
                plans++;
            }
        }

        Assert.True(plans > 200 && refuted > 10, $"{plans} plans kept, {refuted} halves refuted");
    }

    [Fact]
    public void One_side_of_a_choice_of_ink_keeps_every_plan()
    {
        int refuted = 0;
        foreach (var sample in RandomBox.WithColumns(4000, TinyOrders.WithSharing))
        {
            var (classes, templates, random) = (sample.Classes, sample.Store.Templates, new Random(sample.Order.Seed));
            if (!classes.Problem.Sharing.LimitsInks)
            {
                continue;
            }

            InkChoice choice = new(random.Next(templates), random.Next(classes.Problem.Sharing.InkCount), IsOn: true);
            var inks = new InkChoices(classes, sample.Store, Plenty);
            if (IsOpen(null, choice) && !IsOpen(inks, choice) && !IsOpen(inks, choice with { IsOn = false }))
            {
                Assert.False(sample.HoldsAPlan(), $"Seed {sample.Order.Seed}");
                refuted++;
            }

            bool IsOpen(InkChoices? rules, InkChoice made)
            {
                var (kernels, level) = (ColumnKernels.Fastest(sample.Store), new Level(templates, classes.Count));
                level.Box.CopyFrom(sample.Box);
                level.Box.Inks = [made];
                return new Propagator(classes, kernels, Bound(sample, kernels), rules, templates, new(), Plenty)
                    .Propagate(level, sample.Listed, null, 3);
            }
        }

        Assert.True(refuted > 50, $"{refuted} boxes refuted by the inks");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Prices_refute_only_lists_that_cannot_fit_and_drop_no_needed_column(bool withCardinality)
    {
        int refuted = 0, dropped = 0;
        foreach (var (sample, kernels, lists) in Propagated(2000, withCardinality))
        {
            var bound = Bound(sample, kernels);
            if (bound.Refutes(lists, EvenPrices(sample), radius: 0.1, Plenty))
            {
                Assert.False(sample.ColumnsFit(lists) || sample.HoldsAPlan());
                refuted++;
                continue;
            }

            var affordable = sample.NewLists();
            bound.FixByReducedCost(lists, affordable, lists.Above, Plenty);
            Assert.Equal(sample.ColumnsFit(lists), sample.ColumnsFit(affordable));
            dropped += affordable.Count < lists.Count ? 1 : 0;
        }

        Assert.True(refuted > 20 && dropped > 20, $"{refuted} refuted, {dropped} thinned");
    }

    [Fact]
    public void The_example_in_the_manual_costs_28_against_27()
    {
        var classes = new VariationClasses(Problem.Of(PaperOrders.Catfood));
        var box = ExactSearch.Root(classes.Problem, new(2, 0, 417_142));
        (box.Low[1], box.High[1]) = (104_287, 156_429);
        var listed = new ColumnLists(classes.Count);
        var store = new ColumnStore();
        store.Reset(2);
        var kernels = new ColumnKernels(store);
        Assert.True(box.Tighten(long.MaxValue) && new ColumnLister(store).TryList(classes, box, listed, 0, int.MaxValue, Plenty));
        int[] cheapest = new int[classes.Count], used = new int[2];
        kernels.Price(classes, Suited(kernels, classes, box, listed)!, [2, 1], cheapest, used);
        Assert.Equal([2, 2, 2, 4, 6, 8], cheapest);
        Assert.Equal(28, (2 * used[0]) + used[1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_assignment_agrees_with_trying_every_choice(bool withCardinality)
    {
        int found = 0, none = 0;
        foreach (var (sample, _, lists) in Propagated(2000, withCardinality))
        {
            var outcome =
                new ColumnAssignment(sample.Store).Run(sample.Classes, lists, EvenPrices(sample), long.MaxValue, Plenty);
            Assert.Equal(sample.ColumnsFit(lists) ? AssignmentOutcome.Found : AssignmentOutcome.None, outcome);
            _ = outcome == AssignmentOutcome.Found ? found++ : none++;
        }

        Assert.True(found > 100 && none > 20, $"{found} found, {none} not");
    }

    [Fact]
    public void The_same_slots_with_other_appearances_are_no_nogood()
    {
        int found = 0;
        var samples = RandomBox.Untightened(3000, Crowded).Where(sample => sample.Store.Templates is 2 or 3).ToList();
        foreach (var sample in samples)
        {
            // Any three columns each, as a box's own seldom reach the same slots by different appearances.
            var (lists, random) = (sample.Listed, new Random(sample.Order.Seed));
            for (int c = 0; c < 3 * sample.Classes.Count; lists.Starts[(c / 3) + 1] = ++c)
            {
                for (int j = 0; j < sample.Store.Templates; j++)
                {
                    sample.Store[c, j] = random.Next(3);
                }
            }

            var outcome =
                new ColumnAssignment(sample.Store).Run(sample.Classes, lists, EvenPrices(sample), long.MaxValue, Plenty);
            Assert.Equal((sample.Order.Seed, sample.ColumnsFit(lists)), (sample.Order.Seed, outcome == AssignmentOutcome.Found));
            found += outcome == AssignmentOutcome.Found ? 1 : 0;
        }

        Assert.InRange(found, samples.Count / 10, samples.Count - (samples.Count / 10));

        static Order Crowded(int seed) => new()
        {
            Slots = 6,
            Variations = [.. Enumerable.Range(1, 6).Select(quantity => new Variation("A", quantity))],
            MaxVariationsPerTemplate = 3,
            Seed = seed,
        };
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cutting_polytopes_settles_a_box_as_trying_its_points_does(bool withCardinality)
    {
        int parted = 0;
        foreach (var (sample, kernels, lists) in Propagated(3000, withCardinality))
        {
            var bound = Bound(sample, kernels);
            var polytopes =
                new PolytopeSearch(sample.Classes, sample.Store, kernels, bound, null, new(sample.Store), new(), Plenty);
            bool columnsFit = sample.ColumnsFit(lists);
            var outcome = polytopes.Settle(sample.Box, lists, EvenPrices(sample), topOnly: false, 1L << 50);
            if (outcome == AssignmentOutcome.Found)
            {
                Assert.True(sample.Classes.Problem.Allows(polytopes.Found!) && polytopes.Found!.Total() <= sample.Box.MaxTotal);
                continue;
            }

            Assert.Equal(AssignmentOutcome.None, outcome);
            Assert.False(sample.HoldsAPlan());
            parted += columnsFit ? 1 : 0;
        }

        Assert.True(parted > 10, $"{parted} boxes had a fit but no plan");
    }

    /// <summary>The columns that suit the box, or null if some variation has none.</summary>
    private static ColumnLists? Suited(ColumnKernels kernels, VariationClasses classes, Box box, ColumnLists from)
    {
        ColumnLists raised = from, kept = new(classes.Count);
        if (!from.Full)
        {
            kernels.Raise(classes, box, from, raised = new(classes.Count), from.Above);
        }

        return kernels.KeepInBox(classes, box, raised, kept, raised.Above) ? kept : null;
    }

    private static LagrangianCheck Bound(RandomBox sample, ColumnKernels kernels) =>
        new(kernels, new DualMaster(), sample.Classes, sample.Store.Templates);

    private static int[] EvenPrices(RandomBox sample)
    {
        int count = sample.Store.Templates + new Cardinality(sample.Classes.Problem, sample.Store.Templates).Prices;
        return [.. Enumerable.Repeat(ColumnKernels.PriceScale(sample.Order.Slots) / count, count)];
    }

    private static Order WithCap(int seed) =>
        TinyOrders.WithSharing(seed) with { MaxInks = null, MaxVariationsPerTemplate = 1 + (seed % 4 % 3) };

    private static IEnumerable<(RandomBox, ColumnKernels, ColumnLists)> Propagated(int count, bool withCardinality) =>
        from sample in RandomBox.WithColumns(count, withCardinality ? WithCap : null)
        let kernels = ColumnKernels.Fastest(sample.Store)
        let lists = Suited(kernels, sample.Classes, sample.Box, sample.Listed)
        where lists is not null
        select (sample, kernels, lists);
}
