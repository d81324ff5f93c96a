using Microsoft.AspNetCore.Http;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Http;

/// <summary>Finds the job that a route names.</summary>
internal static class JobLookup
{
    public static async Task<Job> NamedAsync(this JobStore jobs, string id) =>
        (JobKey.IsId(id) ? await jobs.FindAsync(id) : null) ?? throw NoSuchJob();

    public static RequestException NoSuchJob() =>
        new(StatusCodes.Status404NotFound, "id", "There is no such job. Use the id that POST /api/solves returned.");
}
