namespace TemplateDesign.Verifier;

/// <summary>The totals of a plan that keeps every rule. Any other plan is rejected.</summary>
internal sealed class Recount
{
    public readonly long Templates, Sheets;
    public readonly BigInteger Cost;
    public readonly List<(string? Die, string Slots)> Layouts = [];
    public readonly Dictionary<string, (Sheet Sheet, long Templates, long Sheets)> ByGroup = [];

    public Recount(Rules rules, JsonElement plan)
    {
        // For each variation, what each template that it is on makes of it.
        var made = Several<List<long>>(rules.Demands.Length, () => []);
        foreach (var template in plan.List("templates") ?? throw Fields.Bad("templates"))
        {
            string name = $"Template {++Templates}";
            long run = template.Given("run", 0, long.MaxValue);
            var held = SlotsOf(template, made.Length, name);
            var sheet = Array.Find(rules.Sheets, sheet => sheet.Die == template.Text("die"))
                ?? throw new RejectedException($"{name} is not on one of the order's dies.");
            long filled = held.Values.Sum();
            Require(run >= rules.MinRun && run <= rules.MaxRun && run % rules.RunMultiple == 0, $"{name} has a forbidden run.");
            Require(filled <= sheet.Slots && filled >= (rules.AllowsBlanks ? 1 : sheet.Slots), $"{name} fills {filled} slots.");

            var demands = held.Keys.Select(i => rules.Demands[i]).ToList();
            string group = demands[0].Group;
            var before = ByGroup.GetValueOrDefault(group, (Sheet: sheet, Templates: 0, Sheets: 0));
            Require(demands.Count <= rules.MaxVariationsPerTemplate, $"{name} holds too many variations.");
            Require(demands.SelectMany(one => one.Inks).Distinct().Count() <= rules.MaxInks, $"{name} needs too many inks.");
            Require(demands.TrueForAll(demand => demand.Group == group), $"{name} mixes groups.");
            Require(before.Sheet == sheet && sheet.Groups?.Contains(group) != false, $"{name} is on the wrong die.");
            ByGroup[group] = (sheet, before.Templates + 1, before.Sheets + run);
            Sheets += run;
            Cost += sheet.PerTemplate + (run * sheet.PerSheet);
            Layouts.Add((sheet.Die, string.Concat(held.OrderBy(one => one.Key))));
            held.ToList().ForEach(one => made[one.Key].Add(one.Value * run));
        }

        foreach (var (i, demand) in rules.Demands.Index())
        {
            Require(made[i].Sum() >= demand.Least && made[i].Sum() <= demand.Most, $"Variation {i + 1} is outside its limits.");
            Require(made[i].Count <= rules.MaxTemplatesPerVariation, $"Variation {i + 1} is on too many templates.");
        }

        Require(Templates <= rules.MaxTemplates, "The plan has too many templates.");
        Require((plan.Whole("sheets", 0, long.MaxValue) ?? Sheets) == Sheets, "The plan misstates its sheets.");
        Require(200 * BigInteger.Abs((plan.Exact("cost") ?? Cost) - Cost) <= Fields.One, "The plan misstates its cost.");
    }

    /// <summary>The slots of each variation that is on the template.</summary>
    private static Dictionary<long, long> SlotsOf(JsonElement template, int variations, string name)
    {
        IEnumerable<(long Number, long Slots)> held = (template.List("slots"), template.List("placements")) switch
        {
            ({ } all, null) when all.Length == variations => all.Select((slots, i) => (i + 1L, (long)slots.GetUInt32())),
            (null, { } some) => some.Select(one => (one.Given("variation", 1, variations), one.Given("slots"))),
            _ => throw new RejectedException($"{name} must have either placements, or slots for every variation."),
        };
        return held.Where(one => one.Slots > 0).AggregateBy(one => one.Number - 1, 0L, (n, one) => n + one.Slots).ToDictionary();
    }
}
