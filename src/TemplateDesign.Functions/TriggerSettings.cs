using System.Text.Json.Nodes;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using TemplateDesign.Functions.Upkeep;
using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.Functions;

/// <summary>Fits the triggers to the settings. A binding expression cannot, as it has no default.</summary>
internal sealed class TriggerSettings(ServiceSettings settings) : IFunctionMetadataTransformer
{
    public string Name => nameof(TriggerSettings);

    public void Transform(IList<IFunctionMetadata> original)
    {
        // A second function would not do: Flex Consumption does not accept a polling trigger.
        if (settings.PollOrders)
        {
            Set(Named(UploadTrigger.Name), "source", nameof(BlobTriggerSource.LogsAndContainerScan));
        }

        if (settings.SweepSeconds < 60)
        {
            Set(Named(Sweep.Name), "schedule", FormattableString.Invariant($"*/{settings.SweepSeconds} * * * * *"));
        }

        // Its queue would be polled, and billed, for nothing.
        if (!settings.HasCallback())
        {
            original.Remove(Named(CallbackSender.Name));
        }

        IFunctionMetadata Named(string name) => original.Single(function => function.Name == name);
    }

    private static void Set(IFunctionMetadata function, string property, string value)
    {
        var bindings = function.RawBindings!;
        for (int i = 0; i < bindings.Count; i++)
        {
            if (JsonNode.Parse(bindings[i]) is { } binding && binding[property] is not null)
            {
                binding[property] = value;
                bindings[i] = binding.ToJsonString();
            }
        }
    }
}
