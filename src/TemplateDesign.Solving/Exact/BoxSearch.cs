using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Branch and bound over boxes of run lengths, for one template count. docs/search.md says why each step is sound.
/// </summary>
internal sealed class BoxSearch
{
    // Longer lists are made again for each box, so that the stack stays small.
    private const int MostInherited = 1 << 15;
    private const int MostListingSteps = 1 << 20;
    private const long SmallBoxEffort = Budget.Millisecond / 5, PointEffort = 2 * Budget.Millisecond;

    private readonly Groups groups;
    private readonly SearchProgress progress;
    private readonly Shuffler? shuffler;
    private readonly Budget budget;
    private readonly ColumnLister lister;
    private readonly PriceBound bound;
    private readonly Narrower narrower;
    private readonly CellSearch cells;
    private readonly List<Level> levels = [];
    private readonly int templates;

    public BoxSearch(Groups groups, Workspace workspace, SearchProgress progress, Shuffler? shuffler)
    {
        (this.groups, this.progress, this.shuffler) = (groups, progress, shuffler);
        (budget, templates) = (progress.Budget, workspace.Store.Templates);
        lister = new ColumnLister(workspace.Store);
        bound = new PriceBound(workspace.Kernels, workspace.Game, groups, templates);
        narrower = new Narrower(groups, workspace.Kernels, bound, templates, budget);
        cells = new CellSearch(groups, workspace.Store, workspace.Kernels, bound, workspace.Fit, budget);
    }

    public void Run(Box root)
    {
        At(0).Box.CopyFrom(root);
        Visit(0, null, full: false);
    }

    private Level At(int depth)
    {
        if (levels.Count == depth)
        {
            levels.Add(new Level(templates, groups.Count));
        }

        return levels[depth];
    }

    private void Visit(int depth, ColumnLists? inherited, bool full)
    {
        var level = At(depth);
        var box = level.Box;
        bool mayStop = true;
        while (box.Tighten(progress.Cap))
        {
            if (mayStop && progress.ShouldStop)
            {
                progress.Leave(box);
                return;
            }

            budget.Spend(150);
            bool loose = LimitsAreLoose(box);
            int side = WidestSide(box, loose, out long width);

            // One halving seldom closes a wide slack, so the bound waits for the next.
            if (inherited is not null && side >= 0 && 4 * levels[depth - 1].Slack > (double)groups.Problem.Slots * width)
            {
                levels[depth - 1].Lean.AsSpan().CopyTo(level.Lean);
                level.Slack = 0;
                Branch(depth, side, inherited, full);
                return;
            }

            if (inherited is null && !TryList(level, full, width))
            {
                Branch(depth, side, null, full);
                return;
            }

            if (!narrower.Narrow(level, inherited ?? level.Listed, inherited is null ? null : levels[depth - 1], width))
            {
                return;
            }

            var outcome = Settle(level, isPoint: side < 0, loose);
            if (outcome == FitOutcome.None)
            {
                return;
            }

            if (outcome == FitOutcome.GaveUp)
            {
                Branch(depth, side, level.Kept.Count <= MostInherited ? level.Kept : null, full);
                return;
            }

            // Either the cap has dropped, or the blanks could not be filled and the box needs its full lists.
            // Stopping before those are tried would hand the next unit the same box, for ever.
            mayStop = progress.Offer(cells.Found!);
            (inherited, full) = mayStop ? (inherited, full) : (null, true);
        }
    }

    /// <summary>Tries to settle the box without halving it, if it is a point or few of its columns are still in doubt.</summary>
    private FitOutcome Settle(Level level, bool isPoint, bool loose)
    {
        var (box, lists) = (level.Box, level.Kept);
        if (!isPoint && (lists.Count > MostInherited || lists.Undecided > (groups.Count / 2) + 6))
        {
            return FitOutcome.GaveUp;
        }

        // With no upper limit in the way, a longer first run spoils no plan, so the largest total speaks for all.
        bool topOnly = loose && box.High[0] + Whole.Sum(box.Low.AsSpan(1)) >= box.MaxTotal;
        return cells.Settle(
            box, lists, bound.Prices, topOnly, isPoint ? PointEffort << Math.Min(2 * box.Tries, 12) : SmallBoxEffort);
    }

    private bool TryList(Level level, bool full, long width)
    {
        // A wide box has long lists and seldom prunes, so it gets few steps.
        long steps =
            width == 0 ? MostListingSteps : Math.Max(2048, 128L * groups.Count) * Math.Min(level.Box.MaxTotal / width, 1024);
        level.Listed.Full = full;
        return lister.TryList(groups, level.Box, level.Listed, level.Base, (int)Math.Min(steps, MostListingSteps), budget);
    }

    private void Branch(int depth, int side, ColumnLists? lists, bool full)
    {
        var box = levels[depth].Box;
        if (side < 0)
        {
            progress.Postpone(box);
            return;
        }

        var child = At(depth + 1);
        child.Base = lists?.Above ?? levels[depth].Base;
        long middle = side == 0 ? (box.MinTotal + box.MaxTotal) / 2 : (box.Low[side] + box.High[side]) / 2;
        bool upper = side > 0 && (shuffler?.Below(2) ?? 1) == 1;
        for (int half = 0; half < 2; half++, upper = !upper)
        {
            child.Box.CopyFrom(box);
            _ = (side, upper) switch
            {
                (0, true) => child.Box.MinTotal = middle + 1,
                (0, false) => child.Box.MaxTotal = middle,
                (_, true) => child.Box.Low[side] = middle + 1,
                (_, false) => child.Box.High[side] = middle,
            };
            Visit(depth + 1, lists, full);
        }
    }

    /// <summary>The side to halve: 0 for the total, which stands in for the longest run, and -1 if the box is a point.</summary>
    private int WidestSide(Box box, bool loose, out long width)
    {
        int side = -1;
        width = 0;

        // The total bears only on the upper limits, so it counts for less than a run.
        if (!loose && box.MaxTotal > box.MinTotal)
        {
            (side, width) = (0, Math.Max(1, (box.MaxTotal - box.MinTotal) / 5));
        }

        for (int j = 1; j < templates; j++)
        {
            if (box.High[j] - box.Low[j] > width)
            {
                (side, width) = (j, box.High[j] - box.Low[j]);
            }
        }

        return side;
    }

    private bool LimitsAreLoose(Box box) => groups.LeastLeeway >= (groups.Problem.Slots * box.MaxTotal) - groups.TotalLeast;
}
