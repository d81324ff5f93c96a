using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;

namespace TemplateDesign.Formats.Tables.Shapes;

/// <summary>A list that runs across: names in one row, and quantities in a row that is labelled so.</summary>
internal static class Across
{
    /// <summary>The rows of such a list; null if the table is none.</summary>
    public static List<Row>? Block(List<Row> rows, Settings settings, bool asked)
    {
        List<Row> top = [.. rows.Take(Table.TopRows).Where(row => !row.IsProse && row.Number <= Table.MostColumns)];
        int fewest = top is [var names, _] && names[0].Heading.IsLabel ? 1 : 2;
        bool alone =
            !top.Exists(row => row.HasNumber && row.First is { IsWords: true, Heading.Meaning: Meaning.Unknown });
        var counted = top.FindAll(row => IsQuantities(row, fewest, alone));

        // Several rows with the same label are blocks of a matrix.
        bool repeated = counted.DistinctBy(row => row.Gist).Count() < counted.Count;
        if (counted is [] || (!asked && (repeated || HasHeader(rows, settings))))
        {
            return asked && top is not [] ? top : null;
        }

        // Titles and notes have few cells.
        int at = top.IndexOf(counted[0]), enough = Math.Max(2, (counted[0].Filled.Count() + 1) / 2);
        int first = top.FindLastIndex(at, row => row.Filled.Count() < enough || Header.IsJobLine(row)) + 1;
        int end = top.FindIndex(at, row => row.Filled.Count() < enough || Header.IsJobLine(row));
        var block = top[first..(end < 0 ? top.Count : end)];
        return asked || (block.Count > 1 && !SumsTheOthers(counted[0], block)) ? block : null;
    }

    /// <summary>Each column becomes a row. A cell's place in it is its row's number, so that references can be told.</summary>
    public static List<Row> Turn(List<Row> block)
    {
        List<Row> turned = [];
        var spanning = new Cell?[block[^1].Number];
        for (int column = 0; column < block.Max(row => row.Cells.Length); column++)
        {
            Cell[] cells = [.. spanning.Select(_ => Cell.Blank)];
            bool filled = block.Exists(row => !row[column].IsBlank);
            foreach (var row in block)
            {
                var cell = row[column];
                if (!cell.IsBlank)
                {
                    spanning[row.Number - 1] = cell.Is(Marks.Spans) ? cell.With(Marks.Merged) : null;
                }

                cells[row.Number - 1] = cell.IsBlank ? spanning[row.Number - 1] ?? cell : cell;
            }

            if (filled)
            {
                turned.Add(new(column + 1, cells) { Turned = true });
            }
        }

        return turned;
    }

    /// <summary>Among other rows of numbers, "Cards" is as likely a product as a word for the quantities.</summary>
    private static bool IsQuantities(Row row, int fewest, bool alone)
    {
        var label = row.First;
        int numbers = row.Cells.Count(cell => cell.IsNumber);
        return numbers >= fewest && 2 * numbers >= row.Filled.Count() && !Vocabulary.Totals.In(label.Phrase)
            && (label.Heading.IsQuantity || (alone && Vocabulary.PerhapsQuantities.Is(label.Phrase)));
    }

    private static bool HasHeader(List<Row> rows, Settings settings) =>
        Header.Known(rows, settings) is { } index && !rows[index].HasNumber && Header.NamesQuantity(rows[index], settings)
        && !rows[index].Filled.Last(cell => Header.IsQuantity(cell, settings)).Phrase.Words.Any(Vocabulary.Totals.Has);

    /// <summary>Then it is the last row of a matrix.</summary>
    private static bool SumsTheOthers(Row counted, List<Row> block)
    {
        var others = block.Skip(1).Where(row => row != counted && row.HasNumber).ToList();
        return others.Count > 1
            && counted.Cells.Index()
                .All(each => each.Item.Roughly is not { } sum || sum == others.Sum(row => row[each.Index].Roughly));
    }
}
