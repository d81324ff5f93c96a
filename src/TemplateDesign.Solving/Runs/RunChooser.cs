using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Runs;

/// <summary>
/// Keeps the layouts of a draft that the problem allows, and chooses its runs again. The answer is allowed and no worse. It is
/// the best there is, unless the budget ran out or more than <see cref="LargestBlock"/> templates are linked by shared
/// variations.
/// </summary>
internal static class RunChooser
{
    public const int LargestBlock = 60;

    // Up to this many templates, finding the blocks takes longer than it saves.
    private const int SmallDraft = 6;

    public static Draft FewestSheets(Problem problem, Draft draft, Budget budget) =>
        Choose(problem, draft, RunGoal.FewestSheets, budget);

    /// <summary>The paper's goal programme (7)-(10): the least total deviation from the needed quantities.</summary>
    public static Draft Closest(Problem problem, Draft draft, Budget budget) => Choose(problem, draft, RunGoal.Closest, budget);

    /// <summary>
    /// For a draft whose quantities may be outside their limits: runs that bring them within, in at most so many steps.
    /// Null if none were found. Every variation that is needed must be on a template.
    /// </summary>
    public static Draft? Mend(Problem problem, Draft draft, long mostSteps, Budget budget)
    {
        DraftTemplate[] templates = [.. draft.Templates];
        long costToBeat = mostSteps + 1 - draft.Total();
        return Improve(problem, templates, draft.Made(problem.Count), RunGoal.FewestSheets, budget, costToBeat)
            ? new(templates)
            : null;
    }

    private static Draft Choose(Problem problem, Draft draft, RunGoal goal, Budget budget)
    {
        DraftTemplate[] templates = [.. draft.Templates];
        var made = draft.Made(problem.Count);
        bool improved = templates.Length <= SmallDraft
            ? Improve(problem, templates, made, goal, budget)
            : ImproveInBlocks(problem, templates, made, goal, budget);
        return improved ? new Draft(templates) : draft;
    }

    // Every block gets a short turn before any gets a long one.
    private static bool ImproveInBlocks(Problem problem, DraftTemplate[] templates, long[] made, RunGoal goal, Budget budget)
    {
        var links = new TemplateLinks(problem.Count, templates);
        bool improved = false, again = true;
        long turn = Budget.Millisecond;
        for (int round = 0; again && !budget.IsOver; round++)
        {
            bool unfinished = false;
            again = false;
            foreach (var members in links.Blocks(LargestBlock, round * (LargestBlock / 2), budget))
            {
                var block = Array.ConvertAll(members, j => templates[j]);
                var (better, ranOut) =
                    budget.WithShare(turn, share => (Improve(problem, block, made, goal, share), share.IsOver));
                for (int k = 0; k < members.Length; k++)
                {
                    templates[members[k]] = block[k];
                }

                improved |= better;
                unfinished |= ranOut;
                again |= ranOut || (better && templates.Length > LargestBlock);
            }

            turn = unfinished ? Math.Min(turn, long.MaxValue / 4) * 4 : turn;
        }

        return improved;
    }

    private static bool Improve(
        Problem problem, DraftTemplate[] block, long[] made, RunGoal goal, Budget budget, long costToBeat = 0)
    {
        var programme = new RunProgramme(problem, block, made, goal);
        budget.Spend((8 * programme.PassEffort) + problem.Count);
        var branching = new RunBranching(programme, costToBeat, budget);
        branching.Search();
        if (branching.Best is not { } changes)
        {
            return false;
        }

        for (int j = 0; j < block.Length; j++)
        {
            block[j] = block[j] with { Run = block[j].Run + changes[j] };
            foreach (var (i, slots) in block[j].Layout)
            {
                made[i] += changes[j] * slots;
            }
        }

        return true;
    }
}
