using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Columns;

/// <summary>Chooses the column of quantities, or the columns of a matrix, from headers and content.</summary>
internal sealed class QuantityChoice(List<Column> free, Layout layout, Picks picks)
{
    private static readonly Setting Role = Setting.QuantityColumn;

    /// <summary>Whether the columns that were chosen are periods, to be added up.</summary>
    public bool Adds { get; private set; }

    /// <exception cref="OrderException">There is no such column, or it could be several.</exception>
    public List<Column> Choose()
    {
        if (layout.Asked != Shape.Matrix && Periods() is [_, _, ..] periods)
        {
            Adds = true;
            return periods;
        }

        var claimed = free.FindAll(column => column.Heading.IsQuantity && !NamesKind(column));
        var counted = claimed.FindAll(column => column.HoldsNumbers);
        if (layout.Asked != Shape.List && Matrix() is [_, _, ..] matrix
            && (layout.Asked == Shape.Matrix
                || counted.TrueForAll(column => column.Heading.Claim != Claim.Plain && AddsUp(column, matrix))))
        {
            return matrix;
        }

        // A column that is headed quantity but holds none is for the user to mend, not for another to replace.
        var chosen = counted is not [] ? BestClaimed(counted)
            : claimed.Find(column => column.Heading.Claim == Claim.Plain) ?? BestUnclaimed() ?? claimed.FirstOrDefault();
        return [chosen ?? throw new OrderException(
            Role.Name, $"No column is headed quantity, or holds plain numbers. Head one so, or set {Role.Name}.")];
    }

    /// <summary>"Qty S", "Red".</summary>
    private static bool MentionsKind(Column column) =>
        new Phrase(column.Title.Label) is var label
        && (Vocabulary.Kinds.Is(label)
            || (column.Heading.IsQuantity && label.Words.Any(word => Vocabulary.Sizes.Has(word) || Vocabulary.Kinds.Has(word))));

    private static bool MayBeMoney(Phrase title) => title.Key == "amount" || Vocabulary.Totals.In(title);

    /// <summary>The columns of a matrix hold figures that are about as large, and about as round.</summary>
    private bool AreAlike(List<Column> columns) => columns is []
        || (columns.Max(column => column.Typical) <= 10 * columns.Min(column => column.Typical)
            && (layout.Body.Count < 3 || columns.Max(column => column.Roundness) - columns.Min(column => column.Roundness) < 1));

    private bool IsWorkedOut(List<Column> columns) => columns.Exists(column => IsProduct(column, columns));

    /// <summary>As items are of packs and their size, or an amount is of a quantity and a price.</summary>
    private bool IsProduct(Column product, List<Column> columns) =>
        columns is [_, _, _] && columns.Except([product]).ToList() is [{ Typical: > 1 } one, { Typical: > 1 } other]
        && Arithmetic.IsProduct(layout.Body, product, one, other);

    private Pricing? PricingOf(Column column) => Pricing.IsMoney(column) ? null : Pricing.Find(layout.Body, free, column);

    private bool IsPriced(Column column) => PricingOf(column) is not null;

    /// <summary>The last column is the others' total if they add up to it, whatever heads it.</summary>
    private List<Column> WithoutTotal(List<Column> columns) =>
        columns is [_, _, .., { Meaning: not Meaning.Size } last] && layout.Body.Count > 1 && AddsUp(last, columns[..^1])
            ? columns[..^1]
            : columns;

    /// <exception cref="OrderException">There are several.</exception>
    private Column? Only(List<Column> columns)
    {
        if (columns.Count < 2)
        {
            return columns.FirstOrDefault();
        }

        var singles = columns
            .OrderByDescending(column => Vocabulary.Wanted.In(column.Phrase))
            .ThenByDescending(column => IsProduct(column, columns) == columns.Exists(other => other.Typical < Units.FewestItems))
            .ThenBy(column => column.CodeLength > 3 || column.IsConstant)
            .ThenByDescending(column => column.Roundness)
            .ThenByDescending(column => column.Typical)
            .Take(Picks.MostChoices)
            .Select(column => Choice.Quantities(Invariant($"read {column}, which makes {Sum([column]):N0}"), column.Letter));
        Choice[] together =
        [
            Choice.Quantities("read each of their cells as a variation", Column.Letters(columns)),
            Choice.Quantities(Invariant($"add them up, which makes {Sum(columns):N0}"), Column.Letters(columns, '+')),
        ];
        bool alike = AreAlike(columns) && !IsWorkedOut(columns)
            && columns.TrueForAll(column => column.Heading.Claim < Claim.Plain
                && !Vocabulary.Wanted.In(column.Phrase) && !Vocabulary.Earlier.In(column.Phrase))
            && WithoutTotal(columns).Count == columns.Count;
        Choice[] choices = alike ? [.. together, .. singles] : [.. singles, together[0]];
        if (columns.OrderBy(column => column.Typical).ToList() is [{ Typical: < Units.FewestItems } packs, var size] && !alike)
        {
            var product = Choice.Quantities($"multiply {packs} by {size}", $"{packs.Letter}*{size.Letter}");
            bool saysPer = size.Title.Text.Contains('/') || Vocabulary.Per.In(size.Phrase);
            choices = saysPer ? [product, .. choices] : [.. choices, product];
        }

        throw picks.Several(columns, Role, choices);
    }

    private double Sum(List<Column> columns) =>
        layout.Body.Where(row => !row.SaysTotal).Sum(row => columns.Sum(column => Arithmetic.Count(row[column.Index])));

    private bool AddsUp(Column total, List<Column> parts) => Arithmetic.AddsUp(layout.Body, total, parts);

    private bool NamesKind(Column column) => MentionsKind(column) && free.Where(MentionsKind).Skip(1).Any();

    /// <summary>One product may be called off month by month. A column headed plainly quantity comes first.</summary>
    private List<Column> Periods()
    {
        var periods = free.FindAll(column => Vocabulary.IsPeriod(new(column.Title.Label)) && !column.HoldsMoney
            && (column.IsEmpty || column.HoldsWholeNumbers));
        bool rivalled = free.Except(periods).Any(column => column.HoldsNumbers && column.Heading.Claim >= Claim.Perhaps
            && (column.Heading.Claim >= Claim.Plain || !AddsUp(column, periods)));
        bool named = free.Exists(column => column.HoldsWords && !layout.Body[0][column.Index].Heading.IsQuantity);
        return named && !rivalled ? periods : [];
    }

    private List<Column> Matrix()
    {
        var kinds = free.FindAll(column =>
            (column.Meaning == Meaning.Size || NamesKind(column)) && (column.HoldsNumbers || column.IsEmpty));
        var open = free.FindAll(column =>
            kinds.Contains(column) || column is { MayCount: true, Meaning: Meaning.Unknown, Title.Text: not "" });
        bool summed = open.Count > 1
            && free.Except(open).Any(column => column.Heading.Claim >= Claim.Perhaps && AddsUp(column, open));
        if (summed || layout.Asked == Shape.Matrix)
        {
            return WithoutTotal(open.Count > 1 ? open : free.FindAll(column => column.MayCount));
        }

        if (kinds is [var first, .., var last])
        {
            return open.FindAll(column => column.Index >= first.Index && column.Index <= last.Index);
        }

        // Unknown headers are kinds if the rows are kinds too or have no header, or if nothing else names the only row.
        bool rowsAreKinds = free.Exists(column => column.Heading is { Meaning: Meaning.Attribute, Exact: true })
            || free.Find(column => column.HoldsWords) is { Title.Text: "" };
        bool oneRow = layout.Body.Count == 1 && !free.Exists(column => column.HoldsWords);
        bool rivalled = free.Exists(column => column.HoldsNumbers && column.Heading.Claim >= Claim.Perhaps);
        return (rowsAreKinds || oneRow) && !rivalled && AreAlike(WithoutTotal(open)) && !IsWorkedOut(open)
            ? WithoutTotal(open)
            : [];
    }

    private Column BestClaimed(List<Column> counted)
    {
        counted = counted.Prefer(column => !column.Hidden);
        var strongest = counted.Max(column => column.Heading.Claim);
        var best = counted.FindAll(column => column.Heading.Claim == strongest);

        // One figure for every row is more likely a pack's size, unless it is headed plainly quantity.
        if (strongest == Claim.Qualified && best.TrueForAll(column => column.IsConstant))
        {
            best.AddRange(free.Where(column => column is { MayCount: true, IsConstant: false, Heading.Claim: Claim.Perhaps }));
        }

        var chosen = best.TrueForAll(other => layout.Body.TrueForAll(row => row[other.Index].Text == row[best[0].Index].Text))
            ? best[0]
            : Only(best.Prefer(IsPriced))!;
        return free.Find(total => total != chosen && CountsItemsInPacks(total, chosen)) ?? chosen;
    }

    /// <summary>As where 500 packs of 500 make a total of 250,000.</summary>
    private bool CountsItemsInPacks(Column total, Column packs) =>
        total.MayCount && total.Heading.Claim >= Claim.Perhaps && !AddsUp(total, [packs])
        && free.Exists(size =>
            (size.Meaning == Meaning.PackSize || (size.MayCount && size != packs && total.Heading.Claim == Claim.Total))
            && Arithmetic.IsProduct(layout.Body, total, packs, size));

    private Column? BestUnclaimed()
    {
        var numeric = free.FindAll(column => column.HoldsNumbers)
            .Prefer(column => !column.Heading.IsLabel)
            .Prefer(column => column.HoldsPieces);
        var amounts = numeric.Take(Pricing.MostColumns).Select(PricingOf).Select(pricing => pricing?.Amount).ToList();
        bool priced = free.Exists(column => column.HoldsMoney);
        bool packed = free.Exists(column => column.Meaning == Meaning.PackSize);
        bool named = free.Exists(column => column.HoldsWords);
        return Only(numeric
            .Prefer(column => !amounts.Contains(column))
            .Prefer(column => !column.HoldsLineNumbers || IsPriced(column))
            .Prefer(column => !column.HoldsCodes)
            .Prefer(column => !column.HoldsMoney)
            .Prefer(column => !column.HoldsFractions)
            .Prefer(column => column.MayCount || column.Heading.Claim == Claim.Other)
            .Prefer(column => !column.Hidden)

            // Beside a price, an amount or a total is likely money.
            .Prefer(column => !priced || !MayBeMoney(column.Phrase))
            .Prefer(column => column.Heading.Claim >= Claim.Perhaps)

            // "Reels" beside "Qty per reel".
            .Prefer(column => packed && column.Heading.Claim == Claim.Other && Vocabulary.Containers.In(column.Phrase))

            // What is priced may be the packs that the items come in.
            .Prefer(column => column.Typical >= Units.FewestItems && IsPriced(column))

            // Of "18k" and "500" with no other names, the first is the name.
            .Prefer(column => named || layout.Body[0][column.Index].Typed is not { Unit: not null }));
    }
}
