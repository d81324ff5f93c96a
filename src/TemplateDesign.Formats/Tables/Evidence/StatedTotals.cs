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

    // Round figures add up to one another so often that a plain list of them needs odds this many times as high.
    private const double IfRound = 500;

    private readonly Findings findings = list.Findings;

    public void Check()
    {
        var outside = Outside().ToList();
        var lines = Counted().FindAll(line => line.IsKept || !line.Row.SaysTotal);
        var totals = list.Lines.FindAll(line => line.IsOpen && line.Row.SaysTotal && !TotalFinder.IsSubtotal(line.Row));
        List<Stated> stated =
            [.. totals.Take(1).Concat(totals.TakeLast(1)).Select(line => new Stated(line.Spot, line.Items)), .. outside];
        bool agreed = Has(stated, lines.Items()) || Reconcile(lines, stated);
        new TotalFinder(list.Lines, list.Roles, list.Pattern, findings).Mark();

        lines = Counted();
        if (!agreed && IsSound(lines) && !Has(stated, lines.Items()))
        {
            JudgeByOdds(lines);
            JudgeLast(Counted());
        }

        lines = Counted();
        if (outside is [var first, ..] && IsSound(lines) && !Has(outside, lines.Items())
            && !Has(outside, lines.Sum(line => line.Written)))
        {
            Contradict(first, lines);
        }
    }

    private static bool Has(List<Stated> totals, decimal items) => totals.Exists(total => total.Items == items);

    /// <summary>If the list agrees with its total once some sums are taken out, those are no variations.</summary>
    private static bool Reconcile(List<Line> lines, List<Stated> stated)
    {
        var fitting = stated is [] ? null
            : Outline.AllOf(lines).FirstOrDefault(outline => Has(stated, lines.Items() - outline.Sums.Items()));
        if (fitting is not null)
        {
            Apply(fitting);
        }

        return fitting is not null;
    }

    /// <summary>A sum over its parts, as in a pivot table, also heads them.</summary>
    private static void Apply(Outline outline)
    {
        outline.Sums.ForEach(sum => sum.Verdict = Verdict.Sum);
        foreach (var section in Enumerable.Reverse(outline.Headed))
        {
            var heading = section[0].Row.Spots().First();
            section.ForEach(line => line.Sections = [.. line.Sections, heading]);
        }
    }

    /// <summary>Sizes go in ratios such as 1, 2, 3. A row with no words is named by a figure, as a waist is.</summary>
    private static bool IsSize(Line line) => line.Row.Filled.LastOrDefault(cell => cell.IsWords) is not { } label
        ? line.Row.Filled.Count() > line.Amounts.Count
        : label.Heading.Meaning == Meaning.Size || (label.Phrase.Words is [.., var last] && Vocabulary.Sizes.Has(last));

    /// <summary>As people order: in steps of 25, or to two figures.</summary>
    private static bool IsRound(Line line) => line.Items % 25 == 0 || Invariant($"{line.Items:0}").TrimEnd('0').Length <= 2;

    /// <summary>Names repeat in a pivot table, and over subtotals.</summary>
    private static bool IsPlain(List<Line> lines) =>
        lines.TrueForAll(IsRound) && lines.DistinctBy(line => line.Row.Caption).Count() == lines.Count;

    /// <summary>Several sums have a word that no other line has.</summary>
    private static bool ShareAWord(List<Line> sums, List<Line> lines)
    {
        return sums.Count > 1 && Words(sums[0]).Except(lines.Except(sums).SelectMany(Words))
            .Any(word => sums.TrueForAll(sum => Words(sum).Contains(word)));

        static string[] Words(Line line) => new Phrase(line.Row.Gist).Words;
    }

    private List<Line> Counted() => list.Lines.FindAll(line => line.Verdict is null);

    private bool IsSound(List<Line> lines) => !findings.HasFaults && lines is not [] && lines.TrueForAll(line => line.IsSound);

    /// <summary>A row's place may raise a question about it, but only the figures can have it left out.</summary>
    private void JudgeByOdds(List<Line> lines)
    {
        // A total may still count the rows that were cancelled since.
        var withLeftOut = list.Lines.FindAll(line => line.MayBeInTotal && line.IsSound && line.Verdict != Verdict.Skipped);
        List<Outline> outlines =
        [
            .. Outline.AllOf(lines).Concat(withLeftOut.Count > lines.Count ? Outline.AllOf(withLeftOut) : [])
                .Where(each => each.Odds >= Possible && !each.Sums.TrueForAll(IsSize)),
        ];
        if (outlines is [])
        {
            return;
        }

        var outline = outlines.MaxBy(each => (IsCertain(each, 1), each.Odds))!;
        var sums = outline.Lines.Intersect(outline.Sums).ToList();
        var rows = sums.Rows();
        bool plain = IsPlain(outline.Lines) && !(IsCertain(outline, 1) && ShareAWord(sums, lines));
        double caution = plain ? IfRound : 1;
        bool mayBeChance = outline.Odds < Likely * caution || (plain && !outline.IsWhole);

        // One care label goes with each size label, so a row that looks like a product may be a sum and be ordered too.
        bool likeProducts = rows.TrueForAll(list.Pattern.Fits);
        bool namesItems = rows.Exists(row => new Phrase(row.Gist).Words.Any(Units.IsPiece));
        if (rows.TrueForAll(list.Pattern.IsUnlike) || (IsCertain(outline, caution) && !likeProducts && !namesItems))
        {
            Apply(outline);
        }
        else if (mayBeChance || likeProducts)
        {
            findings.Doubt(rows, "Perhaps a total, as it is the sum of other rows, but read as a variation", Remedy.Skip);
        }
        else
        {
            findings.Fault(
                sums[0].Spot.Place,
                $"The sum of other rows is in {Findings.Name(rows)}, which may be a total or a variation.",
                list.WithoutOrWith(sums, lines.Items()));
        }

        static bool IsCertain(Outline outline, double caution) => outline.IsWhole && outline.OddsByFigures >= Certain * caution;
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
                last.Spot,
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
        from spot in row.Spots()
        let cell = spot.Cell
        where cell.IsWords && Vocabulary.Totals.In(cell.Phrase) && !Vocabulary.Money.In(cell.Phrase)
        where cell.SaysTotal || !Vocabulary.Containers.In(cell.Phrase)
        let figure = cell.SaysTotal ? row.Cells.Skip(spot.Column + 1).FirstOrDefault(next => !next.IsBlank)
            : BareNumber.AllIn(cell.Text) is [var only] ? only.Cell
            : null
        where figure is { IsNumber: true, Text: not [.., '.' or ',', _, _] } && double.IsInteger(Arithmetic.Count(figure))
        select new Stated(spot, (decimal)Math.Min(Arithmetic.Count(figure) * (figure.Typed?.Unit ?? 1), 1e15));

    /// <summary>A larger total may count overs, or other worksheets. One under the largest row counts something else.</summary>
    private void Contradict(Stated stated, List<Line> lines)
    {
        decimal sum = lines.Items();
        string what = Invariant($"The total in {stated.Spot.Place} is {stated.Items:N0}, but the variations add up to {sum:N0}.");
        var ignore = findings.Skip("go by the rows", stated.Spot.Row);
        bool mayBeMoney = list.Pattern.Price is not null && !Vocabulary.Quantities.In(stated.Spot.Cell.Phrase);
        if (stated.Items == sum * Units.Thousand && !list.Quantities.IsScaled)
        {
            findings.Fault(stated.Spot.Place, what, Choice.AsThousands, ignore);
        }
        else if (!mayBeMoney && stated.Items >= lines.Max(line => line.Items))
        {
            list.Object(Listing.IsMuch(sum - stated.Items, sum), stated.Spot, what, ignore);
        }
    }

    private sealed record Stated(Spot Spot, decimal Items);
}
