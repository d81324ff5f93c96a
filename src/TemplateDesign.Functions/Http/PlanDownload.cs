using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using TemplateDesign.Formats;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Http;

/// <summary>A request for a result as a file.</summary>
/// <param name="Format">The file's form.</param>
/// <param name="Templates">The row of the trade-off to send as the plan; null for the recommended plan.</param>
/// <param name="Columns">The job ticket's slots across; null for the job's own setting.</param>
internal sealed record PlanDownload(ResultFormat Format, int? Templates, int? Columns)
{
    private const int LongestName = 80;

    public static PlanDownload From(Query query)
    {
        var download = new PlanDownload(
            query.Text("format") is { } format ? ResultFormat.Named(format) : ResultFormat.Json,
            query.Whole("templates", 1, Limits.Templates),
            query.Whole("columns", 1, Limits.Slots));
        query.RefuseRest();
        return download;
    }

    public void Send(HttpResponse response, Job job, SolveResult result)
    {
        var order = job.Order;
        if (Templates is { } templates)
        {
            (order, result) = Pick(order, result, templates);
        }

        var disposition = new ContentDispositionHeaderValue(
            Format == ResultFormat.Csv || Format == ResultFormat.Xlsx ? "attachment" : "inline");
        disposition.SetHttpFileName($"{FileName(order.Name)}.plan{Format.Extension}");
        response.Headers.ContentDisposition = disposition.ToString();
        response.Stream(Format.MediaType, output => Format.Write(output, order, result, Columns ?? job.Columns));
    }

    /// <summary>A row answers "the fewest sheets with this many templates", so the order is restated as that question.</summary>
    private static (Order Order, SolveResult Result) Pick(Order order, SolveResult result, int templates)
    {
        var row = result.Options.FirstOrDefault(row => row.Templates == templates) ?? throw new RequestException(
            StatusCodes.Status404NotFound,
            "templates",
            $"The trade-off has no such row. Use one of: {string.Join(", ", result.Options.Select(row => row.Templates))}.");

        // Of an order with costs, a report takes "optimal" to mean cheapest.
        bool dearer = row.Status == SolveStatus.Optimal && !(row.Plan?.Cost <= result.CostLowerBound);
        return (order with { Templates = templates, Costs = dearer ? null : order.Costs }, result with
        {
            Status = row.Status,
            Plan = (order.Balance ? row.BalancedPlan : null) ?? row.Plan,
            LowerBound = row.LowerBound,
            CostLowerBound = row.Status == SolveStatus.Infeasible ? null : result.CostLowerBound,
            Reason = row.Status switch
            {
                SolveStatus.Infeasible => "No plan with this many templates keeps the order's limits. Pick a row with more.",
                SolveStatus.Unknown => "No plan with this many templates was found. Pick another row.",
                _ => null,
            },
        });
    }

    private static string FileName(string? orderName)
    {
        string name = string.Concat(
            (orderName ?? "").Take(LongestName).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        return name == "" ? "order" : name;
    }
}
