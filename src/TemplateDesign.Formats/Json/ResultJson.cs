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
}
