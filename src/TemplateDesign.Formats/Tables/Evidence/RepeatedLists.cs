using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A second list of the same names, with nothing to tell the two apart, may replace the first or add to it.</summary>
internal static class RepeatedLists
{
    public static void Check(Listing list)
    {
        List<List<Line>> blocks =
            [.. list.Blocks().Select(block => block.FindAll(Listing.IsOpen)).Where(block => block.Count > 1)];
        if (list.Findings.HasFaults || list.Roles.IsMatrix || list.SettlesRepeats || blocks is not [var first, var second])
        {
            return;
        }

        var names = first.Select(Words).ToHashSet();
        var heading = second[0].Sections.Except(first[0].Sections).LastOrDefault()?.Cell.Phrase;
        bool older = heading?.Words.Any(word => word is "previous" or "last" or "old" or "earlier" or "was") == true;
        bool newer = heading is not null && Vocabulary.Later.In(heading) && !heading.Words.Contains("print");
        if (names.Contains("") || 2 * second.Count(line => names.Contains(Words(line))) <= second.Count
            || (heading is not null && !older && !newer))
        {
            return;
        }

        Choice firstAlone = Alone("first", first, second), secondAlone = Alone("second", second, first);
        var both = new Choice("add them up", (Setting.Repeats, "add"));
        list.Findings.Fault(
            second[0].Spot.Place,
            $"The same names are listed again from {Findings.Name([second[0].Row])}.",
            older ? [firstAlone, secondAlone, both] : newer ? [secondAlone, firstAlone, both] : [both, secondAlone, firstAlone]);

        Choice Alone(string which, List<Line> kept, List<Line> other) =>
            list.Findings.Skip(Invariant($"plan the {which} list alone, for {kept.Items():N0} items"), other.Rows());

        string Words(Line line) => string.Join('\n', list.Roles.Free.Union(list.Roles.Names)
            .Where(column => !column.HoldsMoney && !column.HoldsLineNumbers)
            .Select(column => line.Row[column.Index].Text)).Trim();
    }
}
