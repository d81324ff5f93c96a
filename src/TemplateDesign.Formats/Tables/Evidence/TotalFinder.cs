using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>Tells totals from variations where a label or a look marks them out, by adding up the rows above or below.</summary>
internal sealed class TotalFinder
{
    private readonly List<Line> lines;
    private readonly Roles roles;
    private readonly RowPattern pattern;
    private readonly Findings findings;
    private readonly Label[] labels;
    private readonly Sums sums;
    private readonly int labelled;

    /// <summary>Some row that mentions a total is the sum of the rows since the last such row.</summary>
    private readonly bool hasSectionTotals;

    /// <summary>With a quantity missing, nothing can be added up.</summary>
    private readonly bool complete;

    public TotalFinder(List<Line> all, Roles roles, RowPattern pattern, Findings findings)
    {
        (this.roles, this.pattern, this.findings) = (roles, pattern, findings);
        lines = all.FindAll(line =>
            line.MayBeInTotal || line.Verdict!.Role is not (RowRole.Title or RowRole.Note or RowRole.Filler));
        labels = new Label[lines.Count];
        foreach (var (index, line) in lines.Index())
        {
            labels[index] = line is { IsOpen: true, Amounts: not [] } ? LabelOf(index) : Label.None;
        }

        TrustGrandTotal();
        DistrustBlanks();
        labelled = labels.Count(label => label is Label.Hint or Label.Total);
        hasSectionTotals = HasSectionTotals();
        complete = lines.TrueForAll(line => line.Verdict is not null || line.IsSound);
        sums = new(lines, index => labels[index] == Label.Total, index => labels[index] is Label.Hint or Label.Unlike);
    }

    private enum Label
    {
        None,

        /// <summary>"Total", with a code or a line number of its own.</summary>
        Product,

        /// <summary>No name at all, or not what the other rows have.</summary>
        Unlike,

        /// <summary>"Liver total", "Total Care".</summary>
        Hint,
        Total,
    }

    public static bool IsSubtotal(Row row) => row.Filled.Any(cell => Vocabulary.Subtotals.Is(cell.Phrase));

    private static bool MentionsTotal(Cell cell) => cell.IsWords && Vocabulary.Totals.In(cell.Phrase);

    private Label LabelOf(int index)
    {
        var (row, before) = (lines[index].Row, index > 0 ? lines[index - 1].Row : null);
        bool last = index == lines.Count - 1;
        var own = roles.Labels.FindAll(column => row[column.Index] is { IsBlank: false } cell && !cell.Is(Marks.Merged));
        var others = own.FindAll(column => !row[column.Index].SaysTotal);
        if (row.SaysTotal && (others.Count < own.Count || own is []))
        {
            bool numbered = !last && own is not []
                && roles.Columns.Exists(column => column.HoldsLineNumbers && row[column.Index].IsNumber);
            return !IsSubtotal(row) && (numbered || others.Exists(IsNew)) ? Label.Product : Label.Total;
        }

        // "Total Care" with a size beside it is a product.
        int mention = Array.FindLastIndex(row.Cells, MentionsTotal);
        bool hinted = (mention >= 0 && !own.Exists(column => column.Index > mention || (column.Index < mention && IsNew(column))))
            || (roles.IsMatrix && last && row.First.Heading.IsQuantity && row.Gist != before?.Gist);
        return hinted ? Label.Hint : (own is [] && roles.Labels is not []) || pattern.IsUnlike(row) ? Label.Unlike : Label.None;

        // In the last row, it must also look like the code above it, and not like "12 items".
        bool IsNew(Column column) => row[column.Index] is { SaysNothing: false, Text: var text }
            && text != before?[column.Index].Text && (!last || text.Length == before?[column.Index].Text.Length);
    }

    /// <summary>A last total that counts every row above it shows that none of those is a total.</summary>
    private void TrustGrandTotal()
    {
        int grand = labels.LastIndexOf(Label.Total);
        if (grand > 1 && lines[grand].Items == lines[..grand].Where(line => line.Verdict is null).Items())
        {
            for (int index = 0; index < grand; index++)
            {
                labels[index] = lines[index].Items == 0 ? labels[index]
                    : labels[index] is Label.Total or Label.Product ? Label.Product
                    : Label.None;
            }
        }
    }

    /// <summary>A sum is no less than its last part. If one odd row is, their blanks only show an optional column.</summary>
    private void DistrustBlanks()
    {
        List<int> named = [.. Enumerable.Range(0, lines.Count)
            .Where(index => labels[index] == Label.Unlike && lines[index].Row.Filled.Any(cell => cell.IsWords))];
        if (named.Exists(index => index == 0 || (labels[index - 1] == Label.None && lines[index - 1].Verdict is null
            && lines[index].Items < lines[index - 1].Items)))
        {
            named.ForEach(index => labels[index] = Label.None);
        }
    }

    private bool HasSectionTotals()
    {
        (decimal sum, int parts) = (0, 0);
        foreach (var (index, line) in lines.Index())
        {
            if (labels[index] == Label.Hint && line.Items == sum && parts > 1)
            {
                return true;
            }

            bool counts = line.Verdict is null && labels[index] is not (Label.Hint or Label.Total);
            (sum, parts) = counts ? (sum + line.Items, parts + 1) : (0, 0);
        }

        return false;
    }

    public void Mark()
    {
        int last = lines.FindLastIndex(line => line.Verdict is null), closed = lines.Count;
        for (int index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            line.Verdict ??= Judge(index);
            if (line.Verdict is null && IsLikeTotal(index, index == last))
            {
                findings.Doubt([line.Row], "Perhaps a total, but read as a variation", Remedy.Skip);
            }

            if (line.Verdict == Verdict.Total)
            {
                closed = sums.Rows > 0 && !IsSubtotal(line.Row) ? index : lines.Count;
            }

            sums.Pass(line);
        }

        findings.Doubt(
            lines[closed..].Where(line => line.Verdict is null).Rows(),
            "Under the total, but read as a variation",
            Remedy.Skip);
    }

    private Verdict? Judge(int index) => labels[index] switch
    {
        Label.Total when !complete || sums.MatchesBelow(index) => Verdict.Total,
        Label.Total when sums.MatchesAbove(index) && (!IsGrand(index) || sums.MatchesAll(index)) => Verdict.Total,
        Label.Total => Unmatched(lines[index], index),

        // "Colgate Total" may be ordered in the same number as the one row beside it.
        Label.Hint when (sums.RowsInSection > 1 || (labelled > 1 && NamesSection(index)))
            && sums.MatchesAbove(index) => Verdict.Sum,
        Label.Hint when lines.Count > index + 1 && NamesSection(index) && sums.MatchesBelow(index)
            && (labelled > 1 || lines.Count > index + 2) => Verdict.Sum,
        Label.Hint when sums.Rows > 1 && lines[index].Items == sums.Above => Verdict.Sum,
        Label.Unlike when sums.Rows > 1 && sums.MatchesAbove(index) && !CopiesRowAbove(index) => Verdict.Sum,
        Label.Unlike when sums.Rows == 0 && lines.Count > index + 2 && !lines[index].Row.Filled.Any(cell => cell.IsWords)
            && sums.MatchesBelow(index) => Verdict.Sum,
        Label.Hint or Label.Unlike when complete && IsOutOfDate(index) => Wrong(lines[index], "above", sums.InSection),
        _ => null,
    };

    private bool IsLikeTotal(int index, bool isLast) => labels[index] switch
    {
        Label.Hint => isLast || IsLargest(index) || sums.MatchesBelow(index),
        Label.Unlike => IsLargest(index) && pattern.LacksKey(lines[index].Row),
        var label => label != Label.None,
    };

    /// <summary>It has a name, and its only part would be one variation that is ordered in the same number.</summary>
    private bool CopiesRowAbove(int index) =>
        lines[index - 1] is { Verdict: null } above && above.Items == lines[index].Items && lines[index].Row.Filled.Count() > 1;

    /// <summary>A list's only total, at its foot, must count all of it, unless the list is in sections.</summary>
    private bool IsGrand(int index) =>
        !IsSubtotal(lines[index].Row) && !lines.Skip(index + 1).Any(line => line.Verdict is null)
        && !lines.Take(index).Any(line => line.Verdict == Verdict.Total || line.Verdict?.Role == RowRole.Section
            || (line.Verdict == Verdict.Header && !line.Sections.SequenceEqual(lines[0].Sections)));

    /// <summary>It is larger than each row of a section of several above it.</summary>
    private bool IsLargest(int index) => sums.RowsInSection > 1 && lines[index].Items > sums.LargestInSection;

    /// <summary>It is nearly the sum of its section, or stands where others like it are such sums.</summary>
    private bool IsOutOfDate(int index) => IsLargest(index)
        && (labels[index] == Label.Hint ? !pattern.Fits(lines[index].Row) : pattern.LacksKey(lines[index].Row))
        && Math.Abs(lines[index].Items - sums.InSection) <= sums.InSection * (hasSectionTotals ? 0.3m : 0.05m);

    /// <summary>"Meat total", "Total of meat", or "Total meat" beside a row or under a heading that says meat.</summary>
    private bool NamesSection(int index)
    {
        string[] words = lines[index].Row.Cells.LastOrDefault(MentionsTotal)?.Phrase.Words ?? [];
        var near = lines[Math.Max(0, index - 2)..Math.Min(lines.Count, index + 2)].Where(line => line != lines[index]);
        return words is not [_, var second, ..] || !Vocabulary.Totals.Has(words[0]) || Vocabulary.Totals.Has(words[^1])
            || Vocabulary.Fillers.Has(second) || Units.IsPiece(second) || Vocabulary.Containers.Has(second)
            || near.Any(line => line.Row.Filled.Any(cell => cell.Phrase.Words.Contains(second)));
    }

    /// <summary>A lone "Total" that is no larger than some other row is a product. Any other is a total that is wrong.</summary>
    private Verdict? Unmatched(Line line, int index)
    {
        if (labels.IndexOf(Label.Total) == index && labels.LastIndexOf(Label.Total) == index && !IsSubtotal(line.Row)
            && lines.Exists(other => other != line && other.Verdict is null && other.Items >= line.Items))
        {
            return null;
        }

        var (side, sum) = sums.Rows > 0 ? ("above", sums.Above) : ("below", sums.Below(index));

        // Text keeps a formula's fractions as they were shown, so each row may be half an item out.
        if (Math.Abs(line.Items - sum) is var difference && 2 * difference <= sums.Rows && 100 * difference < sum)
        {
            return Verdict.NearTotal;
        }

        return Wrong(line, side, sum);
    }

    private Verdict Wrong(Line line, string side, decimal sum)
    {
        // Only the first is looked into, as the search passes every row.
        var excess = findings.HasFaults ? null
            : lines.FindAll(other => other.IsOpen && other != line && other.Items == sum - line.Items) is [var only] ? only
            : null;
        Choice?[] choices =
        [
            excess is null ? null : findings.Skip($"leave out {Findings.Name([excess.Row])}, the difference", excess.Row),
            findings.Skip("go by the rows", line.Row),
            IsSubtotal(line.Row) ? null : findings.Keep("plan it as a variation", line.Row),
        ];
        findings.Fault(
            line.Spot.Place,
            $"{Refuse.Quote(line.Row.Gist)} " + Invariant($"is {line.Items:N0}, but the rows {side} add up to {sum:N0}."),
            [.. choices.OfType<Choice>()]);
        return Verdict.Total;
    }
}
