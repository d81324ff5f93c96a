namespace TemplateDesign.Formats;

/// <summary>Sets aside the rows that are no variation, but for totals, which take arithmetic to tell.</summary>
internal sealed class RowSorter
{
    private const int WordsInSentence = 6;

    private readonly Layout layout;
    private readonly Roles roles;
    private readonly List<Line> lines;

    /// <summary>The indexes of the last row with a quantity, and of the last one labelled as a total.</summary>
    private readonly int last, total;

    /// <summary>The first row is a name alone, and so is a later one.</summary>
    private readonly bool startsWithHeading;

    private RowSorter(Layout layout, Roles roles)
    {
        (this.layout, this.roles, lines) = (layout, roles, layout.Body.ConvertAll(row => new Line(row)));
        total = lines.FindLastIndex(line => IsLabelledTotal(line.Row));
        int facts = 0;
        for (last = lines.Count - 1; last > 0 && (!IsCounted(last) || IsFact(last, final: true)); last--)
        {
            facts += IsCounted(last) ? 1 : 0;
        }

        last = IsCounted(last) || facts > 0 ? last : lines.Count - 1;
        startsWithHeading = Enumerable.Range(0, last)
            .Where(index => lines[index].Row.Filled.Count() == 1 && HasNoQuantity(lines[index].Row))
            .Take(2)
            .ToList() is [0, > 1];
    }

    public static List<Line> Sort(Layout layout, Roles roles)
    {
        var sorter = new RowSorter(layout, roles);
        sorter.Judge();
        sorter.JudgeFooter();
        sorter.FindSections();
        return sorter.lines;
    }

    public static bool IsLabelledTotal(Row row) => row.Cells.Any(cell => !cell.IsBlank && !cell.IsNumber && Vocabulary.IsTotal(cell.Phrase));

    private IEnumerable<Cell> Quantities(Row row) => roles.QuantitiesOf(row).Select(column => row[column.Index]);

    private bool IsCounted(int index) => Quantities(lines[index].Row).Any(cell => cell.Roughly > 0);

    private bool HasNoQuantity(Row row) => Quantities(row).All(cell => cell.SaysNothing || cell.Is(Marks.Merged));

    private bool FollowsGap(int index) => index > 0 && lines[index].Row.Number > lines[index - 1].Row.Number + 1;

    /// <summary>Such as "Number up, 9" under the list. "Date" may be a jam, unless a gap or a total sets it apart.</summary>
    private bool IsFact(int index, bool final)
    {
        var label = lines[index].Row.Filled.First();
        bool underTotal = total > 0 && index > total;
        if (layout.Table.IsTypedList || label.IsNumber || IsLabelledTotal(lines[index].Row))
        {
            return false;
        }

        bool aboutJob = Vocabulary.IsJobFact(label.Phrase) || (label.Text.EndsWith(':') && !lines[0].Row.Filled.First().Text.EndsWith(':'));
        bool isFigure = Vocabulary.Overs.In(label.Phrase) || label.Phrase.Words.Contains("per");
        return underTotal ? aboutJob || isFigure : aboutJob && final && IsApart(index);
    }

    private bool IsApart(int index) =>
        FollowsGap(index) || (Vocabulary.PressFacts.Is(lines[index].Row.Filled.First().Phrase) && lines[index].Row.Filled.First().Phrase.Key != "plates")
        || (index > 1 && (!IsCounted(index - 1) || Vocabulary.IsJobFact(lines[index - 1].Row.Filled.First().Phrase))
            && lines.Count - index < Table.TopRows && IsApart(index - 1));

    private void Judge()
    {
        bool inFooter = false;
        var header = layout.HeaderRows.LastOrDefault();
        for (int index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            inFooter |= index > last && (FollowsGap(index) || (total >= last && index > total));
            line.Verdict = Judge(index, inFooter);
            header = line.Verdict == Verdict.Header && Header.HasSizes(line.Row) ? line.Row : header;
            line.Header = header;
        }
    }

    private Verdict? Judge(int index, bool inFooter)
    {
        var row = lines[index].Row;
        if (row.IsProse)
        {
            return JudgeProse(index);
        }

        if (IsUnused(index))
        {
            return Verdict.Filler;
        }

        if (IsHeaderAgain(row))
        {
            return Verdict.Header;
        }

        if (HasNoQuantity(row))
        {
            return JudgeUncounted(index, inFooter);
        }

        bool isText = Quantities(row).All(cell => cell.Kind != CellKind.Uncalculated && !cell.IsError && cell.Typed is null);
        return IsStruck(row) ? Verdict.Struck
            : IsLabelledTotal(row) && Quantities(row).Any(cell => cell.Kind == CellKind.Uncalculated || Vocabulary.IsTotal(cell.Phrase)) ? Verdict.Total
            : IsFact(index, final: index > last) ? Verdict.JobFact
            : isText && inFooter && !Quantities(row).Any(MayBeMeantAsQuantity) ? Verdict.Note
            : null;

        static bool MayBeMeantAsQuantity(Cell cell) =>
            cell.Kind == CellKind.Text && (cell.Text is [>= '0' and <= '9', ..] or "?" || Vocabulary.Pending.Is(cell.Phrase));
    }

    /// <summary>A greeting needs no warning, but a line with a number does, and so does one that touches the list.</summary>
    private Verdict JudgeProse(int index)
    {
        var cell = lines[index].Row.Filled.First();
        bool leads = index + 1 < lines.Count && !FollowsGap(index + 1) && !lines[index + 1].Row.IsProse;
        bool follows = index > 0 && !FollowsGap(index) && !lines[index - 1].Row.IsProse;
        return cell.Text.Any(char.IsDigit) ? Verdict.Note
            : leads && (cell.Text.EndsWith(':') || Vocabulary.Quantities.In(cell.Phrase)) ? Verdict.PlainSection
            : leads ? Verdict.Section
            : follows ? Verdict.Note
            : Verdict.PlainProse;
    }

    private Verdict? JudgeUncounted(int index, bool inFooter)
    {
        var row = lines[index].Row;
        var first = row.Filled.First();
        bool named = roles.Labels.Exists(column => !row[column.Index].IsBlank), alone = row.Filled.Count() == 1;
        bool isRemark = first.Text.StartsWith("# ", StringComparison.Ordinal) || (index > last && alone && ReadsAsNote(first));
        return IsLabelledTotal(row) ? Verdict.Total
            : IsStruck(row) ? Verdict.Struck
            : named && Quantities(row).Any(cell => cell.Is(Marks.Merged)) ? Verdict.SharesQuantity
            : named && Quantities(row).Any(cell => !cell.IsBlank) ? Verdict.NotOrdered
            : inFooter || isRemark ? Verdict.Note
            : alone && index < last && (named ? IsHeading(index) : first == row[0]) ? Verdict.Section
            : !named ? Verdict.Note
            : roles.IsMatrix ? Verdict.NotOrdered
            : null;
    }

    private static bool ReadsAsNote(Cell cell) =>
        cell.Is(Marks.Spans) || cell.Text.AsSpan().Count(' ') >= WordsInSentence || cell.Text is ['*', ..] or [.., '.' or '!']
        || cell.Text.Contains(':') || (cell.Phrase.Words is [var word, _, ..] && (Vocabulary.JobFacts.Has(word) || Vocabulary.Totals.Has(word)));

    /// <summary>A name with no quantity is a fault, unless something shows that it heads a section.</summary>
    private bool IsHeading(int index)
    {
        var cell = lines[index].Row.Filled.First();
        bool afterBreak = FollowsGap(index) || (index > 0 && IsLabelledTotal(lines[index - 1].Row));
        bool rowsAreFuller = lines[index + 1].Row.Filled.Count() > 2 && roles.Labels.Count > 1 && !roles.IsMatrix
            && cell == lines[index].Row[0];
        bool standsOut = cell.Is(Marks.Spans) || cell.Text is [.., ':'] or ['-' or '=' or '*', .., '-' or '=' or '*']
            || (cell.Text.Length > 3 && cell.Text.All(letter => char.IsUpper(letter) || letter == ' ')
                && lines[index + 1].Row.Gist.Any(char.IsLower));
        return standsOut || afterBreak || rowsAreFuller || IsHeaderAgain(lines[index + 1].Row)
            || (startsWithHeading && IsCounted(index + 1));
    }

    private bool IsHeaderAgain(Row row) =>
        layout.HeaderRows.Exists(row.SaysTheSameAs)
        || (roles.IsMatrix
            ? Header.HasSizes(row) && (!row.HasNumber || row.Filled.First().Text == layout.HeaderRows.LastOrDefault()?.Filled.First().Text)
            : Quantities(row).All(cell => !cell.IsNumber && cell.Heading.Claim == Claim.Plain));

    private bool IsStruck(Row row) =>
        (Quantities(row).Where(cell => !cell.IsBlank).ToList() is [_, ..] cells && cells.TrueForAll(cell => cell.Is(Marks.Struck)))
        || roles.Labels.Exists(column => row[column.Index] is var cell && cell.Is(Marks.Struck) && !cell.Is(Marks.Merged));

    /// <summary>A form's spare row, or a price that was filled down: no quantity, and no text that the row above lacks.</summary>
    private bool IsUnused(int index)
    {
        var (row, above) = (lines[index].Row, index > 0 ? lines[index - 1].Row : null);
        if (!Quantities(row).All(cell => cell.SaysNothing || cell.Roughly == 0))
        {
            return false;
        }

        bool someEmpty = roles.Labels.Exists(column => IsEmpty(row[column.Index]));
        bool trailing = index > last && (HasNoQuantity(row) || lines.Count - index > 1 && lines[index + 1].Row.Cells == row.Cells || lines[index - 1].Verdict == Verdict.Filler);
        return (someEmpty || trailing || (roles.Labels is [] && HasNoQuantity(row)))
            && roles.Labels.TrueForAll(column => IsOld(column.Index) || (column.HoldsLineNumbers && index > last))
            && row.Cells.Index().All(each => each.Item.IsNumber || IsOld(each.Index) || !each.Item.Text.Any(char.IsLetter));

        bool IsOld(int column) => IsEmpty(row[column]) || row[column].Text == above?[column].Text;

        static bool IsEmpty(Cell cell) => cell.SaysNothing || cell.IsError || cell.Text == "0";
    }

    /// <summary>Under a total and a gap, facts about the job show that their neighbours are such facts too.</summary>
    private void JudgeFooter()
    {
        var below = total > 0 && total + 1 < lines.Count && FollowsGap(total + 1) ? lines[(total + 1)..] : [];
        var open = below.FindAll(line => line.Verdict is null);
        if (below.Count(line => line.Verdict == Verdict.JobFact && line.Row.HasNumber) >= open.Count)
        {
            open.ForEach(line => line.Verdict = Verdict.JobFact);
        }
    }

    private void FindSections()
    {
        // The first section's heading may stand above the header, or be its first cell.
        var top = layout.Above is [.., var title] && title.Filled.Count() == 1 ? title : layout.HeaderRows.FirstOrDefault();
        var section = top is null ? null : HeadingIn(top);
        foreach (var line in lines)
        {
            bool heads = line.Verdict?.Role is RowRole.Section or RowRole.Header;
            line.Section = section = (heads ? HeadingIn(line.Row) : null) ?? section;
        }

        static (Row, int)? HeadingIn(Row row) =>
            Array.FindIndex(row.Cells, cell => !cell.IsBlank) is var column && !row[column].Heading.Exact ? (row, column) : null;
    }
}
