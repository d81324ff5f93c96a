namespace TemplateDesign.Verifier;

/// <summary>A column for a variation of some class, and what it uses together with those chosen before it.</summary>
internal sealed record Assignment(int Class, Column Column, int Depth, Column Used, Assignment? Before)
{
    /// <summary>A column for every variation, such that all fit the templates; null if there is no such choice.</summary>
    public static Assignment? Find(Columns columns, IEnumerable<Prices> hints, Effort effort)
    {
        // Columns fit if they overdraw at none of these prices. The certificate's own only end the search sooner.
        var (part, templates) = (columns.Region.Part, Enumerable.Range(0, columns.Region.FixedCount()));
        Prices[] prices = [.. hints,
            .. templates.Select(j => Prices.Of([.. new int[j], 1], [])),
            .. templates.Where(_ => columns.AreFull).Select(j => Prices.Of([.. new int[j], -1], [])),
            .. templates.Where(_ => part.CapsVariations).Select(j => Prices.Of([], [.. new int[j], 1]))];

        // A column is of no use if it overdraws at the first prices even where all other variations take their cheapest.
        long[] lowest = Array.ConvertAll(columns.ByClass, prices[0].OfCheapest);
        long slack = prices[0].OfAll(part) - lowest.Select((price, k) => part.Classes[k].Copies * price).Sum();
        return slack < 0 ? null : Search(part, prices, effort, [.. columns.ByClass.Select((list, k) =>
            list.Where(column => prices[0].Of(column) - lowest[k] <= slack).OrderByDescending(prices[0].Of).ToList())]);
    }

    private static Assignment? Search(Part part, Prices[] prices, Effort effort, List<Column>[] lists)
    {
        int[] sequence = [.. lists.Index().OrderBy(list => list.Item.Count)
            .SelectMany(list => Enumerable.Repeat(list.Index, part.Classes[list.Index].Copies))];

        // What the variations up to each depth may cost at each of the prices, if all later ones are to afford their cheapest.
        effort.Spend(3L * prices.Length * lists.Sum(list => list.Count + 10));
        long[][] cheapest = [.. lists.Select(list => Array.ConvertAll(prices, price => price.OfCheapest(list)))];
        long[] left = [.. prices.Select((price, p) => price.OfAll(part) - sequence.Sum(k => cheapest[k][p]))];
        long[][] allowed = [.. sequence.Select(k => left = [.. left.Zip(cheapest[k], (before, own) => before + own)])];
        bool IsAllowed(Column used, long[] most) => Enumerable.Range(0, most.Length).All(p => prices[p].Of(used) <= most[p]);

        HashSet<(int, Column)> seen = [];
        Stack<Assignment> open = new([new(-1, default, 0, default, null)]);
        Assignment? before;
        while (open.TryPop(out before) && before.Depth < sequence.Length)
        {
            var (k, depth, used) = (sequence[before.Depth], before.Depth, before.Used);
            effort.Spend(200 + (20L * lists[k].Count), seen.Count);
            lists[k].FindAll(column => IsAllowed(used + column, allowed[depth]) && seen.Add((depth, used + column)))
                .ForEach(column => open.Push(new(k, column, depth + 1, used + column, before)));
        }

        return before;
    }
}
