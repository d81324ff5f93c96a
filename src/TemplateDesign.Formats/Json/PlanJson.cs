using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace TemplateDesign.Formats;

/// <summary>A plan as JSON.</summary>
internal static class PlanJson
{
    private const int FlushBytes = 1 << 16;
    private const int LongestCount = 11;

    public static void WriteIfSet(Utf8JsonWriter json, string name, Plan? plan)
    {
        if (plan is null)
        {
            return;
        }

        json.WriteStartObject(name);
        json.WriteNumber("sheets", plan.Sheets);
        json.WriteIfSet("cost", plan.Cost);
        json.WriteNumber("waste", plan.Waste);
        json.WriteNumber("wastePercent", plan.WastePercent);
        json.WriteNumber("totalDeviation", plan.TotalDeviation);
        json.WriteNumber("overallDeviationPercent", plan.OverallDeviationPercent);
        json.WriteNumber("largestDeviationPercent", plan.LargestDeviationPercent);
        WriteTemplates(json, plan.Templates);
        json.WriteStartArray("variations");
        foreach (var variation in plan.Variations)
        {
            json.WriteStartObject();
            json.WriteString("name", variation.Name);
            json.WriteNumber("ordered", variation.Ordered);
            json.WriteNumber("made", variation.Made);
            json.WriteIfSet("cost", variation.Cost);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Reads a plan, or the recommended plan of a whole result. Only <c>templates</c> is required.</summary>
    public static Plan Read(ref JsonCursor json)
    {
        var plan = new Plan { Sheets = 0, Templates = [] };
        Plan? recommended = null;
        List<Template>? templates = null;
        long? sheets = null;
        bool isResult = false;
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "plan": recommended = Read(ref json); break;
                case "status": isResult = true; json.Skip(); break;
                case "formatVersion": json.FormatVersion(); break;
                case "templates": templates = ReadTemplates(ref json); break;
                case "sheets": sheets = json.Whole(); break;
                case "variations": plan = plan with { Variations = ReadVariations(ref json) }; break;
                case "cost": plan = plan with { Cost = json.Decimal() }; break;
                case "waste": plan = plan with { Waste = json.Whole() }; break;
                case "wastePercent": plan = plan with { WastePercent = json.Double() }; break;
                case "totalDeviation": plan = plan with { TotalDeviation = json.Whole() }; break;
                case "overallDeviationPercent": plan = plan with { OverallDeviationPercent = json.Double() }; break;
                case "largestDeviationPercent": plan = plan with { LargestDeviationPercent = json.Double() }; break;
                default: json.Skip(); break;
            }
        }

        if (templates is null)
        {
            return recommended
                ?? throw (isResult ? json.Error("This result holds no plan to check.") : json.Missing("templates"));
        }

        // A sum that wraps round is reported by the checker, which adds the runs again.
        sheets ??= templates.Aggregate(0L, (sum, template) => unchecked(sum + template.Run));
        return recommended is null
            ? plan with { Templates = templates, Sheets = sheets.Value }
            : throw json.Error("This holds both templates and a plan. Keep one.");
    }

    private static void WriteTemplates(Utf8JsonWriter json, IReadOnlyList<Template> templates)
    {
        byte[] line = [];
        json.WriteStartArray("templates");
        foreach (var (run, slots) in templates)
        {
            json.WriteStartObject();
            json.WriteNumber("run", run);
            json.WritePropertyName("slots");
            json.WriteRawValue(OneLine(slots, ref line), skipInputValidation: true);
            json.WriteEndObject();
            if (json.BytesPending > FlushBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    // A large plan has tens of millions of zeros, so they are filled in by the stretch.
    private static ReadOnlySpan<byte> OneLine(IReadOnlyList<int> slots, ref byte[] line)
    {
        var placements = SparseSlots.Placements(slots);
        int room = 2 + (2 * slots.Count) + (LongestCount * placements.Length);
        line = line.Length >= room ? line : new byte[2 * room];
        line[0] = (byte)'[';
        int length = 1, next = 0;
        foreach (var (variation, count) in placements)
        {
            length += Zeros(line.AsSpan(length), variation - next);
            Utf8Formatter.TryFormat(count, line.AsSpan(length), out int digits);
            length += digits;
            line[length++] = (byte)',';
            next = variation + 1;
        }

        length = Math.Max(2, length + Zeros(line.AsSpan(length), slots.Count - next));
        line[length - 1] = (byte)']';
        return line.AsSpan(0, length);
    }

    private static int Zeros(Span<byte> target, int count)
    {
        MemoryMarshal.Cast<byte, char>(target[..(2 * count)]).Fill(BitConverter.ToChar("0,"u8));
        return 2 * count;
    }

    private static List<Template> ReadTemplates(ref JsonCursor json)
    {
        List<Template> templates = [];
        json.EnterArray();
        while (json.NextItem())
        {
            if (templates.Count == Limits.Templates)
            {
                throw json.Error(Invariant($"A plan may have at most {Limits.Templates:N0} templates."));
            }

            long? run = null;
            SparseSlots? slots = null;
            json.EnterObject();
            while (json.NextField(out string field))
            {
                switch (field)
                {
                    case "run": run = json.Whole(); break;
                    case "slots": slots = ReadSlots(ref json); break;
                    default: json.Skip(); break;
                }
            }

            templates.Add(new(run ?? throw json.Missing("run"), slots ?? throw json.Missing("slots")));
        }

        return templates;
    }

    private static SparseSlots ReadSlots(ref JsonCursor json)
    {
        List<Placement> placements = [];
        int count = 0;
        json.EnterArray();
        for (; json.NextItem(); count++)
        {
            if (json.Small() is not 0 and var slots)
            {
                placements.Add(new(count, slots));
            }
        }

        return new(count, [.. placements]);
    }

    private static List<PlannedVariation> ReadVariations(ref JsonCursor json)
    {
        List<PlannedVariation> variations = [];
        json.EnterArray();
        while (json.NextItem())
        {
            string name = "";
            long? ordered = null, made = null;
            decimal? cost = null;
            json.EnterObject();
            while (json.NextField(out string field))
            {
                switch (field)
                {
                    case "name": name = json.Text(); break;
                    case "ordered": ordered = json.Whole(); break;
                    case "made": made = json.Whole(); break;
                    case "cost": cost = json.Decimal(); break;
                    default: json.Skip(); break;
                }
            }

            variations.Add(
                new(name, ordered ?? throw json.Missing("ordered"), made ?? throw json.Missing("made")) { Cost = cost });
        }

        return variations;
    }
}
