using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>
/// A row that is unlike the others in two ways is no variation: a charge has a tiny quantity, no code or a great price, and a
/// specification stands apart. One that is unlike them in one way is pointed out.
/// </summary>
internal static class OddRows
{
    private const int MostOfCharge = 50, MostOfBareCharge = 10, DearerBy = 50, MostInSpecification = 8;

    public static void Check(Listing list)
    {
        var lines = list.Open;
        if (lines.Count < 2)
        {
            return;
        }

        // The upper quarter, as half the rows of a short order may be charges.
        lines.Sort((one, other) => one.Items.CompareTo(other.Items));
        decimal usual = lines[3 * lines.Count / 4].Items;
        double usualPrice = lines.Max(line => 20 * line.Items > usual ? Price(list, line) : 0);
        var apart = Apart(list);
        bool onlyTimes = lines.Count(line => line.Row.Joint == Joint.Times) == 1;
        foreach (var (index, line) in list.Lines.Index())
        {
            if (!Listing.IsOpen(line) || line.Items == 0 || HoldsQuantityInName(line))
            {
                continue;
            }

            var row = line.Row;
            bool few = line.Items <= MostOfCharge && 20 * line.Items <= usual;
            bool veryFew = line.Items <= MostOfBareCharge && 100 * line.Items <= usual;
            bool dear = usualPrice > 0 && Price(list, line) >= DearerBy * usualPrice;
            bool sparse = list.Pattern.IsSparse(row);
            bool named = (few || (sparse && 4 * line.Items <= usual))
                && list.Roles.Labels.Exists(column => Vocabulary.Charges.In(row[column.Index].Phrase));
            bool standsApart = apart.TryGetValue(line, out var block) && lines.Count > 2 && line.Items < Units.FewestItems;
            bool followsOne = list.Lines.ElementAtOrDefault(index - 1)?.Verdict is var above
                && (above == Verdict.Charge || above == Verdict.JobFact);
            bool likeFact = line.Items < Units.FewestItems || Vocabulary.Measures.In(row.First.Phrase);
            if (block.UnderTotal || (block.HoldsFacts && likeFact) || IsMeasure(line, usual, onlyTimes))
            {
                line.Verdict = Verdict.JobFact;
            }
            else if (named || (few && dear) || (veryFew && (standsApart || followsOne || list.Pattern.LacksKey(row))))
            {
                line.Verdict = Verdict.Charge;
            }
            else if (standsApart || block.HoldsFacts || sparse || (veryFew && lines.Count > 2)
                || (few && list.Pattern.LacksKey(row)))
            {
                list.Findings.Doubt([row], "Unlike the other rows, but read as a variation", Remedy.Skip);
            }
        }
    }

    /// <summary>"Core: 76", or "Size 50 x 80" where no other line has an x.</summary>
    private static bool IsMeasure(Line line, decimal usual, bool onlyTimes) => line.Row.First.Phrase is var label
        && ((line.Items < Units.FewestItems && 10 * line.Items <= usual && Vocabulary.Measures.Is(label))
            || (onlyTimes && line.Row.Joint == Joint.Times && label.Words is [.., "size" or "format", [>= '0' and <= '9', ..]]));

    /// <summary>Then its small number is the line's, and it is for <see cref="NumbersInNames"/> to refuse.</summary>
    private static bool HoldsQuantityInName(Line line) =>
        line.Row.Joint != Joint.Firm && BareNumber.AllIn(line.Row[0].Text).Exists(number => number.IsRound);

    private static double Price(Listing list, Line line) => Prices.Values(line.Row[list.Pattern.Price?.Index]).FirstOrDefault();

    /// <summary>The lines of a short first or last block, with whether it holds facts, and does so under a total.</summary>
    private static Dictionary<Line, (bool HoldsFacts, bool UnderTotal)> Apart(Listing list)
    {
        var blocks = list.Blocks();
        Dictionary<Line, (bool, bool)> apart = [];
        foreach (var block in blocks.Count > 1 ? [blocks[0], blocks[^1]] : new List<List<Line>>())
        {
            var open = block.FindAll(line => line.Verdict is null);
            int facts = block.Count(line => line.Verdict == Verdict.JobFact || (line.Verdict == Verdict.Note && line.Row.IsProse
                && Vocabulary.JobFacts.In(line.Row[0].Phrase) && !line.Row[0].Text.EndsWith(':')));
            decimal smallest = list.Open.Except(block).Select(line => line.Items).DefaultIfEmpty().Min();
            bool underTotal = block == blocks[^1] && facts >= open.Count
                && list.Lines.TakeWhile(line => line != block[0]).Any(line => line.Row.SaysTotal);
            bool small = open.TrueForAll(line => 4 * line.Items <= smallest && !list.Pattern.Fits(line.Row));
            if (open.Count <= MostInSpecification && (small || underTotal))
            {
                open.ForEach(line => apart[line] = (2 * facts >= open.Count, underTotal));
            }
        }

        return apart;
    }
}
