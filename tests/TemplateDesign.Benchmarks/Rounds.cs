namespace TemplateDesign.Benchmarks;

/// <summary>Measures take turns, and ratios are taken within a round, so that a machine's drift treats all alike.</summary>
internal static class Rounds
{
    public static List<double[]> Take(int times, params Func<double>[] measures) =>
        [.. Enumerable.Range(0, times).Select(_ => Array.ConvertAll(measures, measure => measure()))];

    public static double Median(List<double[]> rounds, Func<double[], double> figure) =>
        rounds.Select(figure).Order().ElementAt(rounds.Count / 2);

    public static string[] Compared(List<double[]> rounds) =>
    [
        Markdown.Time(Median(rounds, round => round[0])),
        Markdown.Time(Median(rounds, round => round[1])),
        Markdown.Ratio(Median(rounds, round => round[0] / round[1])),
    ];
}
