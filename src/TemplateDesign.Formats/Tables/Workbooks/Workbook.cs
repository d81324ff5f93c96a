using System.Globalization;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>Finds the worksheets that hold the order in a workbook.</summary>
internal static class Workbook
{
    public const string All = "all";

    private const int MostWorksheets = 1_000, MostRows = 10 * TableBuilder.MostRows;

    /// <summary>The likeness of a worksheet with names under a header.</summary>
    private const int LikeAnOrder = 5;

    /// <summary>Notes the worksheets' names in the reading, even if none can be chosen.</summary>
    public static List<Table> Read(IEnumerable<Worksheet> all, Settings settings, TableReading reading, Findings findings)
    {
        var worksheets = all.Select(worksheet =>
        {
            reading.Worksheets.Add(reading.Worksheets.Count < MostWorksheets ? worksheet.Name : throw TooMuch());
            return worksheet;
        });
        try
        {
            var chosen = settings[Setting.Worksheet] is { } pick
                ? Picked(worksheets, pick, settings, findings)
                : [Found(worksheets, settings, findings)];
            reading.WorksheetsRead.AddRange(chosen.Select(each => each.Name));
            return chosen.ConvertAll(each => each.Table);
        }
        catch (Exception error) when (error is not (OrderException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as almost any exception.
            throw Refuse.Invalid("The workbook is damaged or incomplete. Open it and save it again, as xlsx or CSV.");
        }
    }

    public static IEnumerable<Worksheet> Open(byte[] content, List<string> warnings)
    {
        using var package = FileKinds.IsZip(content) ? new WorkbookPackage(content) : null;
        var worksheets = package is null ? XlsFile.Worksheets(content, warnings)
            : XlsxFile.Worksheets(package) ?? OdsFile.Worksheets(package)
            ?? throw Refuse.UnsupportedType("a zip file, but not a workbook");
        foreach (var worksheet in worksheets)
        {
            yield return worksheet;
        }
    }

    private static OrderException TooMuch() => Refuse.TooLarge(
        Invariant($"It has over {MostWorksheets:N0} worksheets or {MostRows:N0} rows. Copy the order to a new workbook."));

    private static OrderException Empty() =>
        Refuse.Invalid("No visible worksheet has anything on it. List the variations, or set worksheet to a hidden one.");

    /// <summary>A name comes before a number, a list or the word for all.</summary>
    private static List<Opened> Picked(IEnumerable<Worksheet> worksheets, string pick, Settings settings, Findings findings)
    {
        string[] parts = pick.Split(',', StringSplitOptions.TrimEntries);
        List<string> names = [];
        List<Opened> opened = [];
        int rows = 0;
        foreach (var worksheet in worksheets)
        {
            names.Add(Refuse.Quote(worksheet.Name));
            if ((Same(pick, All) && worksheet.Visible)
                || parts.Append(pick).Any(part => Same(part, worksheet.Name) || IsNumber(part, names.Count)))
            {
                opened.Add(new(worksheet.Name, names.Count, worksheet.Read()));
                rows += rows <= MostRows ? opened[^1].Table.Rows.Count : throw TooMuch();
            }
        }

        return opened.Find(each => Same(pick, each.Name)) is { } named ? [named]
            : Same(pick, All) ? LikeOrders(opened, settings, findings)
            : [.. parts.Select(Find).Distinct()];

        Opened Find(string part) =>
            opened.Find(each => Same(part, each.Name)) ?? opened.Find(each => IsNumber(part, each.Number))
            ?? throw new OrderException(
                Setting.Worksheet.Name, $"There is no worksheet {Refuse.Quote(part)}. Use one of: {Refuse.List(names)}.");

        static bool Same(string pick, string name) => name.Trim().Equals(pick, StringComparison.OrdinalIgnoreCase);

        static bool IsNumber(string pick, int number) =>
            int.TryParse(pick, CultureInfo.InvariantCulture, out int own) && own == number;
    }

    private static List<Opened> LikeOrders(List<Opened> opened, Settings settings, Findings findings)
    {
        var filled = opened.FindAll(each => each.Table.Rows is not []);
        var likeness = filled.ConvertAll(each => Likeness(each.Name, each.Table, settings));
        int enough = filled is [] ? throw Empty() : Math.Min(LikeAnOrder, likeness.Max());
        var orders = filled.Where((_, index) => likeness[index] >= enough).ToList();
        if (orders.Count < filled.Count)
        {
            findings.Warn(
                $"Not read, as unlike an order: worksheet {List(filled.Except(orders).Select(each => each.Name))}.",
                Pick("read every one", string.Join(',', filled.Select(each => each.Number))));
        }

        return orders;
    }

    private static Opened Found(IEnumerable<Worksheet> worksheets, Settings settings, Findings findings)
    {
        List<Rated> filled = [];
        Opened? best = null;
        int rows = 0;
        foreach (var (index, worksheet) in worksheets.Index())
        {
            if (worksheet.Visible && worksheet.Read() is { Rows.Count: > 0 } table)
            {
                rows += table.Rows.Count;
                int likeness = rows <= MostRows ? Likeness(worksheet.Name, table, settings) : throw TooMuch();
                best = filled.TrueForAll(other => other.Likeness < likeness) ? new(worksheet.Name, index + 1, table) : best;
                filled.Add(new(worksheet.Name, likeness));
            }
        }

        if (filled.Count > 1)
        {
            Weigh([.. filled.OrderByDescending(each => each.Likeness)], findings);
        }

        return best ?? throw Empty();
    }

    /// <exception cref="OrderException">No worksheet is likelier than all the others.</exception>
    private static void Weigh(List<Rated> ranked, Findings findings)
    {
        var together = Pick("read all of them together", All);
        List<string> tied = [.. ranked.Where(each => each.Likeness == ranked[0].Likeness).Select(each => each.Name)];
        if (tied.Count > 1)
        {
            // Of several versions, the last is the likeliest to hold.
            Choice[] choices = tied.Exists(IsVersion)
                ? [.. tied.AsEnumerable().Reverse().Take(2).Select(Alone), together]
                : [together, .. tied.Take(2).Select(Alone)];
            throw Choice.Refusal(Setting.Worksheet.Name, $"The order could be on {List(tied)}.", choices);
        }

        findings.Warn(
            $"Worksheet {Refuse.Quote(ranked[0].Name)} was read, as it looks most like an order. " +
            $"Not read: {List(ranked.Skip(1).Select(each => each.Name))}.",
            ranked[1].Likeness >= LikeAnOrder ? [together, Alone(ranked[1].Name)]
            : ranked[1].Likeness > 0 ? [Alone(ranked[1].Name)]
            : []);

        static Choice Alone(string name) => Pick($"read {Refuse.Quote(name)} alone", name.Trim());

        static bool IsVersion(string name) => name.EndsWith("(2)", StringComparison.Ordinal) || new Phrase(name).Words.Any(word =>
            word is "v" or "version" or "draft" or "copy" or "original" || (Vocabulary.Later.Has(word) && word != "print"));
    }

    private static Choice Pick(string purpose, string worksheets) => new(purpose, (Setting.Worksheet, worksheets));

    private static string List(IEnumerable<string> names) => Refuse.List([.. names.Select(Refuse.Quote)]);

    /// <summary>How much a worksheet looks like an order. A price list has quantities too, but no names beside them.</summary>
    private static int Likeness(string name, Table table, Settings settings)
    {
        List<Row> top = [.. table.Rows.Take(Table.TopRows)];
        var header = Header.Known(top, settings) is { } index ? top[index] : null;
        int listed = top.Count(row => row.HasNumber && row.Filled.Any(cell => cell.Kind == CellKind.Text && !cell.IsNumber));
        bool counts = header is not null && Header.NamesQuantity(header, settings);
        bool hasNames = listed > 0 || (header is not null && Header.Score(header, settings) == Header.FullScore);
        int likeness = (counts, hasNames) switch
        {
            (true, true) => 8,
            (false, true) when header is not null => LikeAnOrder,
            (true, false) when !header!.Cells.Any(cell => cell.Heading.Meaning == Meaning.Money) => 4,
            _ => listed > 1 ? 2 : 0,
        };
        return Vocabulary.SideSheets.In(new(name)) ? likeness / 2 : likeness;
    }

    private sealed record Rated(string Name, int Likeness);

    private sealed record Opened(string Name, int Number, Table Table);
}
