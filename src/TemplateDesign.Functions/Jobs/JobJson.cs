using System.Text.Json;
using TemplateDesign.Formats;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>A job as callers see it.</summary>
internal static class JobJson
{
    /// <summary>With <paramref name="brief"/>, it leaves out the result and the runs, which may be large.</summary>
    public static void Write(Stream output, Job job, JobStatus status, bool brief) => JsonOutput.Write(output, json =>
    {
        json.WriteStartRecord();
        json.WriteString("id", job.Id);
        WriteIfSet(json, "state", status.State);
        json.WriteIfSet("error", status.Error);
        json.WriteIfSet("name", job.Order.Name);
        json.WriteString("createdAt", job.CreatedAt);
        WriteIfSet(json, "endedAt", status.EndedAt);
        if (status.Result is { } result)
        {
            WriteSummary(json, result);
            if (!brief)
            {
                json.WritePropertyName("result");
                ResultJson.Write(json, result);
            }
        }

        WriteIfSet(json, "runs", brief ? null : status.Runs);
        json.WriteEndObject();
    });

    private static void WriteSummary(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteStartObject("summary");
        json.WriteString("status", WireNames.Of(result.Status));
        json.WriteIfSet("templates", result.Plan?.Templates.Count);
        json.WriteIfSet("sheets", result.Plan?.Sheets);
        json.WriteIfSet("lowerBound", result.LowerBound);
        json.WriteIfSet("cost", result.Plan?.Cost);
        json.WriteIfSet("costLowerBound", result.CostLowerBound);
        json.WriteIfSet("gapPercent", result.GapPercent);
        json.WriteNumber("seconds", Math.Round(result.Seconds, 3));
        json.WriteEndObject();
    }

    private static void WriteIfSet(Utf8JsonWriter json, string name, object? value)
    {
        if (value is not null)
        {
            json.WritePropertyName(name);
            JsonSerializer.Serialize(json, value, ServiceJson.Options);
        }
    }
}
