using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Shapes;

/// <summary>Where a table's parts are. A list that runs across is turned, and lists side by side are stacked.</summary>
internal sealed class Layout
{
    private const int MostSideBySide = 12;

    private Layout(Table table) => Table = table;

    /// <summary>As it is in the file.</summary>
    public Table Table { get; }

    /// <summary>The shape that the settings ask for, if they do.</summary>
    public Shape? Asked { get; private init; }

    public bool Turned { get; private set; }

    public List<Row> Above { get; private set; } = [];

    /// <summary>None, one or two rows.</summary>
    public List<Row> HeaderRows { get; private set; } = [];

    /// <summary>Whether the header was taken for one by its place alone.</summary>
    public bool HeaderIsGuess { get; private set; }

    public List<Title> Titles { get; private set; } = [];

    public List<Row> Body { get; private set; } = [];

    /// <summary>Rows of the file that belong to some other table.</summary>
    public List<Row> Apart { get; private set; } = [];

    /// <summary>The columns that each of the lists side by side takes; null for one list.</summary>
    public int? Period { get; private set; }

    /// <exception cref="OrderException">There is no list to be found.</exception>
    public static Layout Of(Table table, Settings settings)
    {
        var layout = new Layout(table) { Asked = AskedFor(settings[Setting.TableShape]) };
        if (table.IsTypedList)
        {
            layout.Titles =
                [.. "name quantity note price".Split(' ').Select(word => Title.None with { Heading = Heading.Of(word) })];
            layout.Body = table.Rows;
            return layout;
        }

        var across = layout.Asked is null or Shape.Across ? Across.Block(table.Rows, settings, layout.Asked is not null) : null;
        if (across is not null)
        {
            (layout.Turned, layout.Apart) = (true, [.. table.Rows.Except(across)]);
        }

        layout.Divide(across is null ? table.Rows : Across.Turn(across), settings);
        if (across is null)
        {
            layout.CutOffOtherTable(settings);
            layout.Stack();
        }

        return layout.Body is not []
            ? layout
            : throw Refuse.Invalid("There is nothing under the header. List the variations, each with a name and a quantity.");
    }

    /// <summary>Whether a blank row is above this row of the body.</summary>
    public bool FollowsGap(int index) => index > 0 && Body[index].Number > Body[index - 1].Number + 1;

    private static Shape? AskedFor(string? setting) => setting?.ToLowerInvariant() switch
    {
        null or Settings.Unset => null,
        "list" => Shape.List,
        "across" => Shape.Across,
        "matrix" => Shape.Matrix,
        _ => throw new OrderException(
            Setting.TableShape.Name, $"{Refuse.Quote(setting)} is not a shape. Use list, across or matrix."),
    };

    private static bool HasOwn(Cell cell) => !cell.IsBlank && !cell.Is(Marks.Merged);

    /// <summary>A row of units, or of parts such as "Min" and "Max", with nothing in it where names go.</summary>
    private static bool CompletesHeader(Row header, Row below)
    {
        var columns = Enumerable.Range(0, header.Cells.Length);
        return below.Number == header.Number + 1 && Header.IsWide(below) && !below.HasNumber && !below.IsProse
            && (below.Filled.All(IsUnit) || columns.Where(IsForNames).All(column => !HasOwn(below[column])))
            && !below.Filled.Any(cell => Vocabulary.IsPending(cell.Text));

        bool IsForNames(int column) => column == 0 || (header[column].Heading.IsLabel && !Title.Spans(header, below, column));

        static bool IsUnit(Cell cell) => cell.Text is ['(' or '[', .., ')' or ']'];
    }

    private static bool LeadsHeader(Row above, Row header, Row first, Settings settings)
    {
        if (above.Number != header.Number - 1 || !Header.IsWide(above) || above.HasNumber || Header.IsLabelAndValue(above))
        {
            return false;
        }

        bool fillsGap = above.Cells.Where((cell, column) =>
            !cell.IsBlank && !first[column].IsBlank && !HasOwn(header[column])).Any();
        bool repeats = header.Filled.DistinctBy(cell => cell.Text).Count() < header.Filled.Count();
        return fillsGap || (repeats && header.Filled.Count(cell => cell.Heading.IsLabel) < 2)
            || (above.Cells.Where((cell, column) => cell.Heading.IsQuantity && first[column].IsNumber).Any()
                && Header.Score(header, settings) < Header.FullScore)
            || above.Cells.Where((cell, column) =>
                cell.Heading.Meaning == Meaning.Attribute && Title.Spans(above, header, column)).Any();
    }

    private void Divide(List<Row> rows, Settings settings)
    {
        int? known = Header.Known(rows, settings);
        var (first, headed) = known is { } index ? (index + 1, true) : Header.Guess(rows);

        // The header of a matrix may be all figures.
        if (!headed && first + 1 < rows.Count
            && (Asked == Shape.Matrix ? Header.Rises(rows[first]) : Header.IsScale(rows[first], rows[first + 1])))
        {
            (first, headed) = (first + 1, true);
        }

        int top = headed ? first - 1 : first;
        if (headed && top > 0 && first < rows.Count && LeadsHeader(rows[top - 1], rows[top], rows[first], settings))
        {
            top--;
        }
        else if (headed && first < rows.Count && CompletesHeader(rows[top], rows[first]))
        {
            first++;
        }

        (Above, HeaderRows, Body, HeaderIsGuess) = (rows[..top], rows[top..first], rows[first..], headed && known is null);
        Titles = headed ? Title.Of(HeaderRows) : [];
    }

    /// <summary>Prices or addresses may follow the list, under a header of their own.</summary>
    private void CutOffOtherTable(Settings settings)
    {
        for (int index = 1; index + 1 < Body.Count && Titles is not []; index++)
        {
            var row = Body[index];
            if (row.HasNumber || !Body[index + 1].HasNumber || !Header.IsWide(row)
                || Header.Score(row, settings) < Header.QuantityScore)
            {
                continue;
            }

            bool sameList = Header.HasSizes(row) || HeaderRows.Exists(row.SaysTheSameAs) || row.Cells.Where((cell, column) =>
                cell.Heading.IsQuantity && column < Titles.Count && Titles[column].Heading.Claim >= Claim.Perhaps).Any();
            bool aboutTheJob =
                row.First.Heading.Meaning == Meaning.Particular && Titles[0].Heading.Meaning != Meaning.Particular;
            if ((!sameList || aboutTheJob) && row.Cells.Any(cell => cell.Heading.Claim == Claim.Plain))
            {
                (Apart, Body) = (Body[index..], Body[..index]);
                return;
            }
        }
    }

    private void Stack()
    {
        List<int> counted = [.. Enumerable.Range(0, Titles.Count).Where(column => Titles[column].Heading.IsQuantity)];
        if (counted is not [var first, var second, ..] || counted.Count > MostSideBySide
            || second - first is not (> 1 and var period) || first > period
            || !Titles.Take(period).Any(title => title.Heading.IsLabel)
            || Titles.Skip(period).Where((title, at) => title.Text != Titles[at].Text).Any())
        {
            return;
        }

        // A margin to the left counts as the gap between two lists.
        int width = first < period ? period : period + 1;
        (Period, Titles) = (period, Titles[..Math.Min(width, Titles.Count)]);
        Body =
        [
            .. Enumerable.Range(0, counted.Count)
                .Select(list => list * period)
                .SelectMany(_ => Body, (shift, row) => row with { Cells = [.. row.Cells.Skip(shift).Take(width)], Shift = shift })
                .Where(row => row.Filled.Any()),
        ];
    }
}
