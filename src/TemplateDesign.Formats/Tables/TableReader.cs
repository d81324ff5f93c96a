using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Counting;
using TemplateDesign.Formats.Tables.Doubts;
using TemplateDesign.Formats.Tables.Evidence;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables;

/// <summary>A variation, with its line among those that its reader kept, and its quantity's column.</summary>
internal sealed record Origin(Variation Variation, TableReader Reader, int Line, Column Column);

/// <summary>
/// Turns one table's cells into variations, by way of its layout, its columns' roles, its rows' verdicts and the checks. A
/// number that could have been a quantity is used, or is named in the reading with a reason.
/// </summary>
internal sealed class TableReader
{
    private readonly Findings findings;
    private readonly Layout layout;
    private readonly Roles roles;
    private readonly List<Line> lines;
    private readonly QuantityCells quantities;
    private readonly Namer names;

    /// <summary>The lines that are variations.</summary>
    private readonly List<Line> kept;

    /// <summary>Faults in cells go to the findings, all of them.</summary>
    /// <exception cref="OrderException">A fault leaves no reading.</exception>
    public TableReader(Table table, TableReading reading, Settings settings, Findings findings)
    {
        table = table.Overflows ? throw Refuse.TooManyVariations()
            : Corrections.Apply(table, settings[Setting.Corrections], findings.Worksheet);
        TableView.Show(reading, table);
        (layout, this.findings) = (Layout.Of(table, settings), findings);
        TableView.Show(reading, layout);
        roles = new(layout, Column.AllOf(layout), settings);
        var pattern = new RowPattern(layout, roles);
        lines = new RowSorter(layout, roles, pattern).Sort(findings);
        var counted = lines.FindAll(line => line.MayBeInTotal && !line.Row.IsProse);
        var rows = counted.Where(line => line.Verdict != Verdict.Skipped).Rows();
        quantities = rows.Count <= 2 * Limits.Variations + Table.TopRows
            ? new(rows, roles, table.Separator, settings, findings)
            : throw Refuse.TooManyVariations();
        counted.ForEach(line => ReadAmounts(line, reading));

        var split = new SplitCells(layout, roles).Check(lines, findings);
        bool? added = Repeats.AreAdded(settings);
        new Listing(layout, roles, pattern, lines, quantities, findings) { SettlesRepeats = added is not null }.Check();
        kept = lines.FindAll(line => line.Verdict is null);
        if (kept.Sum(line => Math.Max(1, line.Amounts.Count)) > Limits.Variations)
        {
            throw Refuse.TooManyVariations();
        }

        FalseLimits.Drop(kept, roles, quantities, findings);
        names = new(kept, roles, added == true, findings);
        var cells = new VariationCells(roles, quantities, findings);
        for (int index = 0; index < kept.Count; index++)
        {
            if (!split.Contains(kept[index].Row))
            {
                Add(index, cells);
            }
        }

        Repeats.Warn(kept, names, added, findings);
        Account(reading);
    }

    public List<Origin> Origins { get; } = [];

    public WorksheetScope Worksheet => findings.Worksheet;

    /// <summary>The rows that name a design but gave no variation of their own.</summary>
    /// <param name="added">The variations that were added to earlier ones.</param>
    /// <param name="before">The order's variations so far. This table's are counted in.</param>
    public List<SkippedRow> SkippedRows(HashSet<Origin> added, ref int before)
    {
        List<SkippedRow> skipped = [];
        var byLine = Origins.ToLookup(origin => kept[origin.Line]);
        foreach (var line in lines)
        {
            foreach (var origin in byLine[line])
            {
                skipped.AddRange(added.Contains(origin) ? [new(before, PlaceOf(line.Row), origin.Variation.Name)] : []);
                before += added.Contains(origin) ? 0 : 1;
            }

            if ((line.Verdict?.Role is RowRole.Struck or RowRole.Withdrawn || line.Verdict == Verdict.NotOrdered
                || line.Verdict == Verdict.SharesQuantity) && !line.Row.SaysTotal && !line.Row.IsProse)
            {
                string name = string.Join(' ', roles.Names.Select(column => line.Row[column.Index].Text)).Trim();
                skipped.Add(new(before, PlaceOf(line.Row), name == "" ? line.Row.Gist : name));
            }
        }

        return skipped;
    }

    public IEnumerable<Source> SourcesOf(Origin origin)
    {
        var (row, quantity) = (kept[origin.Line].Row, origin.Column);
        var counted = roles.AddsColumns ? roles.Quantities.FindAll(column => !row[column.Index].SaysNothing) : [quantity];
        return
        [
            new("name", [.. names.CellsOf(origin.Line, quantity).Select(spot => Worksheet.Qualify(spot.Reference))]),
            new("quantity", [.. counted.Select(Reference)]),
            .. VariationCells.Fields.Where(each => !row[roles[each.Role]?.Index].SaysNothing)
                .Select(each => new Source(each.Field, [Reference(roles[each.Role]!)])),
        ];

        string Reference(Column column) => Worksheet.Qualify(row.Reference(column.Index));
    }

    /// <summary>The cell that gave one of a variation's fields, such as ".quantity".</summary>
    public string Locate(Origin origin, string part)
    {
        var role = Array.Find(VariationCells.Fields, each => "." + each.Field == part).Role;
        return Worksheet.Describe(kept[origin.Line].Row.Place(((role is null ? null : roles[role]) ?? origin.Column).Index));
    }

    private static bool ExcludesQuantity(Variation variation) =>
        variation.MinQuantity > variation.Quantity || variation.MaxQuantity < variation.Quantity;

    private string PlaceOf(Row row) => Worksheet.Describe($"{row.Noun} {row.Label}");

    private void ReadAmounts(Line line, TableReading reading)
    {
        var row = line.Row;
        List<Amount> amounts = [];
        foreach (var column in roles.QuantitiesOf(row))
        {
            var cell = row[column.Index];
            if (roles.Quantities.Count > 1 && line.IsOpen && cell.Is(Marks.Struck))
            {
                findings.Doubt([row], "A quantity that is struck through was left out");
                reading.LeftOut.Add(new(row.Place(column.Index), cell.Text, Verdict.Struck.Reason));
            }
            else if (!cell.Is(Marks.Merged) && quantities.Read(row, column) is { } amount
                && !(roles.IsMatrix && amount is { Items: 0, Fault: null }))
            {
                amounts.Add(amount);
            }
        }

        if (roles.AddsColumns && amounts is [var first, ..])
        {
            var sum = first with { Items = amounts.Sum(each => each.Items), Written = amounts.Sum(each => each.Written) };
            amounts = [amounts.Find(each => each.Fault is not null) ?? sum];
        }

        amounts.ForEach(line.Add);
        line.Verdict ??= roles.Quantities.Count > 1 && line.Amounts is [] ? Verdict.NotOrdered : null;
    }

    private void Add(int index, VariationCells cells)
    {
        var row = kept[index].Row;
        List<Fault> faults = [];
        var fields = cells.Read(row, faults);
        foreach (var amount in kept[index].Amounts.DefaultIfEmpty())
        {
            var column = amount?.Column ?? roles.Quantities[0];
            string name = "";
            try
            {
                name = names.Of(index, column);
            }
            catch (OrderException error)
            {
                faults.AddRange(error.Faults);
            }

            if (amount is null || amount.Fault is not null)
            {
                faults.Add(amount?.Fault is { } fault
                    ? fault with { Message = name == "" ? fault.Message : $"For {Refuse.Quote(name)}: {fault.Message}" }
                    : Choice.Fault(
                        row.Place(column.Index),
                        $"{Refuse.Quote(name)} has no quantity. Give it one, or a dash if none is ordered.",
                        findings.Skip("leave it out", row)));
            }
            else if (faults is [])
            {
                Origins.Add(new(fields with { Name = name, Quantity = amount.Items }, this, index, column));
            }
        }

        faults.DistinctBy(fault => fault.ToString()).ToList().ForEach(findings.Fault);
    }

    /// <summary>Says what became of each row and column that gave no variation, and what was a choice.</summary>
    private void Account(TableReading reading)
    {
        var unused = new UnusedColumns(roles, kept, findings);
        new RivalQuantities(layout, roles, kept, findings).Warn();
        unused.Warn();
        var all = DoubtfulRows.WithOtherRows(lines, layout, roles);
        DoubtfulRows.Find(all, layout, roles, findings);
        findings.Doubt(
            Origins.Where(origin => ExcludesQuantity(origin.Variation)).Select(origin => kept[origin.Line].Row),
            "The min and max, read as numbers of items, do not allow the ordered quantity");
        findings.WarnOfDoubts([.. lines.Except(kept).Rows()]);
        TableView.Show(reading, layout, roles, all);
        reading.LeftOut.AddRange(unused.LeftOut);
    }
}
