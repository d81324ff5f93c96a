using System.Text.Json;
using TemplateDesign.Formats.Grids;
using TemplateDesign.Formats.Json;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Reports;
using TemplateDesign.Formats.Sheets;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Results;

/// <summary>A description as JSON, so that a page needs no wording or arithmetic of its own.</summary>
internal static class DescriptionJson
{
    private const int MostLayouts = 200;
    private const int LabelLetters = 24;

    public static void Write(Stream output, Description description) =>
        JsonOutput.Write(output, json => Write(json, description));

    public static void Write(Utf8JsonWriter json, Description description)
    {
        var report = description.Report;
        json.WriteStartRecord();
        json.WriteString("title", report.Title);
        json.WriteIfSet("reference", report.Order.Reference);
        json.WriteString("rules", Summary.Rules(report));
        json.WriteString("status", WireNames.Of((report.ShowsRecommended ? report.Solved : report.Result).Status));
        json.WriteBoolean("recommended", report.ShowsRecommended);
        json.WriteBoolean("proved", description.Proved);
        json.WriteString("headline", description.Headline);
        json.WriteString("proof", description.Proof);
        json.WriteStrings("notices", description.Notices);
        json.WriteStrings("warnings", description.Warnings);
        json.WriteStrings("readingWarnings", report.Options.ReadingWarnings.Select(Words.Printable));
        json.WriteAdvice(report.Result.Advice);
        json.WriteIfSet("row", report.Row?.Templates);
        if (description.Plan is { } plan)
        {
            WriteFigures(json, description, plan);
            json.WriteEach("pull", report.Stocks, stock => WriteFields(json, stock));
            WriteLayouts(json, report);
        }

        string[] labels = description.Plan is null ? [] : ShortNames.Of(report.Names, LabelLetters);
        json.WriteEach("variations", (description.Plan?.Variations ?? []).Zip(labels), each =>
        {
            WriteFields(json, each.First);
            json.WriteString("label", each.Second);
        });
        json.WriteEach("rows", report.Result.Options, row => WriteFields(json, row, ReferenceEquals(row, report.Recommended)));
        json.WriteEach("dies", report.Result.Dies, option =>
        {
            ResultJson.WriteFields(json, option);
            json.WriteString("known", Claims.Of(option));
        });
        json.WriteEndObject();
    }

    private static void WriteFigures(Utf8JsonWriter json, Description description, Plan plan)
    {
        json.WriteNumber("templates", plan.Templates.Count);
        json.WriteNumber("sheets", plan.Sheets);
        json.WriteNumber("makeReadySheets", description.MakeReadySheets);
        json.WriteNumber("sheetsToPull", plan.Sheets + description.MakeReadySheets);
        json.WriteNumber("ordered", Need.Ordered(plan));
        json.WriteNumber("made", Need.Made(plan));
        json.WriteNumber("wastePercent", plan.WastePercent);
        if (description.Costs is { } costs)
        {
            json.WriteStartObject("costs");
            json.WriteIfSet("templates", costs.Templates);
            json.WriteIfSet("makeReady", costs.MakeReady);
            json.WriteIfSet("sheets", costs.Sheets);
            json.WriteIfSet("total", costs.Total);
            json.WriteEndObject();
        }

        json.WriteIfSet("repeats", description.Repeats);
        WriteIfAny(json, "largestOverrun", description.LargestOverrun);
        WriteIfAny(json, "largestShortfall", Need.LargestShortfall(plan));
    }

    private static void WriteIfAny(Utf8JsonWriter json, string name, Deviation? deviation)
    {
        if (deviation is not null)
        {
            json.WriteStartObject(name);
            json.WriteNumber("variation", deviation.Variation);
            json.WriteString("name", deviation.Name);
            json.WriteNumber("items", deviation.Items);
            json.WriteIfSet("percent", deviation.Percent);
            json.WriteString("text", deviation.Text);
            json.WriteEndObject();
        }
    }

    private static void WriteFields(Utf8JsonWriter json, Stock stock)
    {
        json.WriteIfSet("group", stock.Group);
        json.WriteIfSet("die", stock.Die);
        json.WriteIfSet("sheet", stock.Batches[0].Die.Geometry?.Sheet);
        json.WriteNumber("sheets", stock.Sheets);
        json.WriteNumber("makeReadySheets", stock.MakeReadySheets);
        json.WriteNumber("sheetsToPull", stock.SheetsToPull);
    }

    private static void WriteLayouts(Utf8JsonWriter json, Report report) =>
        json.WriteEach("layouts", report.Result.Plan!.Templates.Take(MostLayouts), template =>
        {
            var (die, grid) = (report.Order.DieOf(template), Grid.Of(report.Order, template, report.Options.Columns));
            json.WriteNumber("run", template.Run);
            json.WriteNumber("makeReadySheets", die.Costs?.MakeReadySheets ?? 0);
            json.WriteIfSet("group", PressSetup.Group(report.Order, template));
            json.WriteIfSet("die", template.Die);
            json.WriteStrings("inks", PressSetup.Inks(report.Order, template));
            json.WriteNumber("columns", grid.Columns);
            var indices = grid.ToRows().SelectMany(row => row)
                .Select(number => number == 0 ? "null" : Invariant($"{number - 1}"));
            json.WritePropertyName("grid");
            json.WriteRawValue($"[{string.Join(',', indices)}]");
            GeometryJson.WriteIfKnown(json, report.SheetOf(template));
        });

    private static void WriteFields(Utf8JsonWriter json, PlannedVariation variation)
    {
        json.WriteString("name", Words.Name(variation.Name));
        json.WriteIfSet("id", variation.Id);
        json.WriteNumber("ordered", variation.Ordered);
        json.WriteNumber("needed", Need.Of(variation));
        json.WriteNumber("made", variation.Made);
        json.WriteIfSet("cost", variation.Cost);
        json.WriteIfSet("costPerThousand", Description.CostPerThousand(variation));
    }

    private static void WriteFields(Utf8JsonWriter json, TradeOffRow row, bool recommended)
    {
        json.WriteNumber("templates", row.Templates);
        json.WriteString("status", WireNames.Of(row.Status));
        json.WriteBoolean("recommended", recommended);
        json.WriteString("known", Claims.Of(row));
        json.WriteIfSet("sheets", row.Plan?.Sheets);
        json.WriteIfSet("wastePercent", (decimal?)row.Plan?.WastePercent);
        json.WriteIfSet("cost", row.Plan?.Cost);
        ResultJson.WriteBounds(json, row);
    }
}
