using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables;

/// <summary>Names each variation from the columns that tell its row from the others.</summary>
internal sealed class Namer
{
    private const int MostParts = 6, MostTried = 16;

    private readonly List<Line> lines;
    private readonly Roles roles;
    private readonly List<Part> parts = [];
    private readonly Dictionary<Column, Part> known = [];
    private readonly bool addsRepeats;

    /// <summary>The parts that say what the product is, and not where or when it is wanted.</summary>
    private List<Part>? product;

    /// <summary>Gives the roles of name and id to their columns. The lines are those of the variations.</summary>
    public Namer(List<Line> lines, Roles roles, bool addsRepeats, Findings findings)
    {
        (this.lines, this.roles, this.addsRepeats) = (lines, roles, addsRepeats);
        Code = roles.Picks.Settles(Setting.IdColumn) ? roles[Setting.IdColumn] : CodeColumn(NamesProduct);
        if (roles.Names is not [])
        {
            parts.AddRange(roles.Names.Select(PartOf));
        }
        else
        {
            Choose();
            parts = [.. parts.OrderBy(part => part.Column?.Index ?? -1)];
            roles.Names = [.. parts.Select(part => part.Column).OfType<Column>()];
            WarnOfGuess(findings);
        }

        if (!roles.Picks.Settles(Setting.IdColumn) && !roles.IsMatrix)
        {
            roles[Setting.IdColumn] = addsRepeats ? Code : CodeColumn(HasNoRepeats);
        }
    }

    /// <summary>The column of the products' codes, even if some are repeated.</summary>
    public Column? Code { get; }

    /// <summary>The same for two lines that order one product.</summary>
    public string ProductOf(int index) => string.Join(' ', (product ?? parts).Select(part => part.Text(index))).Trim();

    /// <summary>The cells that name the variation in one of a line's cells. None if it has no name.</summary>
    public List<Spot> CellsOf(int index, Column quantity)
    {
        var line = lines[index];
        List<Spot> cells = [.. parts.Select(part => part.Cells[index]).OfType<Spot>()];
        if (cells is [] && parts is not [] && roles.Labels.Find(column => !line.Row[column.Index].IsBlank) is { } other)
        {
            cells.Add(new(line.Row, other.Index));
        }

        if (roles.IsMatrix && (cells is not [] || parts is []) && line.Header is { } header && !header[quantity.Index].IsBlank)
        {
            cells.Add(new(header, quantity.Index));
        }

        return cells;
    }

    /// <exception cref="OrderException">It has no name.</exception>
    public string Of(int index, Column quantity)
    {
        var row = lines[index].Row;
        var cells = CellsOf(index, quantity);
        if (cells.Find(spot => spot.Cell.Kind == CellKind.Uncalculated) is { } formula)
        {
            throw Cell.NotCalculated(formula.Place);
        }

        string name = string.Join(' ', cells.Select(spot => Text(spot.Cell, isHeading: spot.Row != row)));
        bool needsPlace = roles.IsMatrix && lines[index].Header?[quantity.Index].IsBlank != false;
        return name != "" ? (needsPlace ? $"{name} {quantity.Letter}" : name)
            : roles.Names is [var first, ..]
                ? throw new OrderException(row.Place(first.Index), "This has no name. Give it one, or remove the row.")
            : roles.IsMatrix ? "Cell " + row.Reference(quantity.Index)
            : (row.Turned ? "Column " : "Row ") + row.Label;
    }

    /// <summary>A heading loses its colon, and "Qty S" its first word.</summary>
    private static string Text(Cell cell, bool isHeading)
    {
        string text = cell.Text.ReplaceLineEndings(" ");
        return !isHeading ? text
            : string.Join(' ', text.TrimEnd(':').Split(' ').Where(word => word == text || !Vocabulary.Quantities.Is(new(word))));
    }

    private void Choose()
    {
        // In "Size, S, M, L" over "Qty, 1, 2, 3", the word Qty names nothing.
        var labels = roles.Labels.FindAll(column =>
            !roles.IsMatrix || !lines.TrueForAll(line => line.Row[column.Index].Heading.IsQuantity));
        var main = labels
            .FindAll(column => column.Meaning == Meaning.Name && (!IsOwner(column) || Varies(column)))
            .Prefer(column => !IsOwner(column))
            .Prefer(column => column.HoldsWords)
            .MinBy(column => column.Heading.Rank);
        if (main is not null)
        {
            parts.Add(PartOf(main));
        }

        // A header such as "Latin name", or a column of numbers, is not trusted to name a variation alone.
        bool trusted = main is { HoldsNumbers: false } && (main.Heading.Exact || GoesWithQuantity(main)) && !IsOwner(main);
        if (trusted && Distinct(parts) == lines.Count)
        {
            return;
        }

        var unknown = labels.Find(column => !trusted && column.Meaning == Meaning.Unknown
            && (Varies(column) || roles.Labels.TrueForAll(label => label.Title.Text == ""))
            && (main is not { HoldsNumbers: false } || IsOwner(main) || column.Index < main.Index));
        var attributes = labels.Where(column => column.Meaning == Meaning.Attribute && Varies(column));
        parts.AddRange(attributes.Take(MostParts).Append(unknown).OfType<Column>().Select(PartOf));
        product = parts.FindAll(part => !Vocabulary.Places.In(part.Column!.Phrase)
            && (part.Column != unknown || (Code is null && main is null)));
        product = product is not [] ? product : Code is not null ? [PartOf(Code)] : null;
        if (addsRepeats && product is not null)
        {
            parts.Clear();
            parts.AddRange(product);
            parts.AddRange(Code is not null && Distinct([.. product, PartOf(Code)]) > Distinct(product) ? [PartOf(Code)] : []);
            return;
        }

        AddUntilDistinct(labels);
        Prune(main);
    }

    private void AddUntilDistinct(List<Column> labels)
    {
        var spare = roles.Free.Except(roles.Labels.Except(labels))
            .Where(column => !column.IsEmpty && Usefulness(column) is not null)
            .OrderBy(Usefulness)
            .Take(MostTried)
            .Select(PartOf)
            .ToList();
        var sections = Enumerable.Range(0, lines.Select(line => line.Sections.Count).DefaultIfEmpty().Max())
            .Select(level => new Part(null, [.. lines.Select(line => line.Sections.ElementAtOrDefault(level))]));
        spare.InsertRange(spare.Count(part => Usefulness(part.Column!) == 0), sections);
        while (Distinct(parts) is var distinct && distinct < lines.Count && parts.Count < MostParts
            && spare.Find(part => Distinct([.. parts, part]) > distinct) is { } next)
        {
            parts.Add(next);
        }

        if (parts is [] && labels is [var only, ..])
        {
            parts.Add(PartOf(only));
        }
    }

    /// <summary>Drops a part of little use that a later one made needless, such as a paper beside a SKU.</summary>
    private void Prune(Column? main)
    {
        int distinct = Distinct(parts);
        foreach (var part in parts.FindAll(part => part.Column is { } column && column != main && Usefulness(column) > 0))
        {
            if (parts.Count > 1 && Distinct([.. parts.Where(other => other != part)]) == distinct)
            {
                parts.Remove(part);
            }
        }
    }

    /// <summary>How good a column is for telling rows apart, 0 being best; null if it is never used so.</summary>
    private static int? Usefulness(Column column) =>
        column.HoldsLineNumbers ? (column.Meaning == Meaning.Name ? 3 : null)
        : column.HoldsMoney || column.MayCount ? null
        : column.Meaning switch
        {
            Meaning.Name or Meaning.Attribute => 0,
            Meaning.Unknown => column.HoldsWords ? 0 : 2,
            Meaning.Code => 1,
            Meaning.Group or Meaning.Inks or Meaning.File => 2,
            Meaning.Note or Meaning.Particular => 4,
            _ => null,
        };

    private static bool NamesProduct(Column code) => code.Heading.Exact || !Vocabulary.JobFacts.In(code.Phrase);

    private static bool IsOwner(Column column) => Vocabulary.Owners.Is(column.Phrase);

    /// <summary>"Lineitem name" beside "Lineitem quantity".</summary>
    private bool GoesWithQuantity(Column column) =>
        column.Phrase.Words is [var first, _] && roles.Quantities[0].Phrase.Words is [var same, _] && first == same;

    private Column? CodeColumn(Predicate<Column> suits) => roles.Columns
        .FindAll(column => column is { Meaning: Meaning.Code, IsEmpty: false, HoldsLineNumbers: false }
            && !roles.Quantities.Contains(column) && suits(column))
        .Prefer(column => column.Heading.Exact)
        .FirstOrDefault();

    private bool Varies(Column column) => lines.Count == 1 || Distinct([PartOf(column)]) > 1;

    private int Distinct(List<Part> some) =>
        lines.Select((_, index) => string.Join('\0', some.Select(part => part.Text(index)))).Distinct().Count();

    /// <summary>A product is often written once, over the rows of its sizes.</summary>
    private Part PartOf(Column column)
    {
        if (known.TryGetValue(column, out var part))
        {
            return part;
        }

        var worded = roles.Labels.FindAll(other => other == column || other.Meaning != Meaning.Code);
        var left = worded.FindAll(other => other.Index <= column.Index);
        var right = worded.FindAll(other => other.Index > column.Index);
        var cells = new Spot?[lines.Count];
        for (int index = 0; index < lines.Count; index++)
        {
            var row = lines[index].Row;
            bool carries = index > 0 && roles.Labels.Contains(column) && left.TrueForAll(other => row[other.Index].IsBlank)
                && right.Exists(other => !row[other.Index].IsBlank);
            cells[index] = carries ? cells[index - 1] : row[column.Index].IsBlank ? null : new(row, column.Index);
        }

        return known[column] = new(column, cells);
    }

    private bool HasNoRepeats(Column column) =>
        lines.Select(line => line.Row[column.Index].Text).Where(text => text != "").ToList() is [_, ..] codes
        && codes.Distinct().Count() == codes.Count;

    private void WarnOfGuess(Findings findings)
    {
        bool headed = roles.Names.Exists(column => column.Heading is { Meaning: Meaning.Name or Meaning.Code, Exact: true });
        var other = roles.Free.Except(roles.Names)
            .Where(column => column.HoldsWords && lines.TrueForAll(line => !line.Row[column.Index].IsBlank))
            .MinBy(column => Usefulness(column) ?? 9);
        if (!headed && other is not null && roles.Names.Exists(column => column.Title.Text != ""))
        {
            findings.Warn(
                $"The names were read from {roles.Describe(roles.Names)}.",
                new Choice($"read them from {other}", (Setting.NameColumn, other.Letter)));
        }
    }

    /// <summary>The cell that each line takes one part of its name from. With no column, it is the section's heading.</summary>
    private sealed record Part(Column? Column, Spot?[] Cells)
    {
        public string Text(int index) => Cells[index]?.Cell.Text ?? "";
    }
}
