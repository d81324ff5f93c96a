namespace TemplateDesign.Formats;

/// <summary>How methods and statuses are spelt in files.</summary>
internal static class WireNames
{
    // Each in its enum's sequence.
    private static readonly string[] Methods = ["auto", "cp", "sequential-ilp", "pool-ilp"];
    private static readonly string[] Statuses = ["unknown", "feasible", "optimal", "infeasible"];

    public static string Of(SolveMethod method) => Methods[(int)method];

    public static string Of(SolveStatus status) => Statuses[(int)status];

    public static SolveMethod Method(string name) => (SolveMethod)IndexOf(name, Methods, "method");

    public static SolveStatus Status(string name) => (SolveStatus)IndexOf(name, Statuses, "status");

    private static int IndexOf(string name, string[] names, string field) =>
        Array.FindIndex(names, known => Spelling.Key(known) == Spelling.Key(name)) is >= 0 and var index
            ? index
            : throw new OrderException(field, $"{Refuse.Quote(name)} is not a {field}. {Spelling.Suggest(name, names)}");
}
