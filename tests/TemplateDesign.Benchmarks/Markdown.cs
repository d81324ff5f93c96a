namespace TemplateDesign.Benchmarks;

/// <summary>Prints tables a row at a time, as the rows take a while.</summary>
internal static class Markdown
{
    public const string Nothing = "–";

    public static void Table(string title, string note, params string[] columns)
    {
        Console.WriteLine($"\n### {title}\n\n{note}\n");
        Row(columns);
        Console.WriteLine("|---|" + string.Concat(columns.Skip(1).Select(_ => "--:|")));
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double? seconds) => seconds switch
    {
        null => Nothing,
        < 1 => $"{seconds * 1000:0.0} ms",
        _ => $"{seconds:0.00} s",
    };

    public static string Ratio(double? ratio) => ratio is null ? Nothing : ratio < 10 ? $"{ratio:0.00}×" : $"{ratio:N0}×";
}
