using System.Text.Json;

namespace TemplateDesign.Formats;

/// <summary>A result as JSON.</summary>
internal static class ResultJson
{
    public static void Write(Stream output, SolveResult result) => JsonOutput.Write(output, json => Write(json, result));

    /// <summary>
    /// Writes the result as the next value, so that it can be part of a larger document. It flushes as it goes.
    /// </summary>
    public static void Write(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteStartRecord();
        json.WriteString("status", WireNames.Of(result.Status));
        json.WriteIfSet("reason", result.Reason);
        json.WriteIfSet("lowerBound", result.LowerBound);
        json.WriteIfSet("costLowerBound", result.CostLowerBound);
        json.WriteIfSet("gapPercent", Gap.Percent(result));
        json.WriteIfSet("assumedOverPercent", result.AssumedOverPercent);
        json.WriteNumber("seconds", Math.Round(result.Seconds, 6));
        json.WriteStartArray("warnings");
        foreach (string warning in result.Warnings)
        {
            json.WriteStringValue(warning);
        }

        json.WriteEndArray();
        PlanJson.WriteIfSet(json, "plan", result.Plan);
        json.WriteStartArray("options");
        foreach (var row in result.Options)
        {
            json.WriteStartObject();
            json.WriteNumber("templates", row.Templates);
            json.WriteString("status", WireNames.Of(row.Status));
            json.WriteIfSet("lowerBound", row.LowerBound);
            PlanJson.WriteIfSet(json, "plan", row.Plan);
            PlanJson.WriteIfSet(json, "relaxedPlan", row.RelaxedPlan);
            PlanJson.WriteIfSet(json, "balancedPlan", row.BalancedPlan);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <exception cref="OrderException">It is not a result.</exception>
    public static SolveResult Read(ReadOnlyMemory<byte> content)
    {
        var json = JsonCursor.Open(content);
        var result = new SolveResult { Status = default };
        SolveStatus? status = null;
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "formatVersion": json.FormatVersion(); break;
                case "status": status = WireNames.Status(json.Text()); break;
                case "reason": result = result with { Reason = json.Text() }; break;
                case "lowerBound": result = result with { LowerBound = json.Whole() }; break;
                case "costLowerBound": result = result with { CostLowerBound = json.Decimal() }; break;
                case "assumedOverPercent": result = result with { AssumedOverPercent = json.Decimal() }; break;
                case "seconds": result = result with { Seconds = json.Double() }; break;
                case "warnings": result = result with { Warnings = ReadWarnings(ref json) }; break;
                case "plan": result = result with { Plan = PlanJson.Read(ref json) }; break;
                case "options": result = result with { Options = ReadRows(ref json) }; break;
                default: json.Skip(); break;
            }
        }

        json.End();
        return result with { Status = status ?? throw json.Missing("status") };
    }

    private static List<string> ReadWarnings(ref JsonCursor json)
    {
        List<string> warnings = [];
        json.EnterArray();
        while (json.NextItem())
        {
            warnings.Add(json.Text());
        }

        return warnings;
    }

    private static List<TradeOffRow> ReadRows(ref JsonCursor json)
    {
        List<TradeOffRow> rows = [];
        json.EnterArray();
        while (json.NextItem())
        {
            var row = new TradeOffRow { Templates = 0, Status = default };
            json.EnterObject();
            while (json.NextField(out string field))
            {
                switch (field)
                {
                    case "templates": row = row with { Templates = json.Small() }; break;
                    case "status": row = row with { Status = WireNames.Status(json.Text()) }; break;
                    case "lowerBound": row = row with { LowerBound = json.Whole() }; break;
                    case "plan": row = row with { Plan = PlanJson.Read(ref json) }; break;
                    case "relaxedPlan": row = row with { RelaxedPlan = PlanJson.Read(ref json) }; break;
                    case "balancedPlan": row = row with { BalancedPlan = PlanJson.Read(ref json) }; break;
                    default: json.Skip(); break;
                }
            }

            rows.Add(row);
        }

        return rows;
    }
}
