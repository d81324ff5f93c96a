using System.Text.Json.Nodes;

namespace TemplateDesign.EndToEnd.Support;

internal static class Expect
{
    public static async Task<JsonNode> JsonAsync(this HttpResponseMessage response, HttpStatusCode expected = HttpStatusCode.OK)
    {
        string body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"Expected {expected}, but got {response.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }

    /// <summary>Expects a problem document whose first fault names the field, and returns that fault's message.</summary>
    public static async Task<string> ProblemAsync(this HttpResponseMessage response, HttpStatusCode expected, string field)
    {
        var problem = await response.JsonAsync(expected);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal((int)expected, (int)problem["status"]!);
        Assert.Contains(field, (string)problem["faults"]![0]!["field"]!);
        return (string)problem["faults"]![0]!["message"]!;
    }

    public static Plan AssertValid(this SolveResult result, Order order)
    {
        Assert.NotNull(result.Plan);
        Assert.Empty(Checker.Check(order, result.Plan));
        return result.Plan;
    }

    public static void AssertOptimal(this SolveResult result, Order order, int templates, long sheets)
    {
        var plan = result.AssertValid(order);
        Assert.Equal(
            (SolveStatus.Optimal, templates, sheets, sheets),
            (result.Status, plan.Templates.Count, plan.Sheets, result.LowerBound));
    }
}
