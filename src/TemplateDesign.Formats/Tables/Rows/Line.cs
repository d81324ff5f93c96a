using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;

namespace TemplateDesign.Formats.Tables.Rows;

internal enum RowRole
{
    Variation,
    Header,
    Title,
    Section,
    Total,
    Note,
    Struck,
    Withdrawn,
    Filler,
}

/// <summary>Why a row gives no variation, and whether the user should be warned of it.</summary>
internal sealed record Verdict(RowRole Role, string Reason, bool Warns = true)
{
    public static readonly Verdict
        Header = new(RowRole.Header, "Left out as a header", Warns: false),
        PlainTitle = new(RowRole.Title, "Left out as a title", Warns: false),
        PlainProse = new(RowRole.Note, "Left out as text round the list", Warns: false),
        Title = new(RowRole.Title, "Left out as a title or a note"),
        Note = Title with { Role = RowRole.Note },
        JobFact = new(RowRole.Note, "Left out as a fact about the job; rules such as slots are settings"),
        OtherTable = new(RowRole.Note, "Left out as part of another table"),
        NotOrdered = new(RowRole.Note, "Left out, as no quantity is ordered"),
        SharesQuantity = new(RowRole.Note, "Left out, as the quantity is merged with the one above and counts once"),
        PlainSection = new(RowRole.Section, "Left out as a heading", Warns: false),
        Section = new(RowRole.Section, "Left out as a heading, as it has no quantity"),
        Total = new(RowRole.Total, "Left out as a total", Warns: false),
        Sum = new(RowRole.Total, "Left out as a total, as it is the sum of other rows"),
        NearTotal = new(RowRole.Total, "Left out as a total, though rounding makes the rows add up to a little more or less"),
        Struck = new(RowRole.Struck, "Left out, as it is struck through"),
        Skipped = new(RowRole.Withdrawn, "Left out, as skipRows lists it", Warns: false),
        Withdrawn = new(RowRole.Withdrawn, "Left out, as it is marked as cancelled or not to be printed"),
        Charge = new(RowRole.Note, "Left out as a charge, as it is unlike the other rows"),
        Quoted = new(RowRole.Note, "Left out as part of an earlier mail"),
        Filler = new(RowRole.Filler, "Left out as unused, with no name or quantity of its own", Warns: false);

    /// <summary>Such a row has a quantity, which a total may or may not count.</summary>
    public bool MayBeInTotal => Role is RowRole.Struck or RowRole.Withdrawn || this == Charge;
}

/// <summary>The items in a cell, and its figure before a column's unit or any rounding applies; or the fault in it.</summary>
internal sealed record Amount(Column Column, long Items, decimal Written, Fault? Fault = null);

/// <summary>A row under the header, and what has been found out about it.</summary>
internal sealed class Line(Row row)
{
    public Row Row { get; } = row;

    /// <summary>Null while it counts as a variation.</summary>
    public Verdict? Verdict { get; set; }

    /// <summary>A setting says that it is a variation, so no check may doubt it.</summary>
    public bool IsKept { get; init; }

    /// <summary>It is a variation so far, and open to doubt.</summary>
    public bool IsOpen => Verdict is null && !IsKept;

    public bool MayBeInTotal => Verdict?.MayBeInTotal ?? true;

    /// <summary>The cells that head its section and those round it, outermost first.</summary>
    public List<Spot> Sections { get; set; } = [];

    /// <summary>The last header above it, which gives the sizes of a matrix.</summary>
    public Row? Header { get; init; }

    /// <summary>One for each of its cells that holds a quantity.</summary>
    public List<Amount> Amounts { get; } = [];

    public decimal Items { get; private set; }

    public decimal Written { get; private set; }

    /// <summary>It has its quantities, and no fault in them.</summary>
    public bool IsSound => Amounts is not [] && Amounts.TrueForAll(amount => amount.Fault is null);

    /// <summary>The cell of its first quantity.</summary>
    public Spot Spot => new(Row, Amounts is [var first, ..] ? first.Column.Index : 0);

    public void Add(Amount amount)
    {
        Amounts.Add(amount);
        (Items, Written) = (Items + amount.Items, Written + amount.Written);
    }
}

internal static class LineLists
{
    public static decimal Items(this IEnumerable<Line> lines) => lines.Sum(line => line.Items);

    public static List<Row> Rows(this IEnumerable<Line> lines) => [.. lines.Select(line => line.Row)];
}
