using System.Reflection;
using System.Reflection.Emit;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Newtonsoft.Json.Linq;
using Binder = Microsoft.Azure.WebJobs.Binder;

namespace TemplateDesign.TestHost;

/// <summary>
/// WebJobs finds functions by their attributes, so each of the app's functions gets a method that carries them.
/// </summary>
internal sealed class FunctionStubs : ITypeLocator
{
    private static readonly Type Target = typeof(Func<object?[], Task<object?>>);

    private readonly Type stubs;

    public FunctionStubs(IReadOnlyList<AppFunction> functions)
    {
        // The Event Grid webhook names a function by this type's full name.
        var type = AssemblyBuilder.DefineDynamicAssembly(new("Stubs"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Stubs")
            .DefineType("Host.Functions", TypeAttributes.Public);
        foreach (var function in functions)
        {
            Define(type, function);
        }

        stubs = type.CreateType();
        foreach (var function in functions)
        {
            stubs.GetField(function.Name)!.SetValue(null, new Func<object?[], Task<object?>>(function.InvokeAsync));
        }
    }

    public IReadOnlyList<Type> GetTypes() => [stubs];

    /// <summary>Defines <c>Name(a, b, …) => field([a, b, …])</c>.</summary>
    private static void Define(TypeBuilder type, AppFunction function)
    {
        Parameter[] parameters =
        [
            .. function.Inputs.Select(ParameterFor),
            new("binder", typeof(Binder)),
            new("cancellation", typeof(CancellationToken)),
        ];
        bool returnsValue = function.Inputs.Any(input => (string?)input["type"] is "orchestrationTrigger" or "activityTrigger");
        var method = type.DefineMethod(
            function.Name,
            MethodAttributes.Public | MethodAttributes.Static,
            returnsValue ? typeof(Task<object>) : typeof(Task),
            Array.ConvertAll(parameters, parameter => parameter.Type));
        method.SetCustomAttribute(Attribute<FunctionNameAttribute>([], function.Name));
        if (function.HttpTrigger is not null)
        {
            method.SetCustomAttribute(Attribute<NoAutomaticTriggerAttribute>([]));
        }

        var code = method.GetILGenerator();
        code.Emit(OpCodes.Ldsfld, type.DefineField(function.Name, Target, FieldAttributes.Public | FieldAttributes.Static));
        code.Emit(OpCodes.Ldc_I4, parameters.Length);
        code.Emit(OpCodes.Newarr, typeof(object));
        foreach (var (i, parameter) in parameters.Index())
        {
            var defined = method.DefineParameter(i + 1, ParameterAttributes.None, parameter.Name);
            if (parameter.Binding is not null)
            {
                defined.SetCustomAttribute(parameter.Binding);
            }

            code.Emit(OpCodes.Dup);
            code.Emit(OpCodes.Ldc_I4, i);
            code.Emit(OpCodes.Ldarg, (short)i);
            code.Emit(OpCodes.Box, parameter.Type);
            code.Emit(OpCodes.Stelem_Ref);
        }

        code.Emit(OpCodes.Callvirt, Target.GetMethod("Invoke")!);
        code.Emit(OpCodes.Ret);
    }

    private static Parameter ParameterFor(JObject input)
    {
        string name = (string)input["name"]!;
        return (string?)input["type"] switch
        {
            "httpTrigger" => new(name, typeof(object)),
            "durableClient" => new(name, typeof(string), Attribute<DurableClientAttribute>(input)),
            "orchestrationTrigger" => new(name, typeof(string), Attribute<OrchestrationTriggerAttribute>(input)),
            "activityTrigger" => new(name, typeof(string), Attribute<ActivityTriggerAttribute>(input)),
            "blobTrigger" =>
                new(name, typeof(ParameterBindingData), Attribute<BlobTriggerAttribute>(input, (string)input["path"]!)),
            "queueTrigger" => new(name, typeof(string), Attribute<QueueTriggerAttribute>(input, (string)input["queueName"]!)),
            "timerTrigger" => new(name, typeof(TimerInfo), Attribute<TimerTriggerAttribute>(input, (string)input["schedule"]!)),
            var other => throw new NotSupportedException($"The test host has no {other} binding."),
        };
    }

    private static CustomAttributeBuilder Attribute<T>(JObject settings, params string[] arguments)
    {
        var given = (
            from property in typeof(T).GetProperties()
            let value = settings.GetValue(property.Name, StringComparison.OrdinalIgnoreCase)
            where property.CanWrite && value is not null
            select (Property: property, Value: value.ToObject(property.PropertyType))).ToArray();
        return new CustomAttributeBuilder(
            typeof(T).GetConstructor(Type.GetTypeArray(arguments))!,
            arguments,
            Array.ConvertAll(given, each => each.Property),
            Array.ConvertAll(given, each => each.Value));
    }

    private sealed record Parameter(string Name, Type Type, CustomAttributeBuilder? Binding = null);
}
