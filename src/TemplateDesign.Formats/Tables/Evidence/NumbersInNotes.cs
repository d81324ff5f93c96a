using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>Text round the list may be a line of it that could not be read, or may ask for a change.</summary>
internal static class NumbersInNotes
{
    private const int MostWordsInName = 4;

    public static void Check(Listing list)
    {
        if (list.Findings.HasFaults || list.Roles.Labels is not [var names, ..] || !list.Lines.Exists(IsNote))
        {
            return;
        }

        var lines = list.Open.FindAll(line => !IsNote(line));
        var byName = lines.GroupBy(line => line.Row[names.Index].Phrase.Key).Where(name => name.Key.Length > 2)
            .ToDictionary(name => name.Key, name => name.ToList());
        int depth = lines.Select(line => line.Row.QuoteDepth).DefaultIfEmpty().Min();
        decimal total = lines.Items();
        foreach (var (index, note) in list.Lines.Index().Where(each => IsNote(each.Item)))
        {
            bool isSentence = (note.Verdict is null || note.Row.Filled.Count() == 1) && note.Row.QuoteDepth <= depth;
            string text = isSentence ? string.Join(' ', note.Row.Filled.Select(cell => cell.Text)) : "";
            var numbers = BareNumber.AllIn(text).FindAll(number => number.Value != (double)total
                && !Vocabulary.Per.Has(number.After) && !Vocabulary.Per.Has(number.Before)
                && !Vocabulary.JobFacts.Has(number.Before));
            var ignore = numbers is [] ? null : list.Findings.Skip("leave it out", note.Row);
            if (numbers.FindLast(number => number.IsRound) is { } asked && Named(text, byName) is [{ Amounts: [var amount] } line]
                && asked.Value != amount.Items)
            {
                var change = list.Findings.Correct(
                    Invariant($"read {asked.Value:N0} there"), [(line.Spot, Invariant($"{asked.Value:0}"))]);
                list.Findings.Fault(
                    note.Spot.Place,
                    $"{Refuse.Quote(text)} may change the quantity in {Findings.Name([line.Row])}.",
                    change with { Values = [.. change.Values, .. ignore!.Values] },
                    ignore);
            }
            else if (ignore is not null && note.Row.IsProse && IsUnreadItem(list, index, text, numbers))
            {
                list.Findings.Fault(
                    note.Spot.Place,
                    $"{Refuse.Quote(text)} could not be read. Write it as a name, a colon and a quantity.",
                    ignore);
            }
        }

        // "Sorry, cedar should be 1000" has the form of an item.
        bool IsNote(Line line) => line.Verdict == Verdict.Note
            || (line.IsOpen && list.Layout.Table.IsTypedList && Vocabulary.Changes.In(line.Row[0].Phrase));
    }

    private static List<Line>? Named(string text, Dictionary<string, List<Line>> byName)
    {
        string[] words = [.. text.Split(' ').Select(word => new Phrase(word).Key)];
        return (
            from count in Enumerable.Range(1, MostWordsInName).Reverse()
            from start in Enumerable.Range(0, Math.Max(0, words.Length - count + 1))
            select byName.GetValueOrDefault(string.Concat(words[start..(start + count)])))
            .FirstOrDefault(lines => lines is not null);
    }

    private static bool IsUnreadItem(Listing list, int index, string text, List<BareNumber> numbers)
    {
        bool follows = index > 0 && !list.Layout.FollowsGap(index) && list.Lines[index - 1].Verdict is null;
        bool leads = index + 1 < list.Lines.Count && !list.Layout.FollowsGap(index + 1) && list.Lines[index + 1].Verdict is null;
        decimal above = follows ? list.Lines[index - 1].Items : 0;
        var phrase = new Phrase(text);
        return !text.EndsWith(':') && !Vocabulary.Totals.In(phrase) && !Vocabulary.Charges.In(phrase)
            && !Vocabulary.JobFacts.Has(phrase.Words.FirstOrDefault() ?? "")
            && ((follows && leads && !text.StartsWith('(')) || ((follows || leads) && numbers.Exists(number => number.IsRound))
                || (follows && numbers.Exists(number => number.Value / (double)Math.Max(1, above) is > 0.2 and < 5)));
    }
}
