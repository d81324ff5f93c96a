using TemplateDesign.Solving.Model;

namespace TemplateDesign.Tests.Support;

internal static class Drafts
{
    public static Draft Of(params (long Run, int[] Slots)[] templates) =>
        new([.. templates.Select(template => new DraftTemplate(template.Run, SparseSlots.Placements(template.Slots)))]);

    /// <summary>Items over and items under, added together.</summary>
    public static long Deviation(Problem problem, Draft draft) =>
        draft.Made(problem.Count).Select((made, i) => Math.Abs((made * problem.Step) - problem.Needed[i])).Sum();
}
