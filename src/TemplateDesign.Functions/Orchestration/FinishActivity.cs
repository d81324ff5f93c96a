using Microsoft.Azure.Functions.Worker;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

internal sealed class FinishActivity(JobFinisher finisher)
{
    public const string Name = "FinishJob";

    [Function(Name)]
    public async Task RunAsync([ActivityTrigger] FinishRequest request) => await finisher.FinishAsync(request);
}
