namespace TemplateDesign.Verifier;

/// <summary>The least and the most items to make of one variation. Its group is "" if it has none.</summary>
internal sealed record Demand(long Least, long Most, string Group, string[] Inks);

/// <summary>A die, or the order's own slots and costs. Costs are in parts of <see cref="Fields.One"/>.</summary>
internal sealed record Sheet(string? Die, int Slots, BigInteger PerTemplate, BigInteger PerSheet, string[]? Groups);

/// <summary>What an order asks of a plan, worked out from its JSON.</summary>
internal sealed class Rules(JsonElement order, BigInteger? assumedOverPercent)
{
    // Where things stand on the sheet does not matter once the slots are stated.
    private const string SheetFields = "name slots costs columns item sheet gutter margin gripper gripperEdge ";
    public const string OrderFields = SheetFields + "variations dies spoilagePercent underPercent overPercent maxOvers "
        + "templates runMultiple minRun maxRun allowBlankSlots maxTemplatesPerVariation maxVariationsPerTemplate maxInks "
        + "balance $schema formatVersion reference warnings method timeLimitSeconds stallSeconds gapPercent effortLimit seed";
    private const string VariationFields =
        "name id artwork quantity packSize underPercent overPercent minQuantity maxQuantity group inks";

    public readonly Demand[] Demands = order.List("variations") is { Length: > 0 and <= 10_000 } variations
        ? [.. variations.Select(variation => DemandOf(variation.Only(VariationFields), order, assumedOverPercent))]
        : throw Fields.Bad("variations");
    public readonly Sheet[] Sheets = order.List("dies")
        ?.Select(die => SheetOf(die.Only(SheetFields + "groups"), die.Text("name"))).ToArray() ?? [SheetOf(order, null)];
    public readonly long RunMultiple = order.Whole("runMultiple", 1) ?? 1;
    public readonly long MinRun = order.Whole("minRun", 1) ?? 1;
    public readonly long MaxRun = order.Whole("maxRun", 1) ?? Unlimited;
    public readonly long MaxTemplates = order.Whole("templates", 1) ?? Unlimited;
    public readonly long MaxInks = order.Whole("maxInks", 1) ?? Unlimited;
    public readonly long MaxTemplatesPerVariation = order.Whole("maxTemplatesPerVariation", 1) ?? Unlimited;
    public readonly long MaxVariationsPerTemplate = order.Whole("maxVariationsPerTemplate", 1) ?? Unlimited;
    public readonly bool AllowsBlanks = order.Field("allowBlankSlots")?.GetBoolean() ?? false;
    public readonly bool Balances = order.Field("balance")?.GetBoolean() ?? false;
    public readonly bool HasDies = order.Has("dies");
    public readonly bool HasCosts = order.Has("dies", "costs");

    /// <summary>Whether the planner first tries this order with an overPercent of 10.</summary>
    public readonly bool IsGivenLimit = !order.Has("dies", "costs", "templates", "overPercent", "maxOvers")
        && !order.List("variations")!.Any(own => own.Whole("quantity") > 0 && own.Has("overPercent", "maxQuantity"));

    private static Demand DemandOf(JsonElement variation, JsonElement order, BigInteger? assumedOverPercent)
    {
        var all = 100 * Fields.One;
        long pack = variation.Whole("packSize", 1) ?? 1;
        long packed = DivideUp(variation.Given("quantity"), pack) * pack;
        var withSpoilage = DivideUp(packed * (all + (order.Exact("spoilagePercent") ?? 0)), all);
        var needed = withSpoilage <= MostCount ? withSpoilage : throw Fields.Bad("quantity");
        var under = variation.Exact("underPercent") ?? order.Exact("underPercent") ?? 0;
        var over = variation.Exact("overPercent") ?? order.Exact("overPercent") ?? assumedOverPercent;
        long least = variation.Whole("minQuantity") ?? (long)BigInteger.Max(0, DivideUp(needed * (all - under), all));
        var mostByPercent = needed * (all + over) / all ?? Unlimited;
        var mostByCount = needed + order.Whole("maxOvers") ?? Unlimited;
        long most = variation.Whole("maxQuantity", 0, 10_000_000_000_000) ?? (long)BigInteger.Min(mostByPercent, mostByCount);
        return new(packed > 0 ? least : 0, packed > 0 ? most : 0, variation.Text("group") ?? "", variation.Texts("inks") ?? []);
    }

    private static Sheet SheetOf(JsonElement json, string? die)
    {
        var costs = json.Field("costs")?.Only("template sheet makeReadySheets");
        var perSheet = costs?.Exact("sheet") ?? 0;
        var perTemplate = (costs?.Exact("template") ?? 0) + (perSheet * (costs?.Whole("makeReadySheets") ?? 0));
        return new(die, (int)json.Given("slots", 1, 1000), perTemplate, perSheet, json.Texts("groups"));
    }
}
