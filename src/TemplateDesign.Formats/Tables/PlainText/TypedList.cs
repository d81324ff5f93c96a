using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.PlainText;

/// <summary>Finds the list in a mail: which lines are items, and which are greetings, dates and telephone numbers.</summary>
internal static class TypedList
{
    public static Table Read(IEnumerable<string> text, Mail mail, List<string> warnings)
    {
        var lines = Parse(text, mail);
        SettleDirection(lines, warnings);
        KeepToTheList(lines);
        SettleNumbersInNames(lines, warnings);
        List<string> shared = [.. lines.Where(line => line.Item is { IsShared: true }).Select(line => line.Text).Distinct()];
        if (shared is not [])
        {
            warnings.Add($"Each name was given the whole quantity in {Refuse.List(shared.ConvertAll(Refuse.Quote))}.");
        }

        var table = new TableBuilder();
        foreach (var line in lines)
        {
            string[] cells = line.Item is { } item ? [item.Name, item.Quantity, item.Remark, item.Price] : [line.Text];
            table.Add(line.Number, cells, prose: line.Item is null);
        }

        var (built, byNumber) = (table.Build(), lines.ToDictionary(line => line.Number));
        return built with { IsTypedList = true, Rows = built.Rows.ConvertAll(row => byNumber[row.Number].Describe(row)) };
    }

    /// <summary>A line with several items counts as that many lines.</summary>
    private static List<Line> Parse(IEnumerable<string> text, Mail mail)
    {
        List<Line> lines = [];
        string? each = null;
        int number = 0, paragraph = 0, items = 0;
        foreach (var (index, line) in text.Index())
        {
            var found = TypedItem.AllIn(line);

            // Names alone, under "5,000 each:".
            each = found is not [] || (line == "" && lines is [.., { Item: not null }]) ? null : each;
            found = each is not null && line != "" ? [TypedItem.Shared(line, each)] : found;
            each = ItemGroups.EachBelow(line) ?? each;
            if ((items += found.Count) > 2 * Limits.Variations || lines.Count > TableBuilder.MostRows)
            {
                throw Refuse.TooManyVariations();
            }

            if (line == "")
            {
                (number, paragraph) = (number + 1, paragraph + 1);
                continue;
            }

            int depth = mail.DepthOf(index + 1);
            lines.AddRange(found.DefaultIfEmpty().Select(item => new Line(++number, (depth, paragraph), line) { Item = item }));
        }

        return lines;
    }

    /// <summary>"500 Design 1" and "1 Liver 500" go as the other lines do, or else by the larger numbers.</summary>
    private static void SettleDirection(List<Line> lines, List<string> warnings)
    {
        var twoWays = lines.FindAll(line => line.Item?.Reversed is not null);
        int leading = lines.Sum(line => line.Item is { Reversed: null } item ? (item.QuantityLeads ? 1 : -1) : 0);
        if (leading == 0 && twoWays is [var first, ..])
        {
            leading = twoWays.Sum(line => Math.Sign(line.Item!.Reversed!.Quantity.Length - line.Item.Quantity.Length));
            warnings.Add(
                $"In {Refuse.Quote(first.Text)}, the {(leading > 0 ? "first" : "last")} number was read as the quantity. " +
                "If that is wrong, write each line as name: quantity.");
        }

        twoWays.ForEach(line => line.Item = leading > 0 ? line.Item!.Reversed : line.Item);
    }

    private static void KeepToTheList(List<Line> lines)
    {
        List<List<Line>> paragraphs = [.. lines.GroupBy(line => line.Paragraph).Select(paragraph => paragraph.ToList())];
        var main = paragraphs.MaxBy(paragraph => paragraph.Count(IsItem))!;
        bool several = main.Count(line => line.Item is not null) > 1;
        bool marked = (several ? main : lines)
            .Sum(line => line.Item is { IsShared: false } item ? (item.IsMarked ? 1 : -1) : 0) > 0;

        // Round priced lines stand an address, a header, charges and sums.
        bool priced = main.Count(line => line.Item is { Price: not "" }) is var count
            && (count > 1 || (count == 1 && main.Count(IsItem) <= 2));
        foreach (var paragraph in paragraphs)
        {
            // A reply need not be written as the mail that it quotes was.
            bool ownStyle = paragraph[0].Paragraph.Depth != main[0].Paragraph.Depth && paragraph.Count(IsItem) > 1;
            bool Belongs(Line line) =>
                IsItem(line) && (priced ? line.Item is { Price: not "" } or { IsMarked: true }
                    : line.Item!.IsMarked || !marked || ownStyle);

            // Away from the main list, a lone "Suite 200" is no item.
            int first = paragraph.FindIndex(Belongs), last = paragraph.FindLastIndex(Belongs);
            bool isList = first >= 0 && (paragraph == main || !several || paragraph[first].Item!.IsMarked
                || (first < last && !IsAddress(paragraph, main)));
            foreach (var (index, line) in paragraph.Index())
            {
                bool inside = isList && index >= first && index <= last;
                bool beside = isList && !priced && (index == first - 1 || index == last + 1);
                var item = line.Item ?? TypedItem.Unfinished(line.Text);
                bool kept = inside || (beside && item is not null && !IsJobFact(item) && Continues(line, item, index > last));
                line.Item = kept && !(priced && item is { Price: "" } && item.Quantity is [.., '.' or ',', _, _]) ? item : null;
            }
        }
    }

    /// <summary>"Hauptstraße 12" over "50667 Köln": the numbers change sides, or are not round as the list's are.</summary>
    private static bool IsAddress(List<Line> paragraph, List<Line> main) =>
        paragraph.Where(IsItem).DistinctBy(line => line.Item!.QuantityLeads).Count() > 1
        || (main.Where(IsItem).All(IsRound) && !paragraph.Where(IsItem).Any(IsRound));

    private static bool IsRound(Line line) => line.Item!.Quantity.LastOrDefault(char.IsDigit) == '0';

    private static bool IsItem(Line line) => line.Item is { } item && !IsJobFact(item);

    private static bool Continues(Line line, TypedItem item, bool after) =>
        line.Item is not null ? after : char.IsDigit(item.Quantity[0]) || Vocabulary.IsPending(item.Quantity);

    private static bool IsJobFact(TypedItem item) =>
        new Phrase(item.Name) is var name && (Vocabulary.IsJobFact(name) || name.Words switch
        {
            // "Pack in boxes of 500", "Order for the spring, 20000", "Quote for job 4711".
            [.., var pack, "of" or "a" or "de" or "zu"] when Vocabulary.Containers.Has(pack) => true,
            ["order" or "quote" or "job", "for" or "of", ..] => true,
            [_, .., not "up" and var last] => !item.IsMarked && Vocabulary.JobFacts.Has(last),
            _ => false,
        });

    /// <summary>"Design 1 500" over "Design 2 750" is plain. "Tuna 1 500" is 1,500 only beside the likes of 2 000.</summary>
    private static void SettleNumbersInNames(List<Line> lines, List<string> warnings)
    {
        bool groupsWithSpaces = lines.Exists(line => line.Item?.Quantity is [.., ' ', '0', _, _]);
        var doubtful = lines
            .Where(line => line.Item is { IsMarked: false, QuantityLeads: false } bare
                && bare.Name.Split(' ') is [_, .., var last] && Cell.Of(last).IsNumber)
            .GroupBy(line => line.Item!.Name[..line.Item.Name.LastIndexOf(' ')])
            .Where(stem => stem.Count() == 1)
            .ToList();
        foreach (var lone in groupsWithSpaces ? doubtful : [])
        {
            var (stem, line) = (lone.Key, lone.First());
            string whole = $"{line.Item!.Name[stem.Length..].Trim()} {line.Item.Quantity}";
            line.Item = Cell.Of(whole).IsNumber ? line.Item with { Name = stem, Quantity = whole } : line.Item;
        }

        if (doubtful.FirstOrDefault()?.First() is { Item: { } item } first)
        {
            warnings.Add($"{Refuse.Quote(first.Text)} was read as {item.Quantity} of {Refuse.Quote(item.Name)}. " +
                "If that is wrong, put a colon after each name.");
        }
    }

    private sealed record Line(int Number, (int Depth, int Number) Paragraph, string Text)
    {
        public TypedItem? Item { get; set; }

        public Row Describe(Row row) => row with { QuoteDepth = Paragraph.Depth, Joint = Item?.Joint ?? Joint.Firm };
    }
}
