using System.Text.Json;
using TemplateDesign.Formats.Json;

namespace TemplateDesign.Formats.Orders;

/// <summary>An order as JSON.</summary>
internal static class OrderJson
{
    /// <summary>
    /// The canonical form: equal orders give equal bytes. A job's id is made from them, so a field that 1.0 lacks is written
    /// only where it is used.
    /// </summary>
    /// <param name="order">The order.</param>
    /// <param name="warnings">What reading its file had to assume, so that it stays with a copy.</param>
    public static byte[] ToBytes(Order order, IReadOnlyList<string>? warnings = null) =>
        Bytes(OrderGeometry.WithoutGrids(order), warnings ?? []);

    /// <summary>The same, but stating the slots that follow from the sizes too.</summary>
    public static byte[] WithSlots(Order order) => Bytes(order, []);

    public static Order Read(ref JsonCursor json)
    {
        var draft = new OrderDraft();
        Fill(draft, ref json);
        return draft.ToOrder(Settings.None, Settings.None);
    }

    public static void Fill(OrderDraft draft, ref JsonCursor json)
    {
        json.EnterObject();
        while (json.NextField(out string name))
        {
            switch (name)
            {
                case "$schema":
                    json.Text();
                    break;
                case "formatVersion":
                    json.FormatVersion();
                    break;
                case "variations":
                    json.EnterArray();
                    while (json.NextItem())
                    {
                        draft.Add(VariationJson.Read(ref json));
                    }

                    break;
                case "dies":
                    draft.Dies = DieJson.ReadList(ref json);
                    break;
                case "warnings":
                    draft.Warnings.AddRange(json.Texts());
                    break;
                case "costs":
                    FillCosts(draft, ref json);
                    break;
                default:
                    var field = Array.Find(Setting.OrderFields, known => known.CostsField is null && known.Name == name)
                        ?? throw UnknownField(name, ref json);
                    bool isLength = field == Setting.Gutter || field == Setting.Margin || field == Setting.Gripper;
                    draft.Set(field, isLength ? json.Scalar() : json.Scalar(field.Kind));
                    break;
            }
        }
    }

    private static OrderException UnknownField(string name, ref JsonCursor json)
    {
        var known = Setting.OrderFields.Where(field => field.CostsField is null).Select(field => field.Name);
        return Setting.Find(name)?.CostsField is { } cost
            ? json.Error($"There is no such field. Put {cost} inside costs.")
            : json.UnknownField([.. known, "costs", "dies", "variations", "warnings"]);
    }

    private static void FillCosts(OrderDraft draft, ref JsonCursor json)
    {
        bool any = false;
        json.EnterObject();
        while (json.NextField(out string name))
        {
            var field = Array.Find(Setting.OrderFields, known => known.CostsField == name)
                ?? throw json.UnknownField([.. Setting.OrderFields.Select(known => known.CostsField).OfType<string>()]);
            draft.Set(field, json.Scalar(field.Kind));
            any = true;
        }

        if (!any)
        {
            throw json.Error("This is empty. Give template and sheet, or remove it.");
        }
    }

    private static byte[] Bytes(Order order, IReadOnlyList<string> warnings)
    {
        using var output = new MemoryStream();
        JsonOutput.Write(output, json => Write(json, order, warnings));
        return output.ToArray();
    }

    private static void Write(Utf8JsonWriter json, Order order, IReadOnlyList<string> warnings)
    {
        json.WriteStartRecord();
        json.WriteIfSet(Setting.OrderName.Name, order.Name);
        json.WriteIfSet(Setting.Reference.Name, order.Reference);
        if (order.Dies is { } dies)
        {
            DieJson.WriteList(json, dies);
        }

        OrderGeometry.Write(json, order.Slots, order.Columns, order.Geometry);
        json.WriteIfSet(Setting.SpoilagePercent.Name, order.SpoilagePercent == 0 ? null : order.SpoilagePercent);
        json.WriteIfSet(Setting.UnderPercent.Name, order.UnderPercent);
        json.WriteIfSet(Setting.OverPercent.Name, order.OverPercent);
        json.WriteIfSet(Setting.MaxOvers.Name, order.MaxOvers);
        json.WriteIfSet(Setting.Templates.Name, order.Templates);
        if (order.Costs is { } costs)
        {
            CostsJson.Write(json, costs);
        }

        json.WriteNumber(Setting.RunMultiple.Name, order.RunMultiple);
        json.WriteNumber(Setting.MinRun.Name, order.MinRun);
        json.WriteIfSet(Setting.MaxRun.Name, order.MaxRun);
        json.WriteBoolean(Setting.AllowBlankSlots.Name, order.AllowBlankSlots);
        json.WriteIfSet(Setting.MaxTemplatesPerVariation.Name, order.MaxTemplatesPerVariation);
        json.WriteIfSet(Setting.MaxVariationsPerTemplate.Name, order.MaxVariationsPerTemplate);
        json.WriteIfSet(Setting.MaxInks.Name, order.MaxInks);
        json.WriteBoolean(Setting.Balance.Name, order.Balance);
        json.WriteString(Setting.Method.Name, WireNames.Of(order.Method));
        json.WriteNumber(Setting.TimeLimitSeconds.Name, order.TimeLimitSeconds);
        json.WriteIfSet(Setting.StallSeconds.Name, (decimal?)order.StallSeconds);
        json.WriteIfSet(Setting.GapPercent.Name, order.GapPercent);
        json.WriteIfSet(Setting.EffortLimit.Name, order.EffortLimit);
        json.WriteNumber(Setting.Seed.Name, order.Seed);
        json.WriteStartArray("variations");
        foreach (var variation in order.Variations)
        {
            VariationJson.Write(json, variation);
        }

        json.WriteEndArray();
        if (warnings.Count > 0)
        {
            json.WriteStrings("warnings", warnings);
        }

        json.WriteEndObject();
    }
}
