namespace TemplateDesign.Solving.Model;

/// <summary>One group on one die. An order without groups or dies is a single part.</summary>
/// <param name="Group">The group's number, from 0.</param>
/// <param name="Die">Null when the order has no dies.</param>
/// <param name="Order">The part as a plain order: the group's variations, with the die's slots and costs.</param>
/// <param name="Positions">Where each of those variations stands in the whole order.</param>
internal sealed record Part(int Group, Die? Die, Order Order, int[] Positions)
{
    public string? GroupName => Order.Variations[0].Group;

    /// <summary>
    /// The parts of a valid order, group by group. Quantities of 0 are left out, and so is a group that needs nothing printed.
    /// </summary>
    public static List<Part> Of(Order order)
    {
        List<Part> parts = [];
        int group = 0;
        foreach (var members in Groups(order))
        {
            var variations = new Variation[members.Count];
            for (int k = 0; k < variations.Length; k++)
            {
                variations[k] = order.Variations[members[k]];
            }

            if (Array.TrueForAll(variations, variation => variation.MinQuantity == 0))
            {
                continue;
            }

            int[] positions = [.. members];
            var plain = order with { Variations = variations, Dies = null };
            foreach (var die in order.Dies ?? (IReadOnlyList<Die?>)[null])
            {
                parts.Add(new(group, die, die is null ? plain : plain with { Slots = die.Slots, Costs = die.Costs }, positions));
            }

            group++;
        }

        return parts;
    }

    /// <summary>Each group's parts, one for each die.</summary>
    public static IEnumerable<List<Part>> ByGroup(List<Part> parts)
    {
        for (int dies = parts.Count / (parts[^1].Group + 1), first = 0; first < parts.Count; first += dies)
        {
            yield return parts.GetRange(first, dies);
        }
    }

    private static List<List<int>> Groups(Order order)
    {
        List<List<int>> groups = [];
        Dictionary<string, List<int>> byName = [];
        for (int i = 0; i < order.Variations.Count; i++)
        {
            if (order.Variations[i] is not { Quantity: > 0 } variation)
            {
                continue;
            }

            if (!byName.TryGetValue(variation.Group ?? "", out var members))
            {
                groups.Add(byName[variation.Group ?? ""] = members = []);
            }

            members.Add(i);
        }

        return groups;
    }
}
