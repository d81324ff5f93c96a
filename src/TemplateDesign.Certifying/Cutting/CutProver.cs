using System.Text;
using TemplateDesign.Solving.Exact;

namespace TemplateDesign.Certifying.Cutting;

/// <summary>
/// Rules out a region with a fixed number of templates, depth first, by cutting it until no columns fit. It follows the exact
/// search, but lists columns with the verifier's code, afresh for each step, so that every step stands by itself.
/// </summary>
internal sealed class CutProver(Region root)
{
    public const int MostOpenRegions = 400;

    private const long Millisecond = Budget.Millisecond, MostEffort = Basics.MostEffortOfStep / 4;
    private const int MostEntries = 400_000;

    private readonly Stack<Node> open = new([new(root, false, new double[2 * Column.MostTemplates], null)]);
    private readonly DualMaster master = new();
    private readonly Part part = root.Part;
    private bool hasFailed;

    /// <summary>The steps so far, in prefix order.</summary>
    public StringBuilder Text { get; } = new();

    public bool IsProved => !hasFailed && open.Count == 0;

    public bool IsOpen => !hasFailed && open.Count > 0;

    public (long Templates, long Steps)? Counterexample { get; private set; }

    public void Work(Budget budget, long slice)
    {
        try
        {
            for (long end = budget.Spent + slice; IsOpen && budget.Spent < end && !budget.IsOver;)
            {
                Visit(open.Pop(), budget);
                hasFailed |= open.Count > MostOpenRegions;
            }
        }
        catch (Exception error) when (error is OverLimitException or OverflowException)
        {
            // The polytope is beyond what the verifier accepts.
            hasFailed = true;
        }
    }

    private void Visit(Node node, Budget budget)
    {
        var region = node.Region;
        if (region.IsEmpty || region.Shape() is not { Corners.Count: > 0 } shape)
        {
            Text.Append(region.IsEmpty ? "empty\n" : "fit 0\n");
            return;
        }

        budget.Spend(5_000 + (1_000 * shape.Corners.Count));
        var extent = new Extent(shape);
        if (node.Layout is not null && Follow(node, extent, node.Layout))
        {
            return;
        }

        var halving = extent.Halving(part);
        if (Within(halving is null ? MostEffort : 50 * Millisecond, budget, effort => Columns.Of(region, node.AreFull, effort))
            is not (true, { } columns))
        {
            Divide(node, halving);
            return;
        }

        if (Array.Exists(columns.ByClass, list => list.Count == 0))
        {
            Text.Append(node.AreFull ? "full 0\n" : "fit 0\n");
            return;
        }

        var search = new PriceSearch(columns, extent);
        search.Run(master, node.Offsets);
        budget.Spend((search.Evaluations + 2) * (500 + (2L * columns.ByClass.Sum(list => list.Count))));
        if (search.Slack < 0)
        {
            Close(node, search, [search.Best]);
            return;
        }

        node = node with { Offsets = search.Offsets() };
        if (!TryFit(node, extent, columns, search, halving is null, budget) && !TryInks(node, extent, columns, search))
        {
            Divide(node, halving);
        }
    }

    /// <summary>Searches for a fit once few columns are in doubt. False if that gave no step.</summary>
    private bool TryFit(Node node, Extent extent, Columns columns, PriceSearch search, bool isPoint, Budget budget)
    {
        var prices = search.Best;
        int few = (part.Classes.Length / 2) + 6;
        int doubtful = columns.ByClass.SelectMany((list, k) =>
        {
            long dearest = prices.OfCheapest(list) + search.Slack;
            return list.Where(column => prices.Of(column) <= dearest && extent.Doubts(column, part.Classes[k]));
        }).Take(few + 1).Count();
        if (doubtful > few)
        {
            return false;
        }

        var hints = search.Hints();
        long most = isPoint ? MostEffort : doubtful == 0 ? 200 * Millisecond : 2 * Millisecond;
        var (isKnown, fit) = Within(most, budget, effort => Assignment.Find(columns, hints, effort));
        if (isKnown && fit is null)
        {
            Close(node, search, hints);
            return true;
        }

        List<Assignment> layout = [];
        for (; fit?.Before is not null; fit = fit.Before)
        {
            layout.Add(fit);
        }

        return isKnown && (SplitOnInk(node, layout) || Follow(node, extent, layout) || Accept(node));
    }

    /// <summary>Halving cannot close a slack that is wide beside the region, so the cheapest columns' inks are tried.</summary>
    private bool TryInks(Node node, Extent extent, Columns columns, PriceSearch search)
    {
        var cheapest = columns.ByClass.Select((list, k) => new Assignment(k, list.MinBy(search.Best.Of), 0, default, null));
        double spareItems = extent.MostTotal * search.Slack / Prices.Most;
        return part.MaxInks > 0 && spareItems > extent.Width * part.Classes.Length / 4 && SplitOnInk(node, [.. cheapest]);
    }

    /// <summary>Where a template has too many inks, asks about the undecided one that most of its slots need.</summary>
    private bool SplitOnInk(Node node, List<Assignment> layout)
    {
        for (int j = 0; part.MaxInks > 0 && j < node.Region.FixedCount(); j++)
        {
            var decided = node.Region.Inks[j].With;
            var held = layout.ConvertAll(one => (part.Classes[one.Class].Inks, Slots: one.Column.Entries[j]))
                .FindAll(one => one.Slots > 0);
            var undecided = held.Aggregate(UInt128.Zero, (inks, one) => inks | one.Inks) & ~decided;
            if (undecided != 0 && !part.Allows(decided | undecided))
            {
                int ink = InkProver.Numbers(undecided).MaxBy(ink => held.Sum(one => (int)((one.Inks >> ink) & 1) * one.Slots));
                Push(Steps.Of("ink", [j, ink]), node, node.Region.SplitOnInk(j, ink));
                return true;
            }
        }

        return false;
    }

    /// <summary>Cuts along one of a layout's limits. The side that keeps it goes on with the same layout.</summary>
    private bool Follow(Node node, Extent extent, List<Assignment> layout)
    {
        if (extent.Along(layout, part) is not var (cut, side))
        {
            return false;
        }

        Divide(node, cut, (layout, side));
        return true;
    }

    /// <summary>A layout suits the whole region. It is a plan if its blanks can be filled and a corner is whole.</summary>
    private bool Accept(Node node)
    {
        if (!node.AreFull && !part.AllowsBlanks && part.Classes.Any(one => one.Most != Basics.Unlimited))
        {
            open.Push(node with { AreFull = true, Layout = null });
            return true;
        }

        var whole = node.Region.Shape().Corners.Where(corner => corner.Runs.All(run => run % corner.Divisor == 0));
        if (whole.Min(corner => (long?)(corner.Runs.Sum() / corner.Divisor)) is { } steps)
        {
            (hasFailed, Counterexample) = (true, (node.Region.FixedCount(), steps));
        }

        return hasFailed;
    }

    private void Divide(Node node, Cut? cut, (List<Assignment>? Layout, int Side) kept = default)
    {
        hasFailed = cut is null;
        if (cut is var (weights, most))
        {
            Push(Steps.Of("cut", [.. weights, most]), node, node.Region.Cut(weights, most), kept);
        }
    }

    private void Push(string step, Node node, Region[] sides, (List<Assignment>? Layout, int Side) kept = default)
    {
        Text.Append(step);
        open.Push(node with { Region = sides[1], Layout = kept.Side == 1 ? kept.Layout : null });
        open.Push(node with { Region = sides[0], Layout = kept.Side == 0 ? kept.Layout : null });
    }

    private void Close(Node node, PriceSearch search, List<Prices> hints) =>
        Text.Append(Steps.Of(node.AreFull ? "full" : "fit", [hints.Count, .. hints.SelectMany(search.Numbers)]));

    private static (bool IsDone, T? Result) Within<T>(long most, Budget budget, Func<Effort, T?> work)
    {
        var effort = new Effort(most, MostEntries);
        try
        {
            return (true, work(effort));
        }
        catch (OverLimitException)
        {
            return (false, default);
        }
        finally
        {
            budget.Spend(effort.Spent);
        }
    }

    /// <summary>A region to rule out, with its parent's price offsets, and any layout that fitted there and may here.</summary>
    private sealed record Node(Region Region, bool AreFull, double[] Offsets, List<Assignment>? Layout);
}
