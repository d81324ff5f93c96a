namespace TemplateDesign.Formats;

/// <summary>Tells totals and subtotals from variations, by their label and by adding up the rows above them.</summary>
internal sealed class RunningTotal(List<string> warnings)
{
    private decimal all, section;
    private int rows;

    /// <summary>Whether the row is a total. If not, it is counted as a variation.</summary>
    public bool IsTotal(Row row, Columns columns, long quantity, bool last)
    {
        string name = row[columns.Name].Text;
        bool unnamed = name == "" && columns.Name is not null, addsUp = rows > 0 && (quantity == all || quantity == section);
        bool labelled = Vocabulary.IsTotal(name) || (name == "" && row.Cells.Any(cell => Vocabulary.IsTotal(cell.Text)));
        if (labelled && !addsUp)
        {
            throw new OrderException(row.Place(columns.Quantity), Invariant($"This total is {quantity:N0}, ") +
                Invariant($"but the rows above add up to {all:N0}. Correct or remove it; if it is a variation, rename it."));
        }

        bool hinted = unnamed || row.Cells.Any(cell => Vocabulary.MentionsTotal(cell.Text));
        if (labelled || (hinted && addsUp && rows > 1))
        {
            if (!labelled)
            {
                warnings.Add(Invariant($"Row {row.Number} is the sum of the rows above it, so it was left out as a total."));
            }

            section = 0;
            return true;
        }

        if (last && (hinted || (quantity == all && rows > 2)))
        {
            warnings.Add(Invariant($"Row {row.Number} was read as a variation. If it is a total, remove it."));
        }

        all += quantity;
        section += quantity;
        rows++;
        return false;
    }
}
