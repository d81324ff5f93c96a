using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>
/// A word beside the quantities, in their header or over the table may say that they count packs or thousands. Where the
/// rest of the order bears that out, it is refused until a setting says which.
/// </summary>
internal static class UnknownUnits
{
    private const int SmallestPack = 20;

    public static void Check(Listing list)
    {
        var lines = list.Open.FindAll(line => line.Items > 0 && list.Quantities.IsUnscaled(line));
        if (lines is not [] && !list.Findings.HasFaults)
        {
            _ = PackColumn(list, lines) || PackInText(list, lines) || UnitColumn(list, lines) || UnitInHeader(list, lines)
                || PackInNote(list, lines) || ThousandsInTitle(list, lines);
        }
    }

    private static bool AreFew(IEnumerable<Line> lines) =>
        lines.All(line => line.Amounts.TrueForAll(amount => amount.Items < Units.FewestItems));

    /// <summary>Short runs are ordered too, so it takes more than small figures beside a word to refuse them.</summary>
    /// <param name="list">The table.</param>
    /// <param name="lines">Those that are counted in the unit.</param>
    /// <param name="unit">The word.</param>
    /// <param name="singles">Those that are counted in single items.</param>
    private static bool SeemToBePacks(Listing list, List<Line> lines, string unit, List<Line> singles)
    {
        var word = new Phrase(unit);
        bool tiny = 2 * lines.Count(line => line.Items < SmallestPack) >= lines.Count;

        // Beside 50 of "Gift box", "Box" is the item. Beside 50 of "Gift card", it holds the items.
        bool isItem = !tiny && lines.TrueForAll(line =>
            NameEndsIn(line, last => last.Length > 2 && word.Key.StartsWith(last, StringComparison.Ordinal)));
        bool holdsItems = Packs.SizeIn(unit) is not null || (Vocabulary.Containers.In(word)
            && (!Vocabulary.Packaging.In(word) || lines.Exists(line => NameEndsIn(line, Units.IsPiece))));
        bool tooFew = singles is [] ? tiny : !AreFew(singles);
        return AreFew(lines) && !isItem && !Vocabulary.Pairs.In(word) && (holdsItems || tooFew);

        bool NameEndsIn(Line line, Predicate<string> fits) =>
            list.Roles.Labels.Exists(column => line.Row[column.Index].Phrase.Words is [.., var last] && fits(last));
    }

    /// <summary>Nobody orders less than one pack, and a column of items is no multiple of each quantity by chance.</summary>
    private static bool PackColumn(Listing list, List<Line> lines)
    {
        if (list.Roles is not { Quantities: [var quantity], QuantityIsPicked: false } roles)
        {
            return false;
        }

        var columns = roles.Columns.FindAll(column => column.HoldsWholeNumbers && column != quantity);
        var items = columns.Find(column => column.Heading.Claim >= Claim.Perhaps && !Vocabulary.Totals.In(column.Phrase)
            && column.Phrase.Words.Any(Units.IsPiece) && Most(column, (count, other) => other % count == 0));
        var size = columns.Find(column => column.Meaning == Meaning.PackSize && Most(column, (count, other) => count < other));
        var choice = items is not null && items.Typical >= SmallestPack * quantity.Typical
            ? Choice.Quantities($"read {items}", items.Letter)
            : size?.Typical >= SmallestPack ? Choice.Quantities($"multiply them by {size}", $"{quantity.Letter}*{size.Letter}")
            : null;
        if (choice is not null)
        {
            list.Findings.Fault(
                lines[0].Spot.Place, $"The quantities in {roles.Describe(quantity)} may count packs.", choice, Choice.AsTheyAre);
        }

        return choice is not null;

        bool Most(Column column, Func<double, double, bool> holds) => 2 * lines.Count(line =>
            Arithmetic.Count(line.Row[column.Index]) is > 0 and var other && holds((double)line.Items, other)) > lines.Count;
    }

    /// <summary>12 of "Lemon, roll of 1,000".</summary>
    private static bool PackInText(Listing list, List<Line> lines)
    {
        var sized = lines.FindAll(line => line.Amounts is [_] && Size(line) >= SmallestPack);
        var packed = sized.FindAll(line => line.Items < Math.Min(Size(line), Units.Thousand));

        // Where most such rows order whole packs in items, the rest are in items too.
        if (2 * packed.Count <= sized.Count)
        {
            return false;
        }

        list.Findings.Fault(
            packed[0].Spot.Place,
            $"The quantity is less than the pack that is named, so it may count packs: {Findings.Name(packed.Rows())}.",
            list.Findings.Correct(
                Invariant($"read {packed[0].Items} as {packed[0].Items * Size(packed[0]):N0}, and so on"),
                packed.Select(line => (line.Spot, Invariant($"{line.Items * Size(line)}")))),
            list.Findings.Keep("take it as it is", packed.Rows()));
        return true;

        static long Size(Line line) => line.Row.Cells.Where(cell => cell.IsWords).Max(cell => Packs.SizeIn(cell.Text)) ?? 0;
    }

    private static bool UnitColumn(Listing list, List<Line> lines)
    {
        int? column = list.Roles.Unit?.Index;
        var units = lines.Where(line => line.Row[column] is { SaysNothing: false } cell && Units.Of(cell.Text) != 1)
            .GroupBy(line => line.Row[column].Text)
            .ToList();
        if (units is [])
        {
            return false;
        }

        // Several unknown words name kinds of item.
        List<Line> singles = [.. lines.Except(units.SelectMany(each => each))];
        bool kinds = units.Count(each => !Vocabulary.Containers.In(new(each.Key))) > 1;
        var doubted = units.Find(each =>
            SeemToBePacks(list, [.. each], each.Key, singles) && (!kinds || Vocabulary.Containers.In(new(each.Key))));
        var unit = doubted ?? units[0];
        string words = Refuse.List(units.ConvertAll(each => Refuse.Quote(each.Key)));
        Unknown(list, [.. unit], doubted is not null, unit.Key, $"{list.Roles.Describe(list.Roles.Unit!)} says {words}");
        return true;
    }

    /// <summary>"Rolls", or "Qty (wan)".</summary>
    private static bool UnitInHeader(Listing list, List<Line> lines)
    {
        var column = list.Roles.Quantities[0];
        string title = list.Roles.IsMatrix ? "" : column.Title.Text;
        string bracketed = title.Split('(', '[', '（') is [_, var inside] ? inside.TrimEnd(')', ']', '）') : "";
        bool packs = Vocabulary.Containers.In(new(title)), few = AreFew(lines);
        bool unknown = bracketed.Any(char.IsLetter) && Units.Of(bracketed) is null && column.Heading.Claim < Claim.Plain;
        bool doubtful = unknown || (packs && (few || column.Heading.IsQuantity));
        if (doubtful)
        {
            bool grave = SeemToBePacks(list, lines, title, singles: []) && !list.Roles.QuantityIsPicked;
            Unknown(list, lines, grave, title, $"they are in {list.Roles.Describe(column)}");
        }

        return doubtful;
    }

    private static void Unknown(Listing list, List<Line> lines, bool grave, string unit, string why)
    {
        long? size = Packs.SizeIn(unit);
        string what = grave ? $"The quantities may not count single items, as {why}."
            : $"The quantities were read as single items, though {why}.";
        Choice[] choices =
            size is > 1 and <= Units.Million ? [Choice.Scale(size.Value)]
            : grave && !Vocabulary.Containers.In(new(unit)) ? [Choice.AsThousands]
            : [];
        list.Object(
            grave,
            lines[0].Spot,
            choices is [] ? $"{what} If each stands for more, set {Setting.QuantityScale.Name} to that number." : what,
            grave ? [.. choices, Choice.AsTheyAre] : choices);
    }

    /// <summary>12 and 8, under "Labels per roll: 1,000".</summary>
    private static bool PackInNote(Listing list, List<Line> lines)
    {
        var row = AreFew(lines) ? Notes(list).FirstOrDefault(note => PackSizeIn(note) >= Units.FewestItems) : null;
        if (row is not null)
        {
            list.Findings.Fault(
                lines[0].Spot.Place,
                $"The quantities are less than the pack in {Findings.Name([row])}, so they may count packs.",
                Choice.Scale(PackSizeIn(row)),
                Choice.AsTheyAre);
        }

        return row is not null;

        static long PackSizeIn(Row note) => (long)Math.Min(
            Units.Million,
            Packs.SizeIn(note.Gist)
            ?? (note.Filled.ToList() is [{ Heading.Meaning: Meaning.PackSize }, var figure] ? Arithmetic.Count(figure) : 0));
    }

    private static IEnumerable<Row> Notes(Listing list) => list.Layout.Above.Concat(
        list.Lines.Where(line => line.Verdict?.Role is RowRole.Note or RowRole.Section).Rows());

    // An M among words is as likely a size or an initial, and "per 1000" is about prices.
    private static bool ThousandsInTitle(Listing list, List<Line> lines)
    {
        bool small = lines.TrueForAll(line => line.Items < Units.Thousand);
        var text = Notes(list).SelectMany(row => row.Spots())
            .FirstOrDefault(spot => spot.Cell.IsWords && Units.MentionedIn(spot.Cell.Text) > 1
                && (small || BareNumber.AllIn(spot.Cell.Text) is []));
        if (text is null || list.Quantities.IsScaled)
        {
            return false;
        }

        var phrase = text.Cell.Phrase;
        bool aboutQuantities = !Vocabulary.Money.In(phrase) && !Vocabulary.Per.In(phrase) && !Vocabulary.Containers.In(phrase)
            && BareNumber.AllIn(text.Cell.Text) is [] or [{ Before: "in" or "x" or "en" }];
        long scale = Units.MentionedIn(text.Cell.Text)!.Value;
        bool grave = aboutQuantities && small;
        var scaled = Choice.Scale(scale);
        list.Object(
            grave,
            text,
            $"The text in {Findings.Name([text.Row])} may speak of thousands{(grave ? "" : ", but single items were read")}.",
            grave ? [scaled, Choice.AsTheyAre] : [scaled]);
        return true;
    }
}
