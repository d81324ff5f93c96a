using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Counting;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A table as it has been read so far, for the checks that every reading passes through.</summary>
internal sealed record Listing(
    Layout Layout, Roles Roles, RowPattern Pattern, List<Line> Lines, QuantityCells Quantities, Findings Findings)
{
    /// <summary>A setting says what becomes of repeated rows.</summary>
    public bool SettlesRepeats { get; init; }

    public List<Line> Open => Lines.FindAll(IsOpen);

    public decimal Total => Lines.Where(line => line.Verdict is null && !line.Row.SaysTotal).Items();

    /// <summary>Whether a wrong guess about so many items would change the total by much.</summary>
    public static bool IsMuch(decimal items, decimal total) => 20 * items > total;

    /// <summary>It is a variation whose quantities were read, and that no setting vouches for.</summary>
    public static bool IsOpen(Line line) => line.IsOpen && line.IsSound && !line.Row.SaysTotal;

    /// <summary>The runs of lines between blank rows that have a variation in them.</summary>
    public List<List<Line>> Blocks()
    {
        List<List<Line>> blocks = [];
        foreach (var (index, line) in Lines.Index())
        {
            if (index == 0 || Layout.FollowsGap(index))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(line);
        }

        return blocks.FindAll(block => block.Exists(line => line.Verdict is null));
    }

    /// <summary>Rows are set aside first, as what is left must add up.</summary>
    public void Check()
    {
        QuotedRows.Check(this);
        MarkedRows.Check(this);
        OtherTables.Check(this);
        OddRows.Check(this);
        DerivedRows.Check(this);
        new StatedTotals(this).Check();
        RepeatedLists.Check(this);
        PricedRows.Check(this);
        CodeColumns.Check(this);
        UnknownUnits.Check(this);
        NumbersInNames.Check(this);
        NumbersInNotes.Check(this);
    }

    /// <summary>The choice of planning the order without some of its lines, and that of planning it with them.</summary>
    public Choice[] WithoutOrWith(List<Line> lines, decimal total) =>
    [
        Findings.Skip(Invariant($"plan {total - lines.Items():N0} items without it"), lines.Rows()),
        Findings.Keep(Invariant($"plan {total:N0} with it"), lines.Rows()),
    ];

    /// <summary>A refusal if the doubt is grave, and else a warning.</summary>
    public void Object(bool grave, Spot about, string what, params Choice[] choices)
    {
        if (grave)
        {
            Findings.Fault(about.Place, what, choices);
        }
        else
        {
            Findings.Warn(about, what, choices);
        }
    }
}
