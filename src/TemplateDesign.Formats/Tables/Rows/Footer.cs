using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Rows;

/// <summary>What stands under a list: notes, and facts about the job such as "Number up, 9". Rows count from 0.</summary>
internal sealed class Footer
{
    private readonly Layout layout;
    private readonly List<Row> rows;

    /// <summary>The last row that is labelled as a total and has rows above it; else past the end.</summary>
    private readonly int total;

    /// <summary>From here on, a row with the label of a fact is one.</summary>
    private readonly int facts;

    /// <summary>From here on, no row is plainly a variation.</summary>
    private readonly int finalFacts = int.MaxValue;

    public Footer(Layout layout, Roles roles)
    {
        (this.layout, rows) = (layout, layout.Body);
        total = rows.FindLastIndex(row => row.SaysTotal) is > 0 and var last ? last : rows.Count;

        // "Invoice" may be a product, unless it is under a total, or after a gap with something like "Number up".
        facts = total + 1;
        bool sure = false;
        for (int index = rows.Count - 1; index > 0 && (!roles.Counts(rows[index]) || HasFactLabel(index)); index--)
        {
            sure |= HasFactLabel(index) && IsSureFact(rows[index].First);
            facts = sure && layout.FollowsGap(index) ? Math.Min(facts, index) : facts;
            finalFacts = index;
        }

        int counted = rows.Count - 1;
        while (counted >= 0 && (!roles.Counts(rows[counted]) || IsFact(counted)))
        {
            counted--;
        }

        LastCounted = counted >= 0 ? counted : rows.Count - 1;
        Start = LastCounted + 1;
        while (Start < rows.Count && !layout.FollowsGap(Start) && !(total >= LastCounted && Start > total))
        {
            Start++;
        }
    }

    /// <summary>The last row of the list that has a quantity.</summary>
    public int LastCounted { get; }

    /// <summary>The first row after that which a gap or a total sets apart.</summary>
    public int Start { get; }

    public bool IsFact(int index) =>
        (index >= facts && HasFactLabel(index))
        || (index > total && rows[index].First.Phrase.Words.Any(word => word is "per" or "overs" or "overrun"))
        || (!rows[index].SaysTotal && Vocabulary.IsSpecification(rows[index].First.Phrase))
        || (index >= finalFacts && HasFactLabel(index) && Vocabulary.PressFacts.Is(rows[index].First.Phrase));

    /// <summary>"Slots", "PO number", "Paper:".</summary>
    private static bool IsSureFact(Cell label) =>
        Vocabulary.PressFacts.Is(label.Phrase) || Vocabulary.IsSpecification(label.Phrase) || label.Text.EndsWith(':')
        || label.Phrase.Words is [.., "no" or "nr" or "number" or "po" or "tel" or "phone"];

    // A typed list has been parted from its facts already.
    private bool HasFactLabel(int index) =>
        !layout.Table.IsTypedList && !rows[index].SaysTotal && rows[index].First is { IsWords: true } label
        && (Vocabulary.IsJobFact(label.Phrase) || Vocabulary.IsSpecification(label.Phrase)
            || (label.Text.EndsWith(':') && !rows[0].Gist.EndsWith(':')));
}
