using System.Globalization;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Workbooks;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables;

/// <summary>Makes one order of the tables that are read: that of a text file, or those of one or more worksheets.</summary>
internal static class TableOrder
{
    public static void Fill(OrderDraft draft, List<Table> tables, TableReading reading, Settings settings, Findings findings)
    {
        var readers = tables is [var only]
            ? [new(only, reading, settings, findings.For(new([reading.Worksheet ?? ""], 0)))]
            : tables.Select((table, index) => ReadOne(table, index, reading, settings, findings)).ToList();
        if (Workbook.All.Equals(settings[Setting.Worksheet], StringComparison.OrdinalIgnoreCase))
        {
            DropSummary(readers, findings);
        }

        List<Origin> origins = [.. readers.SelectMany(reader => reader.Origins)];
        bool adds = Repeats.AreAdded(settings) == true;
        var products = adds ? Repeats.Group(origins) : origins.ConvertAll(origin => new List<Origin> { origin });

        // S, M and L on a worksheet for each colour are told apart by the worksheets' names.
        bool shareNames = !adds && readers.Count > 1
            && origins.GroupBy(origin => origin.Variation.Name).Any(name => name.Any(each => each.Reader != name.First().Reader));
        foreach (var product in products)
        {
            var variation = adds ? Repeats.Add(product.ConvertAll(origin => origin.Variation)) : product[0].Variation;
            string worksheet = product[0].Reader.Worksheet.Name.Trim();
            draft.Add(shareNames ? variation with { Name = $"{worksheet} {variation.Name}" } : variation);
        }

        var added = products.SelectMany(product => product.Skip(1)).ToHashSet();
        int before = 0;
        readers.ForEach(reader => reading.SkippedRows.AddRange(reader.SkippedRows(added, ref before)));
        reading.SourcesOf = index => products[index]
            .SelectMany(origin => origin.Reader.SourcesOf(origin))
            .GroupBy(source => source.Field, (field, sources) => new Source(field, [.. sources.SelectMany(each => each.Cells)]));
        draft.Locate = field => field.Split('[', ']') is ["variations", var number, var part]
            && products[int.Parse(number, CultureInfo.InvariantCulture)] is [var first, ..]
                ? first.Reader.Locate(first, part)
                : field;
    }

    /// <summary>The reading shows no cells for one of several worksheets, only what was left out of it.</summary>
    private static TableReader ReadOne(Table table, int index, TableReading reading, Settings settings, Findings findings)
    {
        var (own, worksheet) = (new TableReading(), new WorksheetScope(reading.WorksheetsRead, index));
        try
        {
            var reader = new TableReader(table, own, settings, findings.For(worksheet));
            reading.LeftOut.AddRange(own.LeftOut.Select(part => part with { Place = worksheet.Describe(part.Place) }));
            reading.Shape = own.Shape;
            return reader;
        }
        catch (OrderException error) when (error.Refusal == Refusal.Invalid)
        {
            throw new OrderException([.. error.Faults.Select(fault => fault with { Field = worksheet.Describe(fault.Field) })]);
        }
    }

    /// <summary>A worksheet that sums up two or more others would double the order.</summary>
    private static void DropSummary(List<TableReader> readers, Findings findings)
    {
        var totals = readers.ConvertAll(reader => reader.Origins.Sum(origin => (decimal)origin.Variation.Quantity));
        decimal all = totals.Sum();
        if (readers.Count > 2 && all > 0 && totals.IndexOf(all / 2) is >= 0 and var index)
        {
            string name = readers[index].Worksheet.Name;
            findings.Warn(
                $"Worksheet {Refuse.Quote(name)} was left out, as its total is that of all the others.",
                new Choice("read it alone", (Setting.Worksheet, name.Trim())),
                new Choice("read it too", (Setting.Worksheet, string.Join(',', readers.Select(each => each.Worksheet.Name)))));
            readers.RemoveAt(index);
        }
    }
}
