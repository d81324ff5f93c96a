using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace TemplateDesign.Formats;

/// <summary>Finds the worksheet that holds the order in an xlsx file.</summary>
internal sealed class Workbook(IExcelDataReader reader, WorkbookPackage package)
{
    private const long MostCells = 50_000_000;

    public static Table Read(ReadOnlyMemory<byte> content, Settings settings, List<string> warnings)
    {
        try
        {
            byte[] bytes = content.ToArray();
            using var package = new WorkbookPackage(new MemoryStream(bytes));
            package.RefuseIfUnfit();
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance); // The library asks for Windows-1252, even for xlsx.
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            var workbook = new Workbook(reader, package);
            return settings[Setting.Worksheet] is { } pick ? workbook.Picked(pick) : workbook.Found(settings, warnings);
        }
        catch (Exception error) when (error is not (OrderException or OutOfMemoryException))
        {
            // A damaged workbook surfaces as almost any exception.
            throw Refuse.Invalid("The workbook is damaged or incomplete. Open it and save it again, as xlsx or CSV.");
        }
    }

    private Table Picked(string pick)
    {
        List<string> names = [];
        do
        {
            if (reader.Name.Trim().Equals(pick, StringComparison.OrdinalIgnoreCase))
            {
                return ReadWorksheet();
            }

            names.Add(Refuse.Quote(reader.Name));
        }
        while (reader.NextResult());

        if (!int.TryParse(pick, CultureInfo.InvariantCulture, out int number) || number < 1 || number > names.Count)
        {
            throw new OrderException(
                Setting.Worksheet.Name, $"There is no worksheet {Refuse.Quote(pick)}. Use one of: {Refuse.List(names)}.");
        }

        reader.Reset();
        while (--number > 0)
        {
            reader.NextResult();
        }

        return ReadWorksheet();
    }

    private Table Found(Settings settings, List<string> warnings)
    {
        List<string> filled = [], orders = [];
        Table? found = null;
        do
        {
            if (reader.VisibleState is null or "visible" && ReadWorksheet() is { Rows.Count: > 0 } table)
            {
                filled.Add(Refuse.Quote(reader.Name));
                found ??= table;
                if (Header.NamesQuantity(table, settings))
                {
                    orders.Add(filled[^1]);
                    found = table;
                }
            }
        }
        while (reader.NextResult());

        if (filled.Count > 1)
        {
            warnings.Add(orders is [var only]
                ? $"Worksheet {only} was read, as no other has a quantity column. Set worksheet to read another."
                : throw new OrderException(
                    Setting.Worksheet.Name,
                    $"The order could be on {Refuse.List(orders is [] ? filled : orders)}. Set worksheet to one of them."));
        }

        return found ?? throw Refuse.Invalid(
            "No visible worksheet has anything on it. List the variations, or set worksheet to a hidden one.");
    }

    private Table ReadWorksheet()
    {
        if ((long)reader.RowCount * Math.Max(1, reader.FieldCount) > MostCells)
        {
            throw Refuse.TooLarge(Invariant(
                $"Worksheet {Refuse.Quote(reader.Name)} spans over {MostCells:N0} cells. Copy the order to a new workbook."));
        }

        var withoutValue = package.CellsWithoutValue(reader.Name);
        List<Row> rows = [];
        var cells = new Cell[Math.Min(reader.FieldCount, Table.MostColumns)];
        for (int number = 1; rows.Count <= Table.MostRows && reader.Read(); number++)
        {
            int width = 0;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = ReadCell(column);
                if (cells[column].IsBlank && withoutValue.Count > 0)
                {
                    cells[column] = withoutValue.GetValueOrDefault(Table.Reference(column, number), Cell.Blank);
                }

                width = cells[column].IsBlank ? width : column + 1;
            }

            if (width > 0)
            {
                rows.Add(new(number, cells[..width], Hidden: reader.RowHeight == 0));
            }
        }

        return new(rows);
    }

    private Cell ReadCell(int column) => reader.GetValue(column) switch
    {
        null => Cell.Blank,
        DateTime date => new(Invariant($"{date:yyyy-MM-dd}"), CellKind.Date),
        double number => ReadNumber(number, reader.GetNumberFormatString(column) ?? ""),
        var other => Cell.Of(Invariant($"{other}")),
    };

    private static Cell ReadNumber(double number, string format)
    {
        if (format.EndsWith('%'))
        {
            return new(Invariant($"{number * 100:G15}%"));
        }

        // A code such as 00123 is a number with a format of zeros. Fifteen digits drop the noise of 1.1 × 3000, as Excel does.
        bool padded = format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number);
        return new(number.ToString(padded ? format : "G15", CultureInfo.InvariantCulture), CellKind.Number);
    }
}
