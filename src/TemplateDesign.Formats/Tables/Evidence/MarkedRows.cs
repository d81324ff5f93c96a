using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>Rows that a column of yes and no, or a remark, sets apart from the others.</summary>
internal static class MarkedRows
{
    public static void Check(Listing list)
    {
        var lines = list.Lines.FindAll(line => line.Verdict is null && !line.Row.SaysTotal);
        foreach (var column in list.Roles.Free.Where(column => !column.IsEmpty))
        {
            if (Answers(column, lines) is { } answers)
            {
                JudgeAnswers(list, column, answers);
            }
            else if (!column.HoldsNumbers)
            {
                JudgeRemarks(list, column, lines);
            }
        }
    }

    /// <summary>The lines by their answer; null unless that is all that the column holds.</summary>
    private static ILookup<bool?, Line>? Answers(Column column, List<Line> lines) =>
        lines.TrueForAll(line => line.Row[column.Index] is var cell && (cell.SaysNothing || Answer(cell) is not null))
            ? lines.ToLookup(line => Answer(line.Row[column.Index]))
            : null;

    private static bool? Answer(Cell cell) =>
        cell.Text is "✓" or "✔" or "☑" or "√" or "○" || Vocabulary.Yes.Is(cell.Phrase) ? true
        : cell.Text is "✗" or "✘" or "☐" or "×" || Vocabulary.No.Is(cell.Phrase) ? false
        : null;

    private static void JudgeAnswers(Listing list, Column column, ILookup<bool?, Line> answers)
    {
        var title = column.Phrase;
        bool asksWhether = Vocabulary.Wanted.In(title) && title.Words.All(word =>
            Vocabulary.Wanted.Has(word) || Vocabulary.Yes.Has(word) || Vocabulary.No.Has(word)
            || word is "to" or "this" or "ahead");

        // Where only some rows are ticked, a blank says no.
        List<Line> noes = [.. answers.Contains(false) ? answers[false] : answers[null]];
        if (Vocabulary.Withdrawn.In(title))
        {
            Withdraw([.. answers[true]]);
        }
        else if (!answers.Contains(true) || noes is [])
        {
            return;
        }
        else if (asksWhether)
        {
            Withdraw(noes);
        }
        else if (answers.Contains(false) && !column.HoldsNumbers && !column.Heading.IsLabel)
        {
            list.Findings.Doubt(
                noes.Rows(), $"Marked no in {list.Roles.Describe(column)}, but read all the same", Remedy.Skip);
        }
    }

    private static void JudgeRemarks(Listing list, Column column, List<Line> lines)
    {
        bool isName = list.Roles.Labels.Contains(column) && (list.Roles.Labels[0] == column || column.Heading.IsLabel);
        var remarked = lines.FindAll(line => line.IsOpen && line.Row[column.Index].IsWords);
        var remarks = remarked.ToDictionary(line => line, line => Remark(line.Row[column.Index], isName));
        Withdraw(remarked.FindAll(line => Opens(remarks[line], Vocabulary.Withdrawn)));
        list.Findings.Doubt(
            remarked.Where(line => line.IsOpen && Vocabulary.Withdrawn.In(remarks[line])).Rows(),
            "Perhaps cancelled, but read all the same",
            Remedy.Skip);

        // In a column of states, the odd one out.
        var states = remarked.GroupBy(line => remarks[line].Key).OrderByDescending(state => state.Count()).ToList();
        bool agree = column.Meaning == Meaning.Note && states is [var usual, _, ..] && usual.Count() > 1
            && 3 * usual.Count() >= 2 * lines.Count;
        list.Findings.Doubt(
            agree ? states.Skip(1).SelectMany(state => state).Where(line => line.IsOpen).Rows() : [],
            $"Marked unlike the others in {list.Roles.Describe(column)}, but read all the same",
            Remedy.Skip);

        if (remarked.FindAll(line => line.IsOpen && Opens(remarks[line], Vocabulary.Held)) is [var first, ..] held)
        {
            list.Object(
                Listing.IsMuch(held.Items(), list.Total) && held.Items() < list.Total,
                new(first.Row, column.Index),
                $"Marked {Refuse.Quote(first.Row[column.Index].Text)}, but with a quantity: {Findings.Name(held.Rows())}.",
                list.WithoutOrWith(held, list.Total));
        }
    }

    /// <summary>In a name, only what follows a bracket or a dash.</summary>
    private static Phrase Remark(Cell cell, bool isName) =>
        !isName ? cell.Phrase : new(cell.Text.AsSpan().LastIndexOfAny("([-–") is > 0 and var mark ? cell.Text[mark..] : "");

    /// <summary>"Cancelled 3 May", but not "replaces cancelled order".</summary>
    private static bool Opens(Phrase remark, Terms terms) =>
        remark.Words.Take(3).Where((_, last) => terms.Has(string.Concat(remark.Words[..(last + 1)]))).Any();

    private static void Withdraw(List<Line> lines) =>
        lines.FindAll(line => line.IsOpen).ForEach(line => line.Verdict = Verdict.Withdrawn);
}
