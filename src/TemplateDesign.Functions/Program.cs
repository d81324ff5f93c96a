using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using TemplateDesign.Functions;
using TemplateDesign.Functions.Http;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Functions.Uploads;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.UseMiddleware<ProblemMiddleware>();

builder.Services
    .AddSingleton(ServiceSettings.From(builder.Configuration))
    .AddSingleton(Containers.Connect(builder.Configuration))
    .AddSingleton<JobStore>()
    .AddSingleton<UnitStore>()
    .AddSingleton<PlanStore>()
    .AddSingleton<Salvage>()
    .AddSingleton<Results>()
    .AddSingleton<JobKeeper>()
    .AddSingleton<JobStarter>()
    .AddSingleton<JobReader>()
    .AddSingleton<JobFinisher>()
    .AddSingleton<IFunctionMetadataTransformer, PollingSwitch>();

var telemetry = builder.Services.AddOpenTelemetry()
    .UseFunctionsWorkerDefaults()
    .WithTracing(tracing => tracing.AddSource(Telemetry.Source.Name));
if (!string.IsNullOrEmpty(builder.Configuration["APPLICATIONINSIGHTS_CONNECTION_STRING"]))
{
    telemetry.UseAzureMonitorExporter(exporter => exporter.Credential = AppIdentity.From(builder.Configuration));
}

await builder.Build().RunAsync();
