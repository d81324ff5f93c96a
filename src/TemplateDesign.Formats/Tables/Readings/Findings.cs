using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Readings;

/// <summary>A warning, with the settings that it advises and the cell that it is about, if there is one.</summary>
internal sealed record AdvisedWarning(string Message, IReadOnlyList<Advice> Advice, string? Cell);

/// <summary>What the user can do about a row that may have been misjudged.</summary>
internal enum Remedy
{
    None,
    Skip,
    Keep,
}

/// <summary>The faults and warnings of one table. A doubt about many rows makes one warning.</summary>
internal sealed class Findings(OrderDraft draft, List<AdvisedWarning> advised, Settings settings, WorksheetScope worksheet)
{
    private readonly List<Doubted> doubts = [];

    public WorksheetScope Worksheet => worksheet;

    public RowPicks Skipped => field ??= new(Setting.SkipRows, settings, worksheet);

    public RowPicks Kept => field ??= new(Setting.KeepRows, settings, worksheet);

    /// <summary>Whether the table has a fault. Its rows are then not all there to be added up.</summary>
    public bool HasFaults { get; private set; }

    /// <summary>As "rows 4 ("Beef"), 7 ("Cod")".</summary>
    public static string Name(IReadOnlyList<Row> rows) =>
        $"{rows[0].Noun}{(rows.Count == 1 ? "" : "s")} "
        + Refuse.List([.. rows.Select(row => $"{row.Label} ({Refuse.Quote(row.Caption)})")]);

    public Findings For(WorksheetScope other) => new(draft, advised, settings, other);

    public Choice Skip(string purpose, params IEnumerable<Row> rows) => new(purpose, Skipped.With(rows));

    public Choice Keep(string purpose, params IEnumerable<Row> rows) => new(purpose, Kept.With(rows));

    public Choice Correct(string purpose, IEnumerable<(Spot Spot, string Text)> cells) => new(
        purpose,
        (Setting.Corrections, Corrections.With(
            settings[Setting.Corrections],
            cells.Select(cell => (worksheet.Qualify(cell.Spot.Reference), cell.Text)))));

    public void Fault(Fault fault)
    {
        draft.Faults.Add(fault with { Field = worksheet.Describe(fault.Field) });
        HasFaults = true;
    }

    public void Fault(string place, string what, params Choice[] choices) => Fault(Choice.Fault(place, what, choices));

    public void Warn(string what, params Choice[] choices) => Warn(null, what, choices);

    public void Warn(Spot? about, string what, params Choice[] choices)
    {
        string message = worksheet.Introduce(Choice.Message(what, choices));
        draft.Warnings.Add(message);
        if (choices is not [])
        {
            string? cell = about is null ? null : worksheet.Qualify(about.Reference);
            advised.Add(new(message, Array.ConvertAll(choices, choice => choice.Advice), cell));
        }
    }

    public void Doubt(IEnumerable<Row> rows, string what, Remedy remedy = Remedy.None)
    {
        foreach (var row in rows.Where(row => remedy != Remedy.Skip || !Kept.Has(row)))
        {
            if (doubts.Find(each => each.What == what && each.Remedy == remedy) is not { } doubt)
            {
                doubts.Add(doubt = new(what, remedy, []));
            }

            doubt.Rows.Add(row);
        }
    }

    /// <summary>A row that a later check left out needs no advice to skip it.</summary>
    public void WarnOfDoubts(HashSet<Row> leftOut)
    {
        doubts.ForEach(doubt => doubt.Rows.RemoveAll(row => doubt.Remedy == Remedy.Skip && leftOut.Contains(row)));
        foreach (var (what, remedy, rows) in doubts.Where(doubt => doubt.Rows is not []))
        {
            string them = rows.Count == 1 ? "it" : "them";
            Choice[] choices = remedy == Remedy.Skip ? [Skip($"leave {them} out", rows)]
                : remedy == Remedy.Keep ? [Keep($"plan {them}", rows)]
                : [];
            Warn(rows[0].Spots().First(), $"{what}: {Name(rows)}.", choices);
        }
    }

    private sealed record Doubted(string What, Remedy Remedy, List<Row> Rows);
}
