using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Methods.Cp;

public class CpModelTests
{
    private static readonly Dictionary<string, Action<BasicModel>[]> Families = new()
    {
        ["basic"] = [],
        ["(19)"] = [Symmetry.OrderTemplates],
        ["equal variations"] = [Symmetry.OrderEqualVariations],
        ["(18)"] = [Symmetry.OrderEqualVariations, Symmetry.CrossEqualVariations],
        ["pseudo-symmetry"] = [Symmetry.OrderMade],
        ["spare slots"] = [Symmetry.ForbidSpareSlots],
        ["(20)"] = [Implied.LimitEachSurplus],
        ["(21)"] = [Implied.LimitRunningSurplus],
        ["(22) and (23)"] = [Symmetry.OrderTemplates, Implied.LimitRuns],
        ["yields"] = [Implied.BalanceYields],
        ["slot counts"] = [Symmetry.OrderTemplates, Implied.CountSlots],
    };

    public static TheoryData<string> FamilyNames => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void Each_family_keeps_the_best_plan_of_a_band(string family) => AgreesWithBruteForce(200, (problem, band) =>
    {
        var basic = new BasicModel(problem, band);
        Array.ForEach(Families[family], add => add(basic));
        return CpSolve.Run(basic, Branching.Free, 0, Ample());
    });

    [Theory]
    [InlineData(nameof(Branching.SlotsFirst))]
    [InlineData(nameof(Branching.RunsFirst))]
    [InlineData(nameof(Branching.Free))]
    public void All_families_together_keep_it_too(string branching) => AgreesWithBruteForce(
        600, (problem, band) => CpSolve.Run(CpSolve.FullModel(problem, band), Enum.Parse<Branching>(branching), 0, Ample()));

    [Fact]
    public void Trying_each_pair_of_runs_finds_it() =>
        AgreesWithBruteForce(100, (problem, band) => CpSearch.TryEachPair(problem, band, Ample(), 0), templates: 2);

    [Fact]
    public void Pseudo_symmetry_is_left_out_where_the_upper_limits_cross()
    {
        // The only plan makes 12 of the smaller demand and 6 of the larger.
        var order = new Order { Slots = 3, Variations = [new("A", 5), new("B", 6) { MaxQuantity = 6 }], MinRun = 6 };
        Assert.Equal(6, CpSearch.Search(Problem.Of(order), new(1, 6, 9), Ample(), 0).Best?.Total());
    }

    [Theory]
    [InlineData("Gold", "White")]
    [InlineData("White", "Gold")]
    public void Equal_quantities_with_different_inks_are_not_put_in_order(string first, string second)
    {
        // The gold 10 must be on the longer run and the white one on the shorter, whichever is listed first.
        Variation[] variations = [Inked(10, first), Inked(10, second), Inked(20, "Gold"), Inked(5, "White")];
        var problem = Problem.Of(new Order { Slots = 3, Variations = variations, MaxInks = 1 });
        Assert.Equal(15, CpSearch.Search(problem, new(2, 15, 15), Ample(), 0).Best?.Total());

        static Variation Inked(long quantity, string ink) => new(ink, quantity) { Inks = [ink] };
    }

    [Fact]
    public void Constraint_18_is_left_out_where_a_spare_slot_has_nowhere_to_go()
    {
        // Runs of 1 and 10 on three slots: within the limits, one variation has two slots on each and the other one on each.
        var problem = Problem.Of(new Order { Slots = 3, Variations = [new("A", 11), new("B", 11)], MaxOvers = 11 });
        var spare = Drafts.Of((1, [1, 2]), (10, [1, 2]));
        var basic = CpSolve.FullModel(problem, new(2, 11, 11));
        basic.SetWindow([1, 10], 0);
        basic.FixLayouts(spare);
        Assert.NotNull(CpSolve.Run(basic, Branching.Free, 0, Ample()).Best);
    }

    [Fact]
    public void A_search_that_runs_out_of_effort_claims_no_more_than_is_true()
    {
        var paperCase = PaperOrders.Case("herbs-t2-under0-overAny");
        var problem = Problem.Of(paperCase.ToOrder(1000));
        foreach (int milliseconds in new[] { 1, 10, 40, 160 })
        {
            var budget = new Budget(milliseconds * Budget.Millisecond);
            Assert.InRange(CpSearch.Search(problem, new(2, 84, 95), budget, 0).Bound, 84, 87);
            Assert.True(budget.IsOver);
        }
    }

    [Fact]
    public void A_model_too_large_to_build_comes_back_unfinished()
    {
        var problem = Problem.Of(new Order { Slots = 4, Variations = [.. Enumerable.Repeat(new Variation("A", 100), 10_000)] });
        Assert.Equal(new(null, 250_000), CpSearch.Search(problem, new(2_500, 250_000, 300_000), Ample(), 0));
    }

    [Fact]
    public void A_plan_in_a_coarser_unit_scales_up_to_a_valid_one()
    {
        int found = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            var problem = Problem.Of(TinyOrders.Random(seed));
            int unit = 2 + (seed % 3);
            if (CpSearch.Search(CpImprover.Coarsen(problem, unit), new(2, 1, 20), Ample(), 0).Best is { } coarse)
            {
                found++;
                Assert.True(
                    problem.Allows(new([.. coarse.Templates.Select(template => template with { Run = template.Run * unit })])));
            }
        }

        Assert.InRange(found, 30, 150);
    }

    private static Budget Ample() => new(10_000 * Budget.Millisecond);

    private static void AgreesWithBruteForce(int orders, Func<Problem, Band, SearchResult> search, int? templates = null)
    {
        int plans = 0, empties = 0;
        for (int seed = 0; seed < orders; seed++)
        {
            var order = seed % 2 == 0 ? TinyOrders.Random(seed) : TinyOrders.WithSharing(seed);
            var problem = Problem.Of(order);
            var random = new Random(seed);
            long min = problem.MaterialBound + random.Next(4), step = order.RunMultiple;
            var band = new Band(templates ?? 1 + (seed % 3), min, min + random.Next(6));
            long? expected = BruteForce.FewestSheets(order, band.Templates, band.Min * step, band.Max * step) / step;
            var (best, bound, _) = BasicModel.IsPlainlyEmpty(problem, band) ? new(null, band.Max + 1) : search(problem, band);
            Assert.True(best is null || (problem.Allows(best) && best.Templates.Length <= band.Templates), $"Seed {seed}");

            // A plan below the band is a template that the model left blank.
            if (best?.Total() < bound)
            {
                Assert.True(problem.AllowBlanks && best.Total() < band.Min && bound <= (expected ?? band.Max), $"Seed {seed}");
                continue;
            }

            Assert.Equal((seed, expected, expected ?? band.Max + 1), (seed, best?.Total(), bound));
            (plans, empties) = best is null ? (plans, empties + 1) : (plans + 1, empties);
        }

        Assert.True(plans > orders / 5 && empties > orders / 5, $"{plans} plans and {empties} empty bands");
    }
}
