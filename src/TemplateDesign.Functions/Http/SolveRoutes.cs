using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using TemplateDesign.Formats;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Http;

/// <summary>Submit a job, follow it, stop it and download its plan.</summary>
internal sealed class SolveRoutes(JobStore jobs, JobStarter starter, JobReader reader)
{
    private const string KeyHeader = "Idempotency-Key";
    private const int SecondsToStop = 10;

    [Function("SubmitSolve")]
    public async Task SubmitAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "solves")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var query = new Query(request);
        var (wait, brief, settings) = (query.Wait(), query.Switch("brief"), query.RestAsSettings());
        var (order, warnings) = OrderFile.Read(await request.ReadFileAsync(Limits.FileBytes), request.MediaType(), settings);

        string key = request.Headers[KeyHeader].ToString();
        string id = key == "" ? Guid.NewGuid().ToString("N") : Intake.Digest($"key\n{key}");
        var job =
            await starter.SubmitAsync(new(id, DateTimeOffset.UtcNow, order, warnings) { Columns = settings.Columns }, durable);
        if (!ReferenceEquals(job.Order, order) && !OrderJson.ToBytes(job.Order).AsSpan().SequenceEqual(OrderJson.ToBytes(order)))
        {
            throw new RequestException(
                StatusCodes.Status409Conflict, KeyHeader, "This key was used for a different order. Use a new key.");
        }

        request.HttpContext.Response.Headers.Location = $"/api/solves/{job.Id}";
        var status = await reader.ReadAsync(job, durable, wait, request.HttpContext.RequestAborted);
        Answer(request, job, status, brief, accepted: wait == TimeSpan.Zero || status.EndedAt is null);
    }

    [Function("GetSolve")]
    public async Task GetAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "solves/{id}")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        var query = new Query(request);
        var (wait, brief) = (query.Wait(), query.Switch("brief"));
        query.RefuseRest();
        var job = await FindAsync(id);
        Answer(
            request, job, await reader.ReadAsync(job, durable, wait, request.HttpContext.RequestAborted), brief, accepted: false);
    }

    [Function("CancelSolve")]
    public async Task CancelAsync(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "solves/{id}")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        var query = new Query(request);
        var (wait, brief) = (query.Wait(SecondsToStop), query.Switch("brief"));
        query.RefuseRest();
        var job = await FindAsync(id);
        await jobs.CancelAsync(job);
        var status = await reader.ReadAsync(job, durable, wait, request.HttpContext.RequestAborted);
        Answer(request, job, status, brief, accepted: status.EndedAt is null);
    }

    [Function("GetPlan")]
    public async Task GetPlanAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "solves/{id}/plan")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable)
    {
        var download = PlanDownload.From(new Query(request));
        var job = await FindAsync(id);
        var status = await reader.ReadAsync(job, durable, TimeSpan.Zero, request.HttpContext.RequestAborted);
        download.Send(request.HttpContext.Response, job, status.Result ?? throw new RequestException(
            StatusCodes.Status409Conflict,
            "id",
            status.Error is null
                ? "This job is still queued. Ask again shortly."
                : $"This job failed without a result. {status.Error}"));
    }

    private static void Answer(HttpRequest request, Job job, JobStatus status, bool brief, bool accepted)
    {
        var response = request.HttpContext.Response;
        response.StatusCode = accepted ? StatusCodes.Status202Accepted : StatusCodes.Status200OK;
        if (accepted || status.EndedAt is null)
        {
            response.Headers.RetryAfter = "1";
        }

        response.Stream(ResultFormat.Json.MediaType, output => JobJson.Write(output, job, status, brief));
    }

    private async Task<Job> FindAsync(string id) =>
        (id.Length == 32 && id.All(char.IsAsciiHexDigitLower) ? await jobs.FindAsync(id) : null) ?? throw new RequestException(
            StatusCodes.Status404NotFound, "id", "There is no such job. Use the id that POST /api/solves returned.");
}
