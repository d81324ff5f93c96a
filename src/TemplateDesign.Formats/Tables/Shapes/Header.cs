using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Shapes;

/// <summary>Finds a table's header, from its words and from what is under it.</summary>
internal static class Header
{
    public const int QuantityScore = 2, FullScore = NameScore + QuantityScore;

    private const int NameScore = 1;
    private const int LargestSize = 200, LargestStep = 6;

    /// <summary>How much a row's words look like a header; 0 for not at all.</summary>
    public static int Score(Row row, Settings settings)
    {
        if (row.IsProse || IsLabelAndValue(row))
        {
            return 0;
        }

        bool name = row.Cells.Any(cell =>
            cell.Heading is { IsLabel: true, Exact: true } || IsPicked(cell, settings[Setting.NameColumn]));
        if (HasSizes(row))
        {
            return name ? FullScore : QuantityScore;
        }

        // One known word beside a number is a variation called "Item", or a line of a title such as "Ordered: 2024".
        if (row.HasNumber)
        {
            bool plain =
                row.Cells.Any(cell => cell.Heading.Claim == Claim.Plain || IsPicked(cell, settings[Setting.QuantityColumn]));
            return name && plain ? FullScore : 0;
        }

        return NamesQuantity(row, settings) ? QuantityScore + (name ? NameScore : 0)
            : name && row.Filled.Count() > 1 ? NameScore
            : 0;
    }

    public static bool NamesQuantity(Row row, Settings settings) => row.Cells.Any(cell => IsQuantity(cell, settings));

    public static bool IsQuantity(Cell cell, Settings settings) =>
        cell.Heading.IsQuantity || IsPicked(cell, settings[Setting.QuantityColumn]);

    /// <summary>Whether the row lists sizes: S, M, L, or 28, 30, 32 among known words.</summary>
    public static bool HasSizes(Row row)
    {
        if (!row.HasNumber)
        {
            return row.Cells.Count(cell => cell.Heading.Meaning == Meaning.Size) > 1;
        }

        var corner = row.First;
        int numbers = row.Cells.Count(cell => cell.IsNumber);
        bool hasCorner = numbers > 2
            ? corner.Heading is { IsLabel: true, Exact: true } || (row[0].IsBlank && corner.IsNumber)
            : numbers == 2 && corner.Heading is { Meaning: Meaning.Attribute, Exact: true };
        return hasCorner && Ascends(row)
            && row.Filled.All(cell => cell.IsNumber || cell.Heading.Meaning != Meaning.Unknown);
    }

    /// <summary>The index of the header, if a row has known words.</summary>
    public static int? Known(List<Row> rows, Settings settings)
    {
        var candidates = Candidates(rows, settings);
        var supported = candidates.FindAll(candidate => candidate.Support > 0);

        // A job block has a header too, but with one row under it.
        var heads = supported.FindAll(each => each.Support > 1
            || !supported.Exists(later => later.Index > each.Index && later.Support > 1 && later.Score != QuantityScore));
        var best = heads.FindAll(head => head.Score > NameScore).MaxBy(head => head.Score) ?? heads.MaxBy(head => head.Support)
            ?? candidates.FindAll(each => each.Score > NameScore).MaxBy(each => each.Score);

        // One known word in a title yields to a row of unknown words that heads the numbers.
        bool weak = best is { Score: NameScore } or { Score: QuantityScore, Support: 0 };
        bool replaced = weak && rows.Exists(row => row.HasNumber) && Guess(rows) is (var first, true) && first - 1 > best!.Index;
        return replaced ? null : best?.Index;
    }

    /// <summary>With no known words: the index of the first variation, and whether the row above it is a header.</summary>
    public static (int First, bool Headed) Guess(List<Row> rows)
    {
        // Sizes in figures over their quantities, with no word at all.
        if (rows is [var top, { HasNumber: true }] && top.Cells is [_, _, _, ..] && top.Cells.All(cell => cell.IsNumber)
            && Ascends(top))
        {
            return (1, true);
        }

        int first = rows.FindIndex(row => row.HasNumber && !row.IsProse && !IsJobLine(row));
        first = first < 0 ? rows.FindIndex(row => row.HasNumber) : first;
        if (first < 0)
        {
            throw Refuse.Invalid("No quantities were found. " +
                "Put names in one column and quantities in another, or write a line like Liver: 2500 for each variation.");
        }

        // Over a number, a word is a header in terms that we do not know. Anything with a digit may be a mistyped quantity.
        while (first > 0 && !IsJobLine(rows[first - 1]) && Above(first).Any(MayBeQuantity))
        {
            first--;
        }

        return (first, first > 0 && !IsJobLine(rows[first - 1]) && Above(first).Any(cell => !cell.IsBlank));

        IEnumerable<Cell> Above(int index) => rows[index - 1].Cells.Where((_, column) => rows[index][column].IsNumber);
    }

    /// <summary>"Cup, 70, 75, 80": sizes rise in small, even steps, as quantities seldom do, or stand beside two axes.</summary>
    public static bool IsScale(Row row, Row below) => Rises(row)
        && ((NamesTwoAxes(row[0]) && below[0].IsNumber)
            || (Steps(row) is [<= LargestStep, _, ..] steps && steps.Distinct().Count() == 1
                && Steps(below).Distinct().Count() > 1));

    /// <summary>After its first cell it has figures, each larger than the last.</summary>
    public static bool Rises(Row row) => Figures(row.Cells.Skip(1)) is [_, _, ..] figures && Rise(figures);

    public static bool IsWide(Row row) => row.Cells.Skip(1).Any(cell => !cell.IsBlank);

    /// <summary>As in a job block: "Ref:", then "Q-4711".</summary>
    public static bool IsLabelAndValue(Row row) =>
        row.Filled.Take(2).ToList() is [{ Text: [.., ':' or '：'] }, { Text: not [.., ':' or '：'], Heading.Exact: false }];

    public static bool IsJobLine(Row row) => IsLabelAndValue(row) && Vocabulary.IsJobFact(row.First.Phrase);

    /// <summary>"Waist / Leg", in any words.</summary>
    private static bool NamesTwoAxes(Cell corner) =>
        corner.IsWords && corner.Text.Split('/', '\\') is [[_, ..], [_, ..]] && !corner.Text.Any(char.IsDigit);

    private static bool Ascends(Row row) => Figures(row.Cells) is [.., { Roughly: <= LargestSize }] sizes && Rise(sizes);

    private static List<Cell> Figures(IEnumerable<Cell> cells) => [.. cells.Where(cell => cell.IsNumber)];

    private static bool Rise(List<Cell> figures) =>
        !figures.Skip(1).Where((figure, before) => figure.Roughly <= figures[before].Roughly).Any();

    private static List<decimal?> Steps(Row row)
    {
        var sizes = Figures(row.Cells.Skip(1));
        return [.. sizes.Zip(sizes.Skip(1), (one, next) => next.Roughly - one.Roughly)];
    }

    private static bool MayBeQuantity(Cell cell) =>
        (cell.Text.Any(char.IsDigit) && !cell.Text.Any(char.IsWhiteSpace)) || Vocabulary.IsPending(cell.Text);

    /// <summary>Each row with known words, and the rows of numbers that are under it before the next such header.</summary>
    private static List<Candidate> Candidates(List<Row> rows, Settings settings)
    {
        // "Quantities" alone in the first column, over wider rows, is a title.
        bool wide = rows.Exists(IsWide);
        List<Candidate> found = [];
        int stop = Math.Min(rows.Count, 2 * Table.TopRows);
        Candidate? next = null;
        for (int index = Math.Min(rows.Count, Table.TopRows) - 1; index >= 0; index--)
        {
            var row = rows[index];
            if ((IsWide(row) || !wide) && Score(row, settings) is > 0 and var score
                && !(index > 0 && IsInList(row, rows[index - 1])))
            {
                List<Spot> counted = [.. row.Spots().Where(spot => IsQuantity(spot.Cell, settings))];
                bool anywhere = counted is [] || HasSizes(row);
                int support = rows[(index + 1)..(next?.Index ?? stop)]
                    .Count(under => anywhere ? under.HasNumber : counted.Exists(spot => under[spot.Column].IsNumber));

                // The same header further down goes on with the same list.
                bool repeated = support > 0 && next is not null && GoesOn(row, rows[next.Index], counted, settings);
                found.Insert(0, new(index, score, support + (repeated ? next!.Support : 0)));
                next = support > 0 ? found[0] : next;
            }
        }

        return found;
    }

    /// <summary>"Style, 23, 48" is a variation, not a header of sizes, if it is right under quantities or their header.</summary>
    private static bool IsInList(Row row, Row above) =>
        above.Number + 1 == row.Number && row.First is { IsWords: true } label && !label.Is(Marks.Merged)
        && row.Cells.Where((cell, column) => cell.IsNumber && IsCount(above[column])).Any() && !IsLabelAndValue(above)
        && above.Filled.Count() > 2;

    private static bool IsCount(Cell cell) => cell.IsNumber || cell.Heading.Claim == Claim.Plain;

    private static bool GoesOn(Row header, Row later, List<Spot> counted, Settings settings) =>
        (HasSizes(header) && HasSizes(later))
        || header.SaysTheSameAs(later)
        || (counted is [var only] && later[only.Column].Text == only.Cell.Text
            && Score(later, settings) <= Score(header, settings)
            && !header.Cells.Any(cell => Vocabulary.IsJobFact(cell.Phrase)));

    // A letter or a number picks by position, and may well be some variation's name.
    private static bool IsPicked(Cell cell, string? pick) =>
        pick is not null && !cell.IsBlank && pick.Split(',', StringSplitOptions.TrimEntries).Append(pick)
            .Any(part => Table.Position(part) is null && cell.Text.Equals(part, StringComparison.OrdinalIgnoreCase));

    private sealed record Candidate(int Index, int Score, int Support);
}
