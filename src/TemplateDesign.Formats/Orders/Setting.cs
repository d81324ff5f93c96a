namespace TemplateDesign.Formats;

internal enum SettingKind
{
    Text,
    Whole,
    Number,
    Switch,
}

/// <summary>
/// One thing that can be set from outside a file: a scalar field of the order, or a choice in reading or drawing it.
/// </summary>
/// <param name="Name">In camel case. Its flag is this in kebab case.</param>
/// <param name="Kind">What its value is.</param>
/// <param name="Summary">One line of help.</param>
/// <param name="CostsField">Its name inside an order's <c>costs</c>, if that is where it lives.</param>
internal sealed record Setting(string Name, SettingKind Kind, string Summary, string? CostsField = null)
{
    public static readonly Setting
        OrderName = new("name", SettingKind.Text, "A label for the job ticket."),
        Slots = new("slots", SettingKind.Whole, "Items on one sheet, or lanes on a web."),
        UnderPercent = new("underPercent", SettingKind.Number, "How far below its quantity a variation may be made. Default: 0."),
        OverPercent = new("overPercent", SettingKind.Number, "How far above its quantity a variation may be made."),
        MaxOvers = new("maxOvers", SettingKind.Whole, "The same as a count of items. With both, the tighter holds."),
        Templates = new("templates", SettingKind.Whole, "Use at most this many templates."),
        TemplateCost = new("templateCost", SettingKind.Number, "The cost of one template. The cheapest plan wins.", "template"),
        SheetCost = new("sheetCost", SettingKind.Number, "The cost of printing one sheet.", "sheet"),
        MakeReadySheets =
            new("makeReadySheets", SettingKind.Whole, "Sheets spoiled in setting up a template.", "makeReadySheets"),
        RunMultiple = new("runMultiple", SettingKind.Whole, "Every run is a multiple of this. Default: 1."),
        MinRun = new("minRun", SettingKind.Whole, "The shortest run. Default: 1."),
        MaxRun = new("maxRun", SettingKind.Whole, "The longest run."),
        AllowBlankSlots = new("allowBlankSlots", SettingKind.Switch, "Let a template leave slots empty."),
        MaxTemplatesPerVariation =
            new("maxTemplatesPerVariation", SettingKind.Whole, "The most templates that one variation may be on."),
        Balance = new("balance", SettingKind.Switch, "Choose the runs that come closest to the ordered quantities."),
        Method = new("method", SettingKind.Text, "auto, cp, sequential-ilp or pool-ilp. Default: auto."),
        TimeLimitSeconds =
            new("timeLimitSeconds", SettingKind.Number, "Stop after this long, with the best plan so far. Default: 10."),
        GapPercent = new("gapPercent", SettingKind.Number, "Stop once the plan is proved this near the best. Default: 0."),
        EffortLimit = new("effortLimit", SettingKind.Whole, "Stop after this much counted work, for a repeatable solve."),
        Seed = new("seed", SettingKind.Whole, "Seeds the random choices. Default: 0."),
        Worksheet = new("worksheet", SettingKind.Text, "The worksheet to read: its name, or its number from 1."),
        NameColumn = new("nameColumn", SettingKind.Text, "The column of names: its header, letter or number."),
        QuantityColumn = new("quantityColumn", SettingKind.Text, "The column of quantities."),
        MinColumn = new("minColumn", SettingKind.Text, "The column of least quantities, or none."),
        MaxColumn = new("maxColumn", SettingKind.Text, "The column of greatest quantities, or none."),
        DecimalMark = new("decimalMark", SettingKind.Text, "point or comma: settles what 1.500 and 1,500 mean in a cell."),
        Encoding = new("encoding", SettingKind.Text, "The code page of a text file that is not Unicode, such as windows-1250."),
        Columns = new("columns", SettingKind.Whole, "Slots across the sheet, as the job ticket draws it.");

    public static readonly Setting[] OrderFields =
    [
        OrderName, Slots, UnderPercent, OverPercent, MaxOvers, Templates, TemplateCost, SheetCost, MakeReadySheets,
        RunMultiple, MinRun, MaxRun, AllowBlankSlots, MaxTemplatesPerVariation, Balance,
        Method, TimeLimitSeconds, GapPercent, EffortLimit, Seed,
    ];

    public static readonly Setting[] All =
        [.. OrderFields, Worksheet, NameColumn, QuantityColumn, MinColumn, MaxColumn, DecimalMark, Encoding, Columns];

    /// <summary>Where a JSON order has it.</summary>
    public string Path => CostsField is null ? Name : "costs." + CostsField;

    /// <summary>The setting with this name or path, whatever its case, hyphens and underscores; null if there is none.</summary>
    public static Setting? Find(string name)
    {
        string key = Spelling.Key(name);
        return Array.Find(All, setting => Spelling.Key(setting.Name) == key || Spelling.Key(setting.Path) == key);
    }
}
