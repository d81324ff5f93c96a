using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Rows;

/// <summary>Sets aside the rows that are no variation, but for totals, which take arithmetic to tell.</summary>
internal sealed class RowSorter
{
    private const int WordsInSentence = 6;

    private readonly Layout layout;
    private readonly Roles roles;
    private readonly List<Row> rows;
    private readonly Footer footer;
    private readonly RowPattern pattern;
    private readonly List<Line> lines = [];

    /// <summary>The first row is a name alone, and so is a later one.</summary>
    private readonly bool startsWithHeading;

    public RowSorter(Layout layout, Roles roles, RowPattern pattern)
    {
        (this.layout, this.roles, this.pattern, rows, footer) = (layout, roles, pattern, layout.Body, new(layout, roles));
        startsWithHeading = IsNameAlone(rows[0])
            && rows.FindIndex(1, IsNameAlone) is > 1 and var next && next < footer.LastCounted;
    }

    private static Spot? HeadingIn(Row? row) => row is { First.Heading.Exact: false } ? row.Spots().First() : null;

    private static bool MayBeMeantAsQuantity(Cell cell) =>
        cell.Kind is CellKind.Number or CellKind.Uncalculated || cell.IsError || cell.Typed is not null
        || (cell.Kind == CellKind.Text && (cell.Text is [>= '0' and <= '9', ..] || Vocabulary.IsPending(cell.Text)));

    private static bool ReadsAsNote(Cell cell) =>
        cell.Is(Marks.Spans) || cell.Text.AsSpan().Count(' ') >= WordsInSentence || cell.Text is ['*', ..] or [.., '.' or '!']
        || cell.Text.Contains(':')
        || (cell.Phrase.Words is [var word, _, ..] && (Vocabulary.JobFacts.Has(word) || Vocabulary.Totals.Has(word)));

    private static bool IsEmpty(Cell cell) => cell.SaysNothing || cell.IsError || cell.Text == "0";

    private static bool IsMoney(Column column) => Pricing.IsMoney(column) || column.Heading.Claim == Claim.Perhaps;

    private static bool IsStruck(Cell cell) => cell.Is(Marks.Struck);

    public List<Line> Sort(Findings findings)
    {
        var header = layout.HeaderRows.LastOrDefault();

        // The first section's heading may stand above the header, or be its first cell.
        var title = layout.Above is [.., var above] && above.Filled.Count() == 1 ? above : null;
        var section = HeadingIn(title ?? layout.HeaderRows.FirstOrDefault());
        for (int index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            bool kept = findings.Kept.Has(row) && !row.IsProse;
            var verdict = findings.Skipped.Has(row) ? Verdict.Skipped : kept ? null : Judge(index);
            header = verdict == Verdict.Header && Header.HasSizes(row) ? row : header;
            section = HeadingIn(verdict?.Role is RowRole.Section or RowRole.Header ? row : null) ?? section;
            List<Spot> sections = section is null ? [] : [section];
            lines.Add(new(row) { Verdict = verdict, IsKept = kept, Header = header, Sections = sections });
        }

        return lines;
    }

    private bool HasNoQuantity(Row row) => roles.CellsOf(row).All(cell => cell.SaysNothing || cell.Is(Marks.Merged));

    private bool IsNameAlone(Row row) => row.Filled.Count() == 1 && HasNoQuantity(row);

    private Verdict? Judge(int index)
    {
        var row = rows[index];
        return row.IsProse ? JudgeProse(index)
            : IsUnused(index) ? Verdict.Filler
            : IsHeaderAgain(row) ? Verdict.Header
            : IsStruck(row) ? Verdict.Struck
            : HasNoQuantity(row) ? JudgeUncounted(index)
            : row.SaysTotal && roles.CellsOf(row).Any(HasNoSum) ? Verdict.Total
            : footer.IsFact(index) ? Verdict.JobFact
            : index >= footer.Start && !roles.CellsOf(row).Any(MayBeMeantAsQuantity) ? Verdict.Note
            : null;

        // An invoice has the word under the quantities, and the sum under the money.
        static bool HasNoSum(Cell cell) => cell.Kind == CellKind.Uncalculated || cell.SaysTotal;
    }

    /// <summary>A greeting needs no warning, but a line with a number does, and so does one that touches the list.</summary>
    private Verdict JudgeProse(int index)
    {
        var cell = rows[index].First;
        bool leads = index + 1 < rows.Count && !layout.FollowsGap(index + 1) && !rows[index + 1].IsProse;
        bool follows = index > 0 && !layout.FollowsGap(index) && !rows[index - 1].IsProse;
        return cell.Text.Any(char.IsDigit) ? Verdict.Note
            : leads && (cell.Text.EndsWith(':') || Vocabulary.Quantities.In(cell.Phrase)) ? Verdict.PlainSection
            : leads ? Verdict.Section
            : follows ? Verdict.Note
            : Verdict.PlainProse;
    }

    /// <summary>Null for a name that lacks its quantity, which is a fault.</summary>
    private Verdict? JudgeUncounted(int index)
    {
        var row = rows[index];
        var first = row.First;
        bool named = roles.Labels.Exists(column => !row[column.Index].IsBlank), alone = row.Filled.Count() == 1;
        bool isRemark = index >= footer.Start || first.Text.StartsWith("# ", StringComparison.Ordinal)
            || ((index > footer.LastCounted || pattern.LacksKey(row)) && alone && ReadsAsNote(first));
        return row.SaysTotal ? Verdict.Total
            : named && roles.CellsOf(row).Any(cell => cell.Is(Marks.Merged)) ? Verdict.SharesQuantity
            : named && roles.CellsOf(row).Any(cell => !cell.IsBlank) ? Verdict.NotOrdered
            : isRemark ? Verdict.Note
            : IsCharge(row) ? Verdict.Charge
            : alone && index < footer.LastCounted && (named ? IsHeading(index) : first == row[0]) ? Verdict.Section
            : !named ? Verdict.Note
            : roles.IsMatrix ? Verdict.NotOrdered
            : null;
    }

    /// <summary>Money with no quantity, in a row that lacks the code or the price that the others have.</summary>
    private bool IsCharge(Row row) =>
        roles.Free.Any(column => IsMoney(column) && Prices.Values(row[column.Index]) is not [])
        && (pattern.LacksKey(row) || (pattern.Price is { } price && row[price.Index].Text is "" or [.., '%'])
            || Vocabulary.Charges.In(new(row.Gist)));

    private bool IsHeading(int index)
    {
        var (cell, next) = (rows[index].First, rows[index + 1]);
        bool decorated = cell.Is(Marks.Spans) || cell.Text is [.., ':'] or ['-' or '=' or '*', .., '-' or '=' or '*'];
        bool inCapitals = cell.Text.Length > 3 && cell.Text.All(letter => char.IsUpper(letter) || letter == ' ')
            && next.Gist.Any(char.IsLower);
        bool afterBreak = layout.FollowsGap(index) || (index > 0 && rows[index - 1].SaysTotal);
        bool rowsAreFuller = !roles.IsMatrix && roles.Labels.Count > 1 && next.Filled.Count() > 2 && cell == rows[index][0];
        return decorated || inCapitals || afterBreak || rowsAreFuller || IsHeaderAgain(next)
            || (startsWithHeading && roles.Counts(next));
    }

    /// <summary>Reports repeat the header on each page, and a matrix may go on with other sizes.</summary>
    private bool IsHeaderAgain(Row row) => layout.HeaderRows.Exists(row.SaysTheSameAs) || (roles.IsMatrix
        ? Header.HasSizes(row)
            && (!row.HasNumber || row.First.Text == layout.HeaderRows.LastOrDefault()?.First.Text)
        : roles.CellsOf(row).All(cell => !cell.IsNumber && cell.Heading.Claim == Claim.Plain));

    private bool IsStruck(Row row) =>
        (roles.CellsOf(row).Any(IsStruck) && roles.CellsOf(row).All(cell => cell.IsBlank || IsStruck(cell)))
        || roles.Labels.Exists(column => IsStruck(row[column.Index]) && !row[column.Index].Is(Marks.Merged));

    /// <summary>A form's spare row, or a price that was filled down: no quantity, and no text that the row above lacks.</summary>
    private bool IsUnused(int index)
    {
        var (row, above) = (rows[index], index > 0 ? rows[index - 1] : null);
        if (!roles.CellsOf(row).All(cell => cell.SaysNothing || cell.Roughly == 0))
        {
            return false;
        }

        // A lone 0 under a name is an order for none, but a run of them at the foot is filler.
        bool atFoot = index > footer.LastCounted;
        bool inRun = atFoot && (lines[^1].Verdict == Verdict.Filler || rows.ElementAtOrDefault(index + 1)?.Cells == row.Cells);
        bool lacksName = roles.Labels.Exists(column => IsEmpty(row[column.Index]));
        return (lacksName || inRun || ((atFoot || roles.Labels is []) && HasNoQuantity(row)))
            && roles.Labels.TrueForAll(column => IsOld(column.Index) || (atFoot && column.HoldsLineNumbers))
            && row.Cells.Index().All(each => !each.Item.IsWords || IsOld(each.Index));

        bool IsOld(int column) => IsEmpty(row[column]) || row[column].Text == above?[column].Text;
    }
}
