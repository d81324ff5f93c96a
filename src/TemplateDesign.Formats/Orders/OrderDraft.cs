using System.Text;
using TemplateDesign.Formats.Json;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Orders;

/// <summary>What a reader has found in a file. With the settings laid over it, it becomes an order.</summary>
internal sealed class OrderDraft
{
    private readonly Dictionary<string, string> fields = [];

    public List<Variation> Variations { get; } = [];

    /// <summary>A copy of the single values, by setting.</summary>
    public Dictionary<string, string> Fields => new(fields);

    public List<Die>? Dies { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>Faults that did not stop the reader. With any, there is no order.</summary>
    public List<Fault> Faults { get; } = [];

    /// <summary>Slots to assume if nothing gives any, where the order is only looked at.</summary>
    public int? StandInSlots { get; init; }

    /// <summary>Renames a fault's field to the place in the file that it came from.</summary>
    public Func<string, string>? Locate { get; set; }

    public void Set(Setting field, string value) => fields[field.Name] = value;

    public void Add(Variation variation)
    {
        if (Variations.Count == Limits.Variations)
        {
            throw Refuse.TooManyVariations();
        }

        Variations.Add(variation);
    }

    public Order ToOrder(Settings settings, Settings defaults)
    {
        ChooseDies(settings, defaults);

        // A shop's usual values do not apply where dies bring their own, or where the sizes give the grid.
        Setting[] replaced = Dies is not null ? Setting.ReplacedByDies
            : GivesSizes(settings) ? [Setting.Slots, Setting.Columns]
            : [];
        bool ownColumns = Text(Setting.Columns) is not null;
        foreach (var field in Setting.OrderFields)
        {
            string? value = settings[field] ?? Text(field) ?? (replaced.Contains(field) ? null : defaults[field]);
            if (value is null || (field != Setting.OrderName && Settings.IsUnset(value)))
            {
                fields.Remove(field.Name);
            }
            else
            {
                Set(field, value);
            }
        }

        // Set from outside and with no sizes to fit, columns only say how to draw a plan, and each download may say otherwise.
        if (!ownColumns && Text(Setting.Item) is null)
        {
            fields.Remove(Setting.Columns.Name);
        }

        var order = OrderGeometry.WithGrids(Build());
        try
        {
            OrderValidator.Validate(order);
            return order;
        }
        catch (OrderException error) when (Locate is not null)
        {
            throw new OrderException([.. error.Faults.Select(fault => fault with { Field = Locate(fault.Field) })]);
        }
    }

    private static List<Die>? ReadDies(string? text)
    {
        if (text is null || Settings.IsUnset(text))
        {
            return null;
        }

        try
        {
            var json = new JsonCursor(Encoding.UTF8.GetBytes(text));
            var dies = DieJson.ReadList(ref json);
            json.End();
            return dies;
        }
        catch (OrderException error)
        {
            throw Refuse.InSetting(Setting.Dies.Name, error);
        }
    }

    /// <summary>Of the settings, the file and the defaults, the first that has dies, slots or sizes decides.</summary>
    private void ChooseDies(Settings settings, Settings defaults)
    {
        if (settings[Setting.Dies] is { } given)
        {
            Dies = ReadDies(given);
            if (Dies is not null)
            {
                Array.ForEach(Setting.ReplacedByDies, field => fields.Remove(field.Name));
            }
        }
        else if (settings[Setting.Slots] is { } slots)
        {
            Dies = Settings.IsUnset(slots) ? Dies : null;
        }
        else if (Dies is null && Text(Setting.Slots) is null && !GivesSizes(settings))
        {
            Dies = ReadDies(defaults[Setting.Dies]);
        }
    }

    private bool GivesSizes(Settings settings) => Array.TrueForAll(
        [Setting.Item, Setting.Sheet], size => (settings[size] ?? Text(size)) is { } value && !Settings.IsUnset(value));

    private Order Build()
    {
        var geometry = OrderGeometry.Read(Text);
        bool followsOtherwise = Dies is not null || geometry is { Item: not null, Sheet: not null };
        var plain = new Order
        {
            Variations = Variations,
            Dies = Dies,
            Geometry = geometry,
            Columns = Text(Setting.Columns) is { } columns ? Settings.ReadColumns(columns) : null,
            Slots = Small(Setting.Slots) is { } slots ? OrderGeometry.Stated(slots, "slots")
                : (followsOtherwise ? null : StandInSlots) ?? OrderGeometry.LeftOut,
        };
        return plain with
        {
            Name = Text(Setting.OrderName),
            Reference = Text(Setting.Reference),
            SpoilagePercent = Percent(Setting.SpoilagePercent) ?? plain.SpoilagePercent,
            UnderPercent = Percent(Setting.UnderPercent) ?? plain.UnderPercent,
            OverPercent = Percent(Setting.OverPercent),
            MaxOvers = Whole(Setting.MaxOvers),
            Templates = Small(Setting.Templates),
            Costs = BuildCosts(),
            RunMultiple = Whole(Setting.RunMultiple) ?? plain.RunMultiple,
            MinRun = Whole(Setting.MinRun) ?? plain.MinRun,
            MaxRun = Whole(Setting.MaxRun),
            AllowBlankSlots = Switch(Setting.AllowBlankSlots),
            MaxTemplatesPerVariation = Small(Setting.MaxTemplatesPerVariation),
            MaxVariationsPerTemplate = Small(Setting.MaxVariationsPerTemplate),
            MaxInks = Small(Setting.MaxInks),
            Balance = Switch(Setting.Balance),
            Method = Text(Setting.Method) is { } method ? WireNames.Method(method) : plain.Method,
            TimeLimitSeconds = (double?)Number(Setting.TimeLimitSeconds) ?? plain.TimeLimitSeconds,
            StallSeconds = (double?)Number(Setting.StallSeconds),
            GapPercent = Percent(Setting.GapPercent) ?? plain.GapPercent,
            EffortLimit = Whole(Setting.EffortLimit),
            Seed = Small(Setting.Seed) ?? plain.Seed,
        };
    }

    private Costs? BuildCosts()
    {
        decimal? template = Number(Setting.TemplateCost), sheet = Number(Setting.SheetCost);
        long? makeReady = Whole(Setting.MakeReadySheets);
        return template is null && sheet is null && makeReady is null
            ? null
            : new(template ?? throw Missing(Setting.TemplateCost), sheet ?? throw Missing(Setting.SheetCost))
            {
                MakeReadySheets = makeReady ?? 0,
            };

        static OrderException Missing(Setting cost) =>
            new(cost.Path, "This is missing. Costs need both a template cost and a sheet cost; either may be 0.");
    }

    private string? Text(Setting field) => fields.GetValueOrDefault(field.Name);

    private decimal? Number(Setting field) => Text(field) is { } text ? Numbers.Decimal(text, field.Path) : null;

    private decimal? Percent(Setting field) => Text(field) is { } text ? Numbers.Decimal(text.TrimEnd('%'), field.Path) : null;

    private long? Whole(Setting field) => Text(field) is { } text ? Numbers.Whole(text, field.Path) : null;

    private int? Small(Setting field) => Text(field) is { } text ? (int)Numbers.Whole(text, field.Path, int.MaxValue) : null;

    private bool Switch(Setting field) => field.IsOn(Text(field));
}
