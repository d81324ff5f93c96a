using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A stated total must equal the sum of the variations, whatever it is called and wherever it stands.</summary>
internal sealed class StatedTotals(Listing list)
{
    // The odds against chance at which sums with no label are pointed out, refused, and left out.
    private const double Possible = 6, Likely = 12, Certain = 500;

    // Round figures add up to one another so often that, in a plain list, lesser odds only draw a warning.
    private const double CertainIfRound = 250_000;

    // A last row that is the sum of all the others stands where a total would, and would double the order.
    private const double LikelyAtFoot = 300;

    private readonly Findings findings = list.Findings;

    public void Check()
    {
        var outside = Outside().ToList();
        var lines = Counted().FindAll(line => line.IsKept || !line.Row.SaysTotal);
        var totals = list.Lines.FindAll(line => line.IsOpen && line.Row.SaysTotal && !TotalFinder.IsSubtotal(line.Row));
        decimal[] stated =
            [.. totals.Take(1).Concat(totals.TakeLast(1)).Select(line => line.Items), .. outside.Select(each => each.Items)];
        bool agreed = stated.Contains(lines.Items()) || Reconcile(lines, stated);
        new TotalFinder(list.Lines, list.Roles, list.Pattern, findings).Mark();

        lines = Counted();
        if (!agreed && !findings.HasFaults && lines.TrueForAll(line => line.IsSound)
            && !stated.Contains(lines.Items()))
        {
            JudgeByOdds(lines);
            JudgeLast(Counted());
        }

        if (outside is not [] && !findings.HasFaults && Counted() is [_, ..] left && left.TrueForAll(line => line.IsSound)
            && !outside.Exists(each => each.Items == left.Items()
                || each.Items == left.Sum(line => line.Written)))
        {
            Contradict(outside[0], left);
        }
    }

    private static IEnumerable<Outline> Outlines(List<Line> lines) => lines.Count < 3 ? []
        : Outline.AllOf([.. lines.Select(line => (long)Math.Min(line.Items, Limits.Quantity * Units.Thousand))])
            .Where(outline => outline.Sums.TrueForAll(index => lines[index].IsOpen));

    /// <summary>If the list agrees with its total once some sums are taken out, those are no variations.</summary>
    private static bool Reconcile(List<Line> lines, decimal[] stated)
    {
        decimal all = lines.Items();
        var fitting = stated is [] ? null
            : Outlines(lines).FirstOrDefault(outline => stated.Contains(all - outline.Sums.Sum(index => lines[index].Items)));
        if (fitting is not null)
        {
            Apply(fitting, lines);
        }

        return fitting is not null;
    }

    /// <summary>A sum over its parts, as in a pivot table, also heads them.</summary>
    private static void Apply(Outline outline, List<Line> lines)
    {
        outline.Sums.ForEach(index => lines[index].Verdict = Verdict.Sum);
        foreach (var section in Enumerable.Reverse(outline.Headed).Select(range => lines[range]))
        {
            var heading = new Spot(section[0].Row, Array.FindIndex(section[0].Row.Cells, cell => !cell.IsBlank));
            section.ForEach(line => line.Sections = [.. line.Sections, heading]);
        }
    }

    private static bool IsCertain(Outline outline) => outline is { IsWhole: true, Odds: >= Certain };

    /// <summary>Sizes go in ratios such as 1, 2, 3. A row with no words is named by a figure, as a waist is.</summary>
    private static bool IsSize(Line line) => line.Row.Filled.LastOrDefault(cell => cell.IsWords) is not { } label
        ? line.Row.Filled.Count() > line.Amounts.Count
        : label.Heading.Meaning == Meaning.Size || (label.Phrase.Words is [.., var last] && Vocabulary.Sizes.Has(last));

    /// <summary>As people order: in steps of 25, or to two figures.</summary>
    private static bool IsRound(Line line) => line.Items % 25 == 0 || Invariant($"{line.Items:0}").TrimEnd('0').Length <= 2;

    /// <summary>Names repeat in a pivot table, and over subtotals.</summary>
    private static bool IsPlain(List<Line> lines) =>
        lines.TrueForAll(IsRound) && lines.DistinctBy(line => line.Row.Caption).Count() == lines.Count;

    /// <summary>The sums alone share a word, or a lone one speaks of the whole column, as "All wards" under "Ward".</summary>
    private bool AreNamedApart(List<Line> sums, List<Line> lines)
    {
        var own = Words(sums[0]).Except(lines.Except(sums).SelectMany(Words));
        return own.Any(word => sums.Count > 1
            ? sums.TrueForAll(sum => Words(sum).Contains(word))
            : list.Roles.Labels.Exists(column => word == column.Phrase.Key + "s"));

        static string[] Words(Line line) => new Phrase(line.Row.Gist).Words;
    }

    private List<Line> Counted() => list.Lines.FindAll(line => line.Verdict is null);

    private void JudgeByOdds(List<Line> lines)
    {
        var outline = Outlines(lines).Where(each => !each.Sums.TrueForAll(index => IsSize(lines[index])))
            .MaxBy(each => (IsCertain(each), each.Odds));
        if (outline?.Odds is not (>= Possible and var odds))
        {
            return;
        }

        List<Line> sums = [.. outline.Sums.Order().Select(index => lines[index])];
        var rows = sums.Rows();

        // One care label goes with each size label, so a row that looks like a product may be a sum and be ordered too.
        bool likeProducts = rows.TrueForAll(list.Pattern.Fits);
        bool namesItems = rows.Exists(row => new Phrase(row.Gist).Words.Any(Units.IsPiece));
        bool marked = IsCertain(outline) && AreNamedApart(sums, lines);
        bool mayBeChance = odds < Likely || (IsPlain(lines) && !marked && (odds < CertainIfRound || !outline.IsWhole));
        bool closesList = outline.IsWhole && sums[0] == lines[^1] && lines.Count > 3 && odds >= LikelyAtFoot;
        if (rows.TrueForAll(list.Pattern.IsUnlike) || (IsCertain(outline) && !mayBeChance && !likeProducts && !namesItems))
        {
            Apply(outline, lines);
        }
        else if ((mayBeChance && !closesList) || likeProducts)
        {
            findings.Doubt(rows, "Perhaps a total, as it is the sum of other rows, but read as a variation", Remedy.Skip);
        }
        else
        {
            decimal all = lines.Items();
            findings.Fault(
                sums[0].Spot.Place,
                $"The sum of other rows is in {Findings.Name(rows)}, which may be a total or a variation.",
                findings.Skip(Invariant($"plan {all - sums.Items():N0} items without it"), rows),
                findings.Keep(Invariant($"plan {all:N0} with it"), rows));
        }
    }

    /// <summary>A total with no label may be out of date, or have overs in it. Chance often comes as near.</summary>
    private void JudgeLast(List<Line> lines)
    {
        if (findings.HasFaults || lines is not [_, _, _, .., { IsOpen: true } last]
            || IsSize(last) || list.Pattern.Fits(last.Row))
        {
            return;
        }

        decimal sum = lines.SkipLast(1).Items();
        if (last.Items != sum && last.Items >= 0.95m * sum && last.Items <= 1.1m * sum)
        {
            list.Object(
                list.Lines[Math.Max(0, list.Lines.IndexOf(last) - 1)].Verdict == Verdict.JobFact,
                new(last.Row, last.Amounts[0].Column.Index),
                Invariant($"Perhaps a total, as the rows above it add up to {sum:N0}: {Findings.Name([last.Row])}."),
                findings.Skip("leave it out", last.Row),
                findings.Keep("plan it", last.Row));
        }
    }

    /// <summary>Totals in a job block, beside the header, or in the text of a mail.</summary>
    private IEnumerable<Stated> Outside() =>
        from row in list.Layout.Above.Concat(list.Layout.HeaderRows)
            .Concat(list.Lines.Where(line => line.Row.IsProse && line.Verdict != Verdict.Quoted).Rows())
        where !findings.Skipped.Has(row)
        from column in Enumerable.Range(0, row.Cells.Length)
        let cell = row[column]
        where cell.IsWords && Vocabulary.Totals.In(cell.Phrase) && !Vocabulary.Money.In(cell.Phrase)
        where cell.SaysTotal || !Vocabulary.Containers.In(cell.Phrase)
        let figure = cell.SaysTotal ? row.Cells.Skip(column + 1).FirstOrDefault(next => !next.IsBlank)
            : BareNumber.AllIn(cell.Text) is [var only] ? only.Cell
            : null
        where figure is { IsNumber: true, Text: not [.., '.' or ',', _, _] } && double.IsInteger(Arithmetic.Count(figure))
        select new Stated(row, column, (decimal)Math.Min(Arithmetic.Count(figure) * (figure.Typed?.Unit ?? 1), 1e15));

    /// <summary>A larger total may count overs, or other worksheets. One under the largest row counts something else.</summary>
    private void Contradict(Stated stated, List<Line> lines)
    {
        decimal sum = lines.Items();
        string place = stated.Row.Place(stated.Column);
        string what = Invariant($"The total in {place} is {stated.Items:N0}, but the variations add up to {sum:N0}.");
        var ignore = findings.Skip("go by the rows", stated.Row);
        bool mayBeMoney = list.Pattern.Price is not null && !Vocabulary.Quantities.In(stated.Row[stated.Column].Phrase);
        if (stated.Items == sum * Units.Thousand && !list.Quantities.IsScaled)
        {
            findings.Fault(place, what, Choice.AsThousands, ignore);
        }
        else if (!mayBeMoney && stated.Items >= lines.Max(line => line.Items))
        {
            list.Object(Listing.IsMuch(sum - stated.Items, sum), new(stated.Row, stated.Column), what, ignore);
        }
    }

    private sealed record Stated(Row Row, int Column, decimal Items);
}
