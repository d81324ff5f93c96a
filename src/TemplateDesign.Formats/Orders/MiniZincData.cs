using System.Text.RegularExpressions;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Orders;

/// <summary>
/// The data files of CSPLib problem 002: <c>S</c> slots, <c>t</c> templates, <c>n</c> variations and demands <c>d</c>.
/// </summary>
internal static partial class MiniZincData
{
    // Every table passes here, and these patterns are slow to start.
    public static bool Starts(string text) => text.Contains('=') && FirstAssignment().IsMatch(Comment().Replace(text, " "));

    public static void Fill(OrderDraft draft, string text)
    {
        Dictionary<string, string> values = [];
        string data = Comment().Replace(text, " ");
        foreach (var range in data.AsSpan().Split(';'))
        {
            switch (data[range].Split('=', 2, StringSplitOptions.TrimEntries))
            {
                case [""]:
                    break;
                case [("S" or "t" or "n" or "d") and var name, var value]:
                    values[name] = values.ContainsKey(name)
                        ? throw new OrderException(name, "This is given twice. Keep one.")
                        : value;
                    break;
                case var other:
                    throw new OrderException(Refuse.Quote(other[0]), "This is not an assignment to S, t, n or d. Remove it.");
            }
        }

        AddDemands(draft, values.GetValueOrDefault("d") ?? throw new OrderException("d", "This is missing. Add d = [250, 255];"));
        if (values.TryGetValue("n", out string? count) && Numbers.Whole(count, "n") != draft.Variations.Count)
        {
            throw new OrderException(
                "n", Invariant($"It is {count}, but d lists {draft.Variations.Count}. Correct one of them."));
        }

        foreach (var (name, field) in new[] { ("S", Setting.Slots), ("t", Setting.Templates) })
        {
            if (values.TryGetValue(name, out string? value))
            {
                draft.Set(field, Invariant($"{Numbers.Whole(value, name)}"));
            }
        }
    }

    private static void AddDemands(OrderDraft draft, string value)
    {
        if (List().Match(value) is not { Success: true } list)
        {
            throw new OrderException("d", "This must be a list of numbers, like [250, 255], followed by a semicolon.");
        }

        string items = list.Groups["items"].Value.Trim().TrimEnd(',');
        foreach (var range in items.AsSpan().Split(','))
        {
            int number = draft.Variations.Count + 1;
            draft.Add(new(Invariant($"Variation {number}"), Numbers.Whole(items[range].Trim(), Invariant($"d[{number}]"))));
        }
    }

    [GeneratedRegex(@"%[^\r\n]*|/\*.*?(\*/|\z)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A\s*([Stn]\s*=\s*-?[0-9]+\s*;|d\s*=\s*(\[|array1d))")]
    private static partial Regex FirstAssignment();

    [GeneratedRegex(@"\A(\[(?<items>[^\[\]]*)\]|array1d\s*\([^,\[]*,\s*\[(?<items>[^\[\]]*)\]\s*\))\z")]
    private static partial Regex List();
}
