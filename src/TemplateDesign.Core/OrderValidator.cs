using static System.FormattableString;

namespace TemplateDesign;

/// <summary>Refuses an order that is malformed or past the limits. Whether it can be met is the solver's question.</summary>
internal sealed class OrderValidator
{
    private const int MostMessages = 20;

    private readonly List<Fault> faults = [];

    /// <exception cref="OrderException">Something is wrong with the order.</exception>
    public static void Validate(Order order)
    {
        ArgumentNullException.ThrowIfNull(order);
        var validator = new OrderValidator();
        validator.CheckRules(order);
        validator.CheckStopping(order);
        validator.CheckVariations(order.Variations);
        if (validator.faults.Count > 0)
        {
            throw new OrderException(validator.faults);
        }
    }

    /// <summary>What is allowed in a valid order, but may be a slip.</summary>
    public static List<string> Warnings(Order order)
    {
        List<string> warnings = [];
        HashSet<string> seen = [], repeated = [];
        foreach (var variation in order.Variations)
        {
            if (variation.Quantity == 0)
            {
                warnings.Add($"\"{variation.Name}\" has a quantity of 0, so it gets no slot.");
            }

            if (!seen.Add(variation.Name) && repeated.Add(variation.Name))
            {
                warnings.Add($"\"{variation.Name}\" is listed more than once. Each is planned as a variation of its own.");
            }
        }

        int more = warnings.Count - MostMessages;
        return more <= 0 ? warnings : [.. warnings[..MostMessages], Invariant($"There are {more:N0} more warnings like these.")];
    }

    private void CheckRules(Order order)
    {
        Range("slots", order.Slots, 1, Limits.Slots);
        if (order.UnderPercent is < 0 or >= 100)
        {
            Add("underPercent", Invariant($"{order.UnderPercent} is out of range. Use 0 or more, and less than 100."));
        }

        Range("overPercent", order.OverPercent, 0, Limits.Percent);
        Range("maxOvers", order.MaxOvers, 0, Limits.Quantity);
        Range("templates", order.Templates, 1, Limits.Templates);
        Range("maxTemplatesPerVariation", order.MaxTemplatesPerVariation, 1, Limits.Templates);
        Range("costs.template", order.Costs?.Template, 0, Limits.Cost);
        Range("costs.sheet", order.Costs?.Sheet, 0, Limits.Cost);
        Range("costs.makeReadySheets", order.Costs?.MakeReadySheets, 0, Limits.Quantity);
        Range("runMultiple", order.RunMultiple, 1, Limits.Quantity);
        Range("minRun", order.MinRun, 1, Limits.Quantity);
        Range("maxRun", order.MaxRun, 1, Limits.Quantity);
        if (order.MaxRun >= 1 && order.MaxRun < order.MinRun)
        {
            Add("maxRun", Invariant($"{order.MaxRun} is less than minRun, {order.MinRun}. Raise maxRun or lower minRun."));
        }
    }

    private void CheckStopping(Order order)
    {
        if (order.Method is < SolveMethod.Auto or > SolveMethod.PoolIlp)
        {
            Add("method", "This is not a method. Use auto, cp, sequential-ilp or pool-ilp.");
        }

        if (order.TimeLimitSeconds is not (> 0 and <= Limits.Seconds))
        {
            Add("timeLimitSeconds",
                Invariant($"{order.TimeLimitSeconds} is out of range. Use more than 0, up to {Limits.Seconds:N0}."));
        }

        Range("gapPercent", order.GapPercent, 0, 100);
        Range("effortLimit", order.EffortLimit, 1, Limits.Effort);
    }

    private void CheckVariations(IReadOnlyList<Variation>? variations)
    {
        if (variations is null or [])
        {
            Add("variations", "There are none. List at least one, with a name and a quantity.");
            return;
        }

        if (variations.Count > Limits.Variations)
        {
            Add("variations",
                Invariant($"There are {variations.Count:N0}, and the limit is {Limits.Variations:N0}. Split the order."));
            return;
        }

        bool needsPrinting = false;
        for (int i = 0; i < variations.Count; i++)
        {
            string field = Invariant($"variations[{i}]");
            if (variations[i] is not { Name: not null } variation)
            {
                Add(field, "This has no name. Give it a name and a quantity.");
                continue;
            }

            Range(field + ".quantity", variation.Quantity, 0, Limits.Quantity);
            Range(field + ".minQuantity", variation.MinQuantity, 0, Limits.Quantity);
            Range(field + ".maxQuantity", variation.MaxQuantity, 0, Limits.Quantity * (Limits.Percent / 100));
            if (variation.MinQuantity > variation.MaxQuantity)
            {
                Add(field + ".minQuantity", Invariant(
                    $"{variation.MinQuantity} is more than maxQuantity, {variation.MaxQuantity}. Swap or correct them."));
            }
            else if (variation is { Quantity: 0, MinQuantity: > 0 })
            {
                Add(field + ".minQuantity", "A quantity of 0 gets no slot. Give a quantity, or remove minQuantity.");
            }

            needsPrinting |= variation.Quantity != 0 && variation.MinQuantity != 0;
        }

        if (!needsPrinting && faults.Count == 0)
        {
            Add("variations", "Nothing needs printing. Give at least one variation a quantity, and no minQuantity of 0.");
        }
    }

    private void Range(string field, decimal? value, long least, long most)
    {
        if (value < least || value > most)
        {
            Add(field, Invariant($"{value} is out of range. Use a number from {least:N0} to {most:N0}."));
        }
    }

    private void Add(string field, string message)
    {
        if (faults.Count < MostMessages)
        {
            faults.Add(new Fault(field, message));
        }
    }
}
