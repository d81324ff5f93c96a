using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.PlainText;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A number that was left in a name may be the quantity, or the packs that the quantity is the size of.</summary>
internal sealed class NumbersInNames
{
    private const int MostPacks = 200, NameColumn = 0, QuantityColumn = 1, RemarkColumn = 2;

    private readonly Findings findings;
    private readonly Dictionary<string, int> stems;

    /// <summary>Some line is like "Lemon x 500", so an x is how this list is written.</summary>
    private readonly bool writesTimes;

    /// <summary>Most lines are like "Lemon 10000 12000", and not one alone like "Vitamin C 1000 500".</summary>
    private readonly bool endsInTwoNumbers;

    private NumbersInNames(List<Line> lines, Findings findings)
    {
        this.findings = findings;
        stems = lines.CountBy(line => Stem(line.Row)).ToDictionary();
        endsInTwoNumbers = 2 * lines.Count(line => BareNumber.AllIn(line.Row[NameColumn].Text) is [.., { IsRound: true }])
            > lines.Count;
        writesTimes = lines.Exists(line => line.Row.Joint == Joint.Times && BareNumber.AllIn(line.Row[NameColumn].Text) is []);
    }

    public static void Check(Listing list)
    {
        var lines = list.Open;
        if (!list.Findings.HasFaults && list.Roles.Labels is [var names, ..])
        {
            RefuseShared(list, lines, names);
        }

        // In a table, the cells' edges show where a name ends.
        if (!list.Findings.HasFaults && list.Layout.Table.IsTypedList)
        {
            new NumbersInNames(lines, list.Findings).Check(lines);
        }
    }

    /// <summary>"4 flavours, 5,000 each".</summary>
    private static void RefuseShared(Listing list, List<Line> lines, Column names)
    {
        var each = lines.FindAll(line => list.Roles.CellsOf(line.Row)
            .Append(list.Layout.Table.IsTypedList ? line.Row[RemarkColumn] : Cell.Blank)
            .Any(cell => cell.Text.Any(char.IsLetter) && Vocabulary.Each.In(cell.Phrase)));
        bool isUnit = each.Count > 1 && each.Count == lines.Count;
        List<Row> shared = [.. each.Rows().Where(row => row[names.Index].Text is var name
            && (BareNumber.AllIn(name) is [{ WordsBefore: 0, WordsAfter: <= 2, Value: > 1 }]
                || (!isUnit && ItemGroups.ListsNames(name))))];
        if (shared is [var first, ..])
        {
            list.Findings.Fault(
                first.Place(names.Index),
                $"The quantity may be for each of several variations: {Findings.Name(shared)}. Give each a line of its own.",
                list.Findings.Keep("plan it as one", shared));
        }
    }

    private static string Written(Row row) =>
        $"{row[NameColumn].Text}{(row.Joint == Joint.Times ? " x" : "")} {row[QuantityColumn].Text}";

    private static string Stem(Row row) => string.Concat(row[NameColumn].Text.Where(char.IsLetter));

    private bool LooksLikeQuantity(BareNumber number, Line line) => number.IsRound
        && (line.Items < Units.FewestItems
            ? number.WordsBefore > 0
            : line.Row.Joint == Joint.Loose && number.Value >= Units.Thousand && (number.WordsAfter > 0 || endsInTwoNumbers));

    private void Check(List<Line> lines)
    {
        var rivals = lines.Select(RivalOf).OfType<Rival>().ToList();
        if (rivals is not [var first, ..])
        {
            return;
        }

        var rows = rivals.ConvertAll(rival => rival.Line.Row);
        Choice[] choices = [findings.Keep(Invariant($"read {first.Line.Items:N0}, and so on"), rows)];
        if (rivals.TrueForAll(rival => rival.Items is not null && rival.Name != ""))
        {
            var other = findings.Correct(
                Invariant($"read {first.Items:N0}, and so on"),
                rivals.SelectMany(rival => new[]
                {
                    (new Spot(rival.Line.Row, NameColumn), rival.Name),
                    (new Spot(rival.Line.Row, QuantityColumn), Invariant($"{rival.Items:0}")),
                }));
            choices = first.Items >= 2 * (double)first.Line.Items ? [other, .. choices] : [.. choices, other];
        }

        findings.Fault(
            first.Line.Spot.Place,
            $"A number is left in the name, so the quantity is in doubt: {Findings.Name(rows)}. " +
            $"One is written {Refuse.Quote(Written(first.Line.Row))}. Write each variation as a name, a colon and a quantity.",
            choices);
    }

    /// <summary>Null if the line has no other reading that is as likely. One that is less so draws a warning.</summary>
    private Rival? RivalOf(Line line)
    {
        var row = line.Row;
        string name = row[NameColumn].Text, remark = row[RemarkColumn].Text;
        var numbers = BareNumber.AllIn(name);

        // Numbers that tell "Design 1" from "Design 2" are part of the names.
        bool loose = row.Joint != Joint.Firm && (stems[Stem(row)] == 1 || Stem(row) == "");
        if (numbers.FindLast(number => number.IsGrouped || (loose && LooksLikeQuantity(number, line))) is { } other)
        {
            return new(line, Before(other), numbers.Count(number => number.IsRound) > 1 ? null : other.Value);
        }

        if (loose && numbers is [.., { WordsAfter: 1 }, { WordsAfter: 0 }])
        {
            return new(line, name, null);
        }

        if (loose && numbers is [.., { Value: > 1 and <= MostPacks } count] && Multiplies(count, row))
        {
            return new(line, count.WordsBefore > 0 ? Before(count) : remark, count.Value * (double)line.Items);
        }

        bool unread = (BareNumber.AllIn(remark) is not [] && Packs.SizeIn(remark) is null)
            || (loose && numbers is [.., { WordsBefore: > 0, WordsAfter: > 0 }]);
        findings.Doubt(unread ? [row] : [], "Another number on the line was not read as a quantity");
        findings.Doubt(
            name.Split([", ", " and ", " / "], StringSplitOptions.None).Length > 2 ? [row] : [],
            "Several names were read as one variation");
        return null;

        string Before(BareNumber number) => string.Join(' ', name.Split(' ').Take(number.WordsBefore)).TrimEnd(':', '-', ' ');
    }

    /// <summary>"Lemon 12 x 1000" where no other line has an x, or "Lemon 12 bobbins à 1000".</summary>
    private bool Multiplies(BareNumber count, Row row) => count.WordsAfter switch
    {
        0 or 1 => row.Joint == Joint.Times && !writesTimes && (count.WordsBefore > 0 || !row[RemarkColumn].IsBlank),
        2 => row[NameColumn].Text.Split(' ')[^1] is { Length: <= 3 } link && !link.Any(char.IsUpper)
            && link is not ("can" or "jar" or "tin" or "box" or "bag" or "pot" or "tub"),
        _ => false,
    };

    /// <summary>The other reading of a line. It has no items where the line is a run of numbers.</summary>
    private sealed record Rival(Line Line, string Name, double? Items);
}
