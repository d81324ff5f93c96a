using System.Text.Json.Nodes;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;

namespace TemplateDesign.Functions.Uploads;

/// <summary>
/// Makes the blob trigger scan its container where no Event Grid exists, as on Azurite. A second function
/// would not do: Flex Consumption does not accept a polling trigger.
/// </summary>
internal sealed class PollingSwitch(ServiceSettings settings) : IFunctionMetadataTransformer
{
    public string Name => nameof(PollingSwitch);

    public void Transform(IList<IFunctionMetadata> original)
    {
        if (!settings.PollOrders)
        {
            return;
        }

        var bindings = original.Single(function => function.Name == UploadTrigger.Name).RawBindings!;
        for (int i = 0; i < bindings.Count; i++)
        {
            var binding = JsonNode.Parse(bindings[i])!;
            if ((string?)binding["type"] == "blobTrigger")
            {
                binding["source"] = nameof(BlobTriggerSource.LogsAndContainerScan);
                bindings[i] = binding.ToJsonString();
            }
        }
    }
}
