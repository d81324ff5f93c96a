namespace TemplateDesign.Formats;

/// <summary>Someone else's plan, recounted against its order.</summary>
/// <param name="Order">The order.</param>
/// <param name="Faults">Each way in which the plan breaks it.</param>
/// <param name="Recount">The plan with its figures worked out afresh; null if it has faults.</param>
internal sealed record PlanCheck(Order Order, IReadOnlyList<Fault> Faults, Plan? Recount)
{
    public bool Valid => Faults.Count == 0;

    /// <summary>Checks a file that holds a bare plan or a whole result.</summary>
    /// <exception cref="OrderException">It holds neither.</exception>
    public static PlanCheck Of(Order order, ReadOnlyMemory<byte> planFile)
    {
        var json = JsonCursor.Open(planFile);
        var plan = PlanJson.Read(ref json);
        json.End();
        return Of(order, plan);
    }

    /// <summary>Checks a request of the form <c>{ "order": …, "plan": … }</c>.</summary>
    /// <exception cref="OrderException">It is not of that form, or its order is not valid.</exception>
    public static PlanCheck OfRequest(ReadOnlyMemory<byte> request)
    {
        Order? order = null;
        Plan? plan = null;
        var json = JsonCursor.Open(request);
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "order": order = OrderJson.Read(ref json); break;
                case "plan": plan = PlanJson.Read(ref json); break;
                default: throw json.UnknownField("order", "plan");
            }
        }

        json.End();
        return Of(order ?? throw json.Missing("order"), plan ?? throw json.Missing("plan"));
    }

    /// <summary>Writes <c>{ formatVersion, valid, faults: [{ field, message }], plan }</c>.</summary>
    public void WriteJson(Stream output) => JsonOutput.Write(output, json =>
    {
        json.WriteStartRecord();
        json.WriteBoolean("valid", Valid);
        json.WriteStartArray("faults");
        foreach (var (field, message) in Faults)
        {
            json.WriteStartObject();
            json.WriteString("field", field);
            json.WriteString("message", message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        PlanJson.WriteIfSet(json, "plan", Recount);
        json.WriteEndObject();
    });

    private static PlanCheck Of(Order order, Plan plan)
    {
        var faults = Checker.Check(order, plan);
        try
        {
            return new(order, faults, faults.Count == 0 ? PlanFigures.Of(order, plan.Templates) : null);
        }
        catch (OverflowException)
        {
            throw new OrderException("templates", "The runs are too large to count. Check their digits.");
        }
    }
}
