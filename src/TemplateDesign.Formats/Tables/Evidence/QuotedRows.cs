using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A reply may quote the list that it replaces, changes or adds to.</summary>
internal static class QuotedRows
{
    public static void Check(Listing list)
    {
        var listed = list.Lines.FindAll(line => line.Verdict is null);
        int newest = listed.MinBy(line => line.Row.QuoteDepth)?.Row.QuoteDepth ?? 0;
        var quoted = listed.FindAll(line => line.Row.QuoteDepth > newest && line.IsOpen);
        if (quoted is [])
        {
            return;
        }

        // Only the mail that is answered counts. Those that it quotes in turn were dealt with then.
        int answered = quoted.Min(line => line.Row.QuoteDepth);
        var fresh = listed.FindAll(line => line.Row.QuoteDepth == newest && !line.Row.SaysTotal);
        var names = fresh.Select(NameOf).ToHashSet();
        var earlier = quoted.FindAll(line => line.Row.QuoteDepth == answered && !line.Row.SaysTotal);
        var unchanged = earlier.FindAll(line => !names.Contains(NameOf(line)));
        bool replaces = unchanged is [] || (fresh.Count >= earlier.Count && 2 * unchanged.Count < earlier.Count);
        if (unchanged.Count == earlier.Count && quoted.TrueForAll(line => line.Row.QuoteDepth == answered) && Adds(list, newest))
        {
            list.Findings.Doubt(
                earlier.Rows(), "Read from an earlier mail, as the reply adds to it", Remedy.Skip);
            quoted = [.. quoted.Except(earlier)];
        }
        else if (!replaces && !listed.Exists(line => line.IsKept && line.Row.QuoteDepth > newest))
        {
            decimal alone = fresh.Items(), both = alone + unchanged.Items();
            var rows = unchanged.Rows();
            Choice[] choices =
            [
                list.Findings.Keep(Invariant($"plan those too, for {both:N0} items"), rows),
                list.Findings.Skip(Invariant($"plan the new list alone, for {alone:N0}"), rows),
            ];
            list.Findings.Fault(
                unchanged[0].Spot.Place,
                $"An earlier mail is quoted, and the new list does not have its {Findings.Name(rows)}.",
                fresh.Count > unchanged.Count ? [choices[1], choices[0]] : choices);
        }

        quoted.ForEach(line => line.Verdict = Verdict.Quoted);

        string NameOf(Line line) => string.Concat(list.Roles.Labels.Select(column => line.Row[column.Index].Phrase.Key));
    }

    /// <summary>The words round the new list speak of adding, and take nothing back.</summary>
    private static bool Adds(Listing list, int depth)
    {
        List<string> words = [..
            from row in list.Layout.Above.Concat(list.Lines.Where(line => line.Verdict is not null).Rows())
            where row.QuoteDepth == depth
            from cell in row.Filled
            from text in cell.Text.Split(' ')
            from word in new Phrase(text).Words
            select word];
        return words.Exists(Vocabulary.Additions.Has) && !words.Exists(Vocabulary.Retractions.Has);
    }
}
