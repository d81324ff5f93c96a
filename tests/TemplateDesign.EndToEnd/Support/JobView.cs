using System.Text;
using System.Text.Json.Nodes;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>A job's JSON, read by the field names that callers rely on.</summary>
internal sealed record JobView(JsonNode Json)
{
    public string Id => (string)Json["id"]!;

    public string State => (string)Json["state"]!;

    public bool HasEnded => State is "completed" or "cancelled" or "failed";

    public bool HasPlan => Json["result"]?["plan"] is not null;

    public SolveResult Result => ResultReader.Read(Encoding.UTF8.GetBytes(Json["result"]!.ToJsonString()));

    public RunView[] Runs =>
    [
        .. Json["runs"]!.AsArray().Select(run => new RunView(
            (int)run!["id"]!,
            (string)run["kind"]!,
            (int)run["templates"]!,
            (long)run["minSheets"]!,
            (long)run["maxSheets"]!,
            (string)run["outcome"]!,
            (string?)run["worker"])
        {
            Part = ((string?)run["group"], (string?)run["die"]),
        }),
    ];

    public static async Task<JobView> ReadAsync(HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK) =>
        new(await response.JsonAsync(expected));

    public void AssertOptimal(Order order, int templates, long sheets)
    {
        Assert.True(State == "completed", ToString());
        Result.AssertOptimal(order, templates, sheets);
    }

    public override string ToString() => $"{Id} {State} {Json["error"]} {Json["summary"]?.ToJsonString()}";
}

/// <summary>A page of the list of jobs.</summary>
internal sealed record PageView(JsonNode Json)
{
    public string[] Ids => [.. Json["jobs"]!.AsArray().Select(job => (string)job!["id"]!)];
}

internal sealed record RunView(
    int Id, string Kind, int Templates, long MinSheets, long MaxSheets, string Outcome, string? Worker)
{
    public (string? Group, string? Die) Part { get; init; }
}
