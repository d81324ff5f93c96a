using System.Diagnostics;
using Google.Protobuf;
using Microsoft.Azure.WebJobs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using TemplateDesign.TestHost.Protocol;

namespace TemplateDesign.TestHost;

/// <summary>One of the app's functions. It passes what the WebJobs extensions have bound on to the worker.</summary>
internal sealed class AppFunction(Declaration declaration, WorkerChannel channel)
{
    public string Name => declaration.Name;

    public IReadOnlyList<JObject> Inputs { get; } =
        [.. declaration.RawBindings.Select(JObject.Parse).Where(binding => (string?)binding["direction"] == "In")];

    public JObject? HttpTrigger => Inputs.FirstOrDefault(binding => (string?)binding["type"] == "httpTrigger");

    /// <summary>Takes a value for each of <see cref="Inputs"/>, then the binder and a cancellation token.</summary>
    public async Task<object?> InvokeAsync(object?[] values)
    {
        var invocation = new Invocation
        {
            Id = Guid.NewGuid().ToString(),
            FunctionId = declaration.Id,
            Trace = new() { Parent = Activity.Current?.Id ?? "" },
            Arguments =
            {
                Inputs.Zip(values, (input, value) => new Argument { Name = (string)input["name"]!, Value = Encode(value) }),
            },
        };
        var call = values.OfType<HttpCall>().SingleOrDefault();
        var metadata = call?.RouteValues ?? ((Binder)values[^2]!).BindingData;
        foreach (var (name, value) in metadata.Where(entry => entry.Value is string))
        {
            invocation.TriggerMetadata[name] = Encode(value);
        }

        var invoked = channel.InvokeAsync(invocation, (CancellationToken)values[^1]!);
        await Task.WhenAll(invoked, call?.ForwardAsync(invocation.Id) ?? Task.CompletedTask);
        return await invoked switch
        {
            { HasText: true } returned => returned.Text,
            { HasJson: true } returned => new JRaw(returned.Json),
            _ => null,
        };
    }

    private static Value Encode(object? value) => value switch
    {
        null => new(),
        string text => new() { Text = text },
        HttpCall => new() { Http = new() },
        ParameterBindingData data => new()
        {
            Deferred = new()
            {
                Version = data.Version,
                Source = data.Source,
                ContentType = data.ContentType,
                Content = ByteString.CopyFrom(data.Content),
            },
        },
        _ => new() { Json = JsonConvert.SerializeObject(value) },
    };
}

/// <summary>An HTTP request on its way to a function. The worker pairs the two by the invocation's id.</summary>
internal sealed record HttpCall(IReadOnlyDictionary<string, object> RouteValues, Func<string, Task> ForwardAsync);
